import { imageSize } from "image-size";
import { LevelError, type Place } from "./errors.js";
import type { Chunk } from "./lua/sandbox.js";

export const SETUP = "setup.lua";

/**
 * A level's folder laid over its library folders. A path has `/` between its steps, none of which is `..`.
 * A file that is not there gives `undefined`, and one that must not or cannot be read throws `LevelError`.
 */
export interface LevelFiles {
  text(path: string): string | undefined;
  bytes(path: string): Uint8Array | undefined;
}

export function memoryFiles(files: Iterable<readonly [path: string, content: string | Uint8Array]>): LevelFiles {
  const contents = new Map(files);
  return {
    text(path) {
      const content = contents.get(path);
      return typeof content === "object" ? new TextDecoder().decode(content) : content;
    },
    bytes(path) {
      const content = contents.get(path);
      return typeof content === "string" ? new TextEncoder().encode(content) : content;
    },
  };
}

export interface Picture {
  readonly path: string;
  readonly width: number;
  readonly height: number;
}

/** How many characters around a call are searched for its script, nearer first. All of a long file would be quadratic. */
const REACHES = [1 << 10, 1 << 17];
/** Blank lines before a script make Lua count its lines as the file does. Many would make it slow to compile. */
const MOST_PADDING = 1000;

function confined(path: string): string {
  const outside = new LevelError("bad-file", `\`${path}\` leads outside the level and library folders`);
  if (/^([/\\]|[a-z]:)/i.test(path) || path.includes("\0")) throw outside;
  const steps: string[] = [];
  for (const step of path.split(/[/\\]/)) {
    if (step === "..") {
      if (steps.pop() === undefined) throw outside;
    } else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** Reads a level's files. Scripts are passed around as bare text, so it also works out where a text came from. */
export class Sources {
  private readonly texts = new Map<string, string>();
  private readonly pathsByText = new Map<string, string>();
  private readonly lineStarts = new Map<string, readonly number[]>();
  /** Scripts that have names of their own, and where each of their lines is. */
  private readonly made = new Map<string, (line: number) => Place>();

  constructor(private readonly files: LevelFiles) {}

  /** A Lua file, named with or without its extension. */
  open(path: string): Chunk | undefined {
    const given = confined(path);
    for (const name of [given, `${given}.lua`]) {
      const text = this.texts.get(name) ?? this.files.text(name)?.replaceAll(/\r\n?/g, "\n");
      if (text === undefined) continue;
      this.texts.set(name, text);
      this.pathsByText.set(text, name);
      return { name, text };
    }
    return undefined;
  }

  picture(given: string): Picture {
    const path = confined(given);
    const bytes = this.files.bytes(path);
    if (!bytes) throw new LevelError("missing-file", `there is no image \`${given}\` in the level or its library`);
    try {
      const { width, height } = imageSize(bytes);
      if (width > 0 && height > 0) return { path, width, height };
    } catch {
      // The same complaint serves for an unknown format and a damaged file.
    }
    throw new LevelError("bad-file", `\`${given}\` is not an image, or is damaged`);
  }

  pathOf(text: string): string | undefined {
    return this.pathsByText.get(text);
  }

  /** Names a script that was given to the API at `call`, so that its errors point into the level's files. */
  chunkOf(text: string, call: Place): Chunk {
    const path = this.pathOf(text);
    if (path !== undefined) return { name: path, text };
    const line = this.lineOfLiteral(text, call);
    if (line !== undefined && line <= MOST_PADDING) return { name: call.file, text: "\n".repeat(line - 1) + text };
    const name =
      line === undefined ? `script from ${call.file} line ${call.line}` : `script in ${call.file} line ${line}`;
    this.made.set(name, (own) => (line === undefined ? call : { file: call.file, line: line + own - 1 }));
    return { name, text };
  }

  /** Lua shortens a long name in a message to `...` and its end. */
  placeOf(chunk: string, line: number): Place | undefined {
    const name = chunk.startsWith("...")
      ? ([...this.texts.keys(), ...this.made.keys()].find((known) => known.endsWith(chunk.slice(3))) ?? chunk)
      : chunk;
    return this.texts.has(name) ? { file: name, line } : this.made.get(name)?.(line);
  }

  /** Where the calling file has this text as a whole string, nearest to the call. */
  private lineOfLiteral(text: string, call: Place): number | undefined {
    const file = this.texts.get(call.file) ?? "";
    const starts = this.lineStarts.get(call.file) ?? [0, ...Array.from(file.matchAll(/\n/g), ({ index }) => index + 1)];
    this.lineStarts.set(call.file, starts);
    const centre = starts[call.line - 1] ?? 0;
    for (const reach of text === "" ? [] : REACHES) {
      const from = Math.max(0, centre - reach - text.length);
      const stretch = file.slice(from, centre + reach + text.length);
      let [best, line] = [Infinity, call.line];
      for (let at = stretch.indexOf(text); at >= 0; at = stretch.indexOf(text, at + text.length)) {
        const offset = from + at;
        if (!/(["'[]|\[\n)$/.test(file.slice(Math.max(0, offset - 2), offset))) continue;
        while ((starts[line - 1] ?? Infinity) > offset) line--;
        while ((starts[line] ?? Infinity) <= offset) line++;
        if (Math.abs(line - call.line) < Math.abs(best - call.line)) best = line;
      }
      if (best < Infinity) return best;
    }
    return undefined;
  }
}
