import { warpFactoryApi } from "../../compiler/libraries/warp-factory/index.js";
import { LevelError } from "../../hosts/warp-factory/errors.js";
import { type LevelFiles, openLevel } from "../../hosts/warp-factory/index.js";
import { pathWithin } from "../io/files.js";
import { checkCalls } from "../levels/calls.js";
import { LEVEL_ENTRY, LEVEL_PLATFORM } from "../levels/detect.js";
import { DiskLevel } from "../levels/open.js";
import { watchdog } from "../levels/watchdog.js";
import { runLimits, type Settings } from "../project/settings.js";
import { exclusions, filesUnder } from "../project/walk.js";
import { browserFile } from "./document.js";
import { type Compiled, sourcesOf } from "./script.js";
import { describePlay, type PlayOptions } from "./setup.js";

/** Keeps what a level reads, since a page must have all of its files before it starts. */
class Recording implements LevelFiles {
  readonly texts = new Map<string, string>();
  readonly images = new Map<string, Uint8Array>();

  constructor(private readonly files: LevelFiles) {}

  text(path: string): string | undefined {
    const text = this.files.text(path);
    if (text !== undefined) this.texts.set(path, text);
    return text;
  }

  bytes(path: string): Uint8Array | undefined {
    const bytes = this.files.bytes(path);
    if (bytes) this.images.set(path, bytes);
    return bytes;
  }

  /** Takes a file that a script may yet ask for. One that it could not read is left out. */
  offer(path: string): void {
    try {
      this.text(path);
    } catch (error) {
      if (!(error instanceof LevelError)) throw error;
    }
  }
}

/** An editor's texts by the paths that the level knows. A file in an earlier folder hides one in a later. */
function inlineTexts(folders: readonly string[], overlays: PlayOptions["overlays"] = new Map()): Map<string, string> {
  return new Map(
    folders.toReversed().flatMap((folder) =>
      [...overlays].flatMap(([file, text]) => {
        const path = pathWithin(folder, file);
        return path === undefined ? [] : [[path, text] as const];
      }),
    ),
  );
}

/** A level with all that it reads while it loads, and every Lua file that it could `require` later. */
export async function compileLevel(folder: string, settings: Settings, options: PlayOptions): Promise<Compiled> {
  const folders = [folder, ...settings.roots];
  const disk = await DiskLevel.open(folder, settings, inlineTexts(folders, options.overlays));
  disk.sourceOf(LEVEL_ENTRY);
  const syntax = disk.level.checkSyntax([LEVEL_ENTRY]);
  if (syntax.length > 0) return { findings: syntax.map((problem) => disk.findingOf(problem)), playable: undefined };

  const files = new Recording(disk.files);
  const level = await openLevel({ files, api: warpFactoryApi, memory: settings.limits.memory, watchdog });
  const met = level.rehearse({ limits: runLimits(settings) }).map((problem) => disk.findingOf(problem));
  const lines = new Map(
    met.map((finding) => [`${finding.source.path}:${finding.source.lineAt(finding.start)}`, finding]),
  );
  const read = [...files.texts.keys()].filter((path) => /\.lua$/i.test(path) && !level.checkSyntax([path]).length);
  const seen = read
    .flatMap((path) => checkCalls(disk.sourceOf(path)))
    .filter(({ source, start }) => !lines.has(`${source.path}:${source.lineAt(start)}`));

  const isExcluded = await exclusions(settings);
  for (const root of folders)
    for (const file of filesUnder(root, isExcluded))
      if (/\.lua$/i.test(file)) files.offer(pathWithin(root, file) ?? file);
  const { profile, setup } = await describePlay(LEVEL_PLATFORM, settings, options);
  const contents = [...files.texts, ...files.images].map(
    ([path, content]) => [path, Buffer.from(content).toString("base64")] as const,
  );
  return {
    findings: [...lines.values(), ...seen],
    playable: {
      code: browserFile("level.js"),
      profile,
      setup: { ...setup, files: contents },
      sources: sourcesOf(Array.from(files.texts.keys(), (path) => disk.sourceOf(path))),
    },
  };
}
