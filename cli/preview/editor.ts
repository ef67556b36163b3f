import { isAbsolute, resolve } from "node:path";
import { createInterface } from "node:readline";
import { isRecord } from "../../runtime/core/state.js";
import { printProblem } from "../io/output.js";
import type { LiveScript } from "./live.js";

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** Takes an editor's unsaved texts from standard input, until that closes. */
export async function followEditor(script: LiveScript): Promise<void> {
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    const message = parse(line);
    const { file, text } = isRecord(message) ? message : {};
    if (typeof file === "string" && isAbsolute(file) && (typeof text === "string" || text === null))
      void script.overlay(resolve(file), text ?? undefined);
    else if (line.trim() !== "")
      printProblem('a line from the editor must be JSON: {"file": an absolute path, "text": a string or null}');
  }
}
