import { basename } from "node:path";
import { imageTypeOf } from "../../hosts/preview/image-types.js";
import type { Setup } from "../../hosts/preview/protocol.js";
import { LevelError } from "../../hosts/warp-factory/errors.js";
import { pathWithin } from "../io/files.js";
import { LevelFolder } from "../levels/folder.js";
import type { Project } from "../project/project.js";
import { exclusions, filesUnder } from "../project/walk.js";

/** Where a project's files are: beside its targets, and under its roots. */
export function foldersOf({ targets, host }: Project): string[] {
  return [...new Set([...targets.map(({ base }) => base), ...host.roots])];
}

/** An image in one of these folders. No other kind of file is given, nor a hidden one, nor one that a link leads out to. */
export function readImage([folder, ...others]: readonly string[], path: string): Uint8Array | undefined {
  const isPlain = !path.includes("\0") && path.split(/[/\\]/).every((step) => step !== "" && !step.startsWith("."));
  if (folder === undefined || !isPlain || imageTypeOf(path) === undefined) return undefined;
  try {
    return new LevelFolder(folder, others).bytes(path);
  } catch (error) {
    if (error instanceof LevelError) return undefined;
    throw error;
  }
}

/** For a page without a server: the project's images whose file names occur in these texts. */
export async function imagesNamedIn(texts: readonly string[], project: Project): Promise<Setup["files"]> {
  const [folders, isExcluded] = [foldersOf(project), await exclusions(project.settings)];
  const words = new Set(texts.flatMap((text) => text.match(/\.[a-z]{3,4}\b/gi) ?? []));
  if (![...words].some(imageTypeOf)) return [];
  const paths = folders.flatMap((folder) =>
    filesUnder(folder, isExcluded)
      .filter((file) => imageTypeOf(file) && texts.some((text) => text.includes(basename(file))))
      .flatMap((file) => pathWithin(folder, file) ?? []),
  );
  return [...new Set(paths)].flatMap((path) => {
    const bytes = readImage(folders, path);
    return bytes ? [[path, Buffer.from(bytes).toString("base64")] as const] : [];
  });
}
