import { parentPort, workerData } from "node:worker_threads";
import { isError } from "../../compiler/core/diagnostics.js";
import { projectsAt } from "../project/project.js";
import { languageOf } from "../project/settings.js";
import { tuneForTwoThreads } from "../tuning.js";
import { ModuleWriter } from "./modules.js";
import { type Outcome, type Share, take } from "./share.js";

/** The program of a `SecondThread`. It stops at the first file that it cannot read or write. */
export async function helpBuild(): Promise<void> {
  const { paths, flags, options, scripts, taken } = workerData as Share;
  const writer = new ModuleWriter(options);
  const outcomes = new Map<string, Outcome>();
  try {
    const [project] = await projectsAt(paths, flags);
    if (!project) return;
    const files = scripts.flatMap(({ language: name, ...script }) => {
      const language = languageOf(name);
      return language ? [{ ...script, language }] : [];
    });
    await project.load(files);
    tuneForTwoThreads();
    for (const [index, script] of [...files.entries()].toReversed()) {
      const entry = take(taken, index) && project.entryAt(script);
      if (!entry) return;
      const unit = project.program.unit(...entry);
      if (project.host.problems.length > 0) return;
      if (!unit.findings.some(isError)) await writer.write(unit.generate(), script.file);
      outcomes.set(script.file, { findings: unit.findings, imports: project.importsOf(unit) });
    }
  } finally {
    parentPort?.postMessage(outcomes, []);
  }
}
