// The program of a SecondThread. It writes the plain cases, and leaves the others to the main thread.
import { parentPort, workerData } from "node:worker_threads";
import { isError } from "../../compiler/core/diagnostics.js";
import { openProjects } from "../project/project.js";
import { tuneForTwoThreads } from "../tuning.js";
import { ModuleWriter } from "./modules.js";
import { type Share, take, type Written } from "./share.js";

export async function helpBuild(): Promise<void> {
const { paths, flags, options, texts, taken } = workerData as Share;
  const writer = new ModuleWriter(options);

  for (const project of await openProjects(paths, flags)) {
    const { host, program } = project;
    host.overlays = texts;
    tuneForTwoThreads();
    const entries = new Map(
      project.entries((path) => path === options.outDir).map((entry) => [host.fileOf(entry[0]), entry]),
    );
    for (const [index, file] of [...[...texts.keys()].entries()].toReversed()) {
      const entry = entries.get(file);
      if (!entry || !take(taken, index)) break;
      const unit = program.unit(...entry);
      const isPlain =
        unit.findings.every((finding) => !isError(finding) && finding.source === entry[0]) &&
        unit.analysis.dependencies.every((imported) => texts.has(host.fileOf(imported)));
      if (!isPlain) continue;
      await writer.write(unit.generate(), file);
      const written: Written = [file, unit.findings.map((warning) => ({ ...warning, source: undefined }))];
      parentPort?.postMessage(written, []);
    }
  }
}
