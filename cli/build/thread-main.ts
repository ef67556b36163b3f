import { parentPort } from "node:worker_threads";
import { catalog } from "../../compiler/catalog.js";
import { projectsAt } from "../project/project.js";
import { ModuleWriter } from "./modules.js";
import { buildShare, type Outcome, type Share } from "./share.js";

/** The program of a `SecondThread`. It is sent its share, and answers with the outcomes. */
export async function helpBuild(): Promise<void> {
  const share = await new Promise<Share>((resolve) => parentPort?.once("message", resolve));
  const outcomes = new Map<string, Outcome>();
  try {
    const [project] = await projectsAt(share.paths, share.flags);
    const scripts = share.scripts.flatMap(({ file, base, language: name }) => {
      const language = catalog.find((entry) => entry.name === name);
      return language ? [{ file, base, language }] : [];
    });
    if (!project) return;
    await project.load(scripts.map(({ language }) => language));
    for await (const [file, outcome] of buildShare(project, scripts, share, new ModuleWriter(share.options))) {
      outcomes.set(file, outcome);
    }
  } finally {
    parentPort?.postMessage(outcomes, []);
  }
}
