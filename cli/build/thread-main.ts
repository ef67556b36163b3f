import { parentPort, workerData } from "node:worker_threads";
import { projectsAt } from "../project/project.js";
import { languageOf } from "../project/settings.js";
import { holdYoungGeneration, tuneForTwoThreads } from "../tuning.js";
import { ModuleWriter } from "./modules.js";
import { buildShare, type Outcome, type Share } from "./share.js";

/** The program of a `SecondThread`. Its one message says what came of the scripts that it has seen to. */
export async function helpBuild(): Promise<void> {
  const share = workerData as Share;
  const outcomes = new Map<string, Outcome>();
  try {
    const [project] = await projectsAt(share.paths, share.flags);
    const scripts = share.scripts.flatMap(({ language: name, ...script }) => {
      const language = languageOf(name);
      return language ? [{ ...script, language }] : [];
    });
    if (!project) return;
    await project.load(scripts.map(({ language }) => language));
    tuneForTwoThreads(share.size);
    for await (const [file, outcome] of buildShare(project, scripts, share, new ModuleWriter(share.options))) {
      outcomes.set(file, outcome);
      holdYoungGeneration();
    }
  } finally {
    parentPort?.postMessage(outcomes, []);
  }
}
