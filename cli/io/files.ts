import { lstatSync, readFileSync, renameSync, statSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { threadId } from "node:worker_threads";
import { DecodeError, decodeText, plainUtf8 } from "../../compiler/core/decode.js";
import { makeFolderOf } from "../../hosts/folders.js";
import { UsageError } from "../errors.js";

export const DEFAULT_MAX_FILE_SIZE = 8 * 2 ** 20;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  ELOOP: "its links go round in a loop",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it is larger than the system allows",
  ENXIO: "nothing reads from it",
  EROFS: "the disk is read-only",
  ENAMETOOLONG: "its name is too long",
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

export function toPosix(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

const ODD_STEP = /[\\/]\.{0,2}(?:[\\/]|$)/;

function isResolvedPosix(path: string): boolean {
  return sep === "/" && path[0] === sep && !ODD_STEP.test(path);
}

/** A quicker `join`, for a folder and a relative path that are both normalized. */
export function inFolder(folder: string, path: string): string {
  return (folder.endsWith(sep) ? folder : folder + sep) + (sep === "/" ? path : path.replaceAll("/", sep));
}

/** The path from `folder` down to `path`, or `undefined` if it lies outside. */
export function pathWithin(folder: string, path: string): string | undefined {
  // The usual cases, without resolving either path.
  if (path.startsWith(folder)) {
    if (path[folder.length] === sep && !ODD_STEP.test(path.slice(folder.length)))
      return toPosix(path.slice(folder.length + 1));
  } else if (isResolvedPosix(folder) && isResolvedPosix(path)) {
    return undefined;
  }
  const steps = relative(folder, path);
  return steps === ".." || steps.startsWith(`..${sep}`) || isAbsolute(steps) ? undefined : toPosix(steps);
}

/** A path as the user would type it. */
export function shownPath(path: string): string {
  return pathWithin(process.cwd(), path)?.replace(/^$/, ".") ?? toPosix(path);
}

/** Why a file operation failed, as a clause. Anything else is thrown on. */
export function causeOf(error: unknown): string {
  const code = errorCode(error);
  if (code === undefined && !(error instanceof DecodeError)) throw error;
  return CAUSES[code ?? ""] ?? (error as Error).message;
}

/** The link on the way to `path` that leads nowhere, if that is why it is missing. */
function deadLinkOn(path: string): string | undefined {
  try {
    if (lstatSync(path, { throwIfNoEntry: false })) return statSync(path, { throwIfNoEntry: false }) ? undefined : path;
  } catch {
    return undefined;
  }
  return dirname(path) === path ? undefined : deadLinkOn(dirname(path));
}

/** Runs a file operation, and turns its failure into a message that names the file and the cause. */
export function attempt<Result>(verb: "read" | "write", path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const link = errorCode(error) === "ENOENT" ? deadLinkOn(path) : undefined;
    const cause =
      link === undefined ? causeOf(error) : `${link === path ? "it" : shownPath(link)} is a link to nothing`;
    throw new UsageError(`cannot ${verb} ${shownPath(path)}: ${cause}`);
  }
}

export function orNothing<Result>(operation: () => Result): Result | undefined {
  try {
    return operation();
  } catch {
    // What cannot be reached is simply not found.
    return undefined;
  }
}

function tooLarge(size: number, limit: number): DecodeError {
  const inMegabytes = (bytes: number): string => `${Number((bytes / 2 ** 20).toFixed(1))} MB`;
  const isPlain = limit >= 2 ** 20 && inMegabytes(size) !== inMegabytes(limit);
  const [found, allowed] = [size, limit].map((bytes) => (isPlain ? inMegabytes(bytes) : `${bytes} bytes`));
  return new DecodeError(`it is too large (${found}); the limit \`fileSize\` is ${allowed}`);
}

/** The one place where a user's text file is read, in whatever encoding it was saved. */
export function readText(path: string, maxSize = DEFAULT_MAX_FILE_SIZE): string {
  return attempt("read", path, () => {
    const stats = statSync(path);
    if (!stats.isFile()) throw new DecodeError(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
    if (stats.size > maxSize) throw tooLarge(stats.size, maxSize);
    // Nearly every file is plain UTF-8, which Node reads in one quick call.
    return plainUtf8(readFileSync(path, "utf8")) ?? decodeText(readFileSync(path)).text;
  });
}

/** Replaces a file in one step, so that no reader ever sees half of it. `durable` also makes it outlast a power cut. */
export function writeAtomically(path: string, content: string | Uint8Array, { durable = false } = {}): void {
  const draft = `${path}.${process.pid}-${threadId}.tmp`;
  const options = { encoding: "utf8", flush: durable } as const;
  attempt("write", path, () => {
    try {
      try {
        writeFileSync(draft, content, options);
      } catch (error) {
        if (errorCode(error) !== "ENOENT") throw error;
        makeFolderOf(path);
        writeFileSync(draft, content, options);
      }
      renameSync(draft, path);
    } catch (error) {
      orNothing(() => unlinkSync(draft));
      throw error;
    }
  });
}

/** For a file that nobody reads yet. It spares the draft if the file is new. */
export function writeUnread(path: string, content: string): void {
  try {
    writeFileSync(path, content, { encoding: "utf8", flag: "wx" });
  } catch (error) {
    if (errorCode(error) !== "EEXIST") orNothing(() => unlinkSync(path));
    writeAtomically(path, content);
  }
}
