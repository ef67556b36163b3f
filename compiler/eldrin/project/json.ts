// A project file comes from an editor of any age, so a part that is missing or of another type reads as empty.
import type { Reporter } from "../../core/diagnostics.js";
import type { TokenBudget } from "../../core/token-budget.js";
import { message } from "../messages.js";

const OPENING = /(?<heavy>[[{])/g;

export type Table = Readonly<Record<string, unknown>>;

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function at(value: unknown, ...path: readonly string[]): unknown {
  return path.reduce((part, key) => (isTable(part) && Object.hasOwn(part, key) ? part[key] : undefined), value);
}

export function textAt(value: unknown, ...path: readonly string[]): string {
  const found = at(value, ...path);
  return typeof found === "string" ? found : "";
}

export function numberAt(value: unknown, ...path: readonly string[]): number | undefined {
  const found = at(value, ...path);
  return typeof found === "number" && Number.isFinite(found) ? found : undefined;
}

/** The entries of a table or a list. */
export function entriesAt(value: unknown, ...path: readonly string[]): [string, unknown][] {
  const found = at(value, ...path);
  return typeof found === "object" && found !== null ? Object.entries(found) : [];
}

/** The entries of a table or a list that are tables themselves. */
export function tablesAt(value: unknown, ...path: readonly string[]): [string, Table][] {
  const found = at(value, ...path);
  const entries = Array.isArray(found) ? found.filter(isTable) : isTable(found) ? found : [];
  return Object.entries(entries).filter((entry): entry is [string, Table] => isTable(entry[1]));
}

/** Like `tablesAt`, without the keys. */
export function listAt(value: unknown, ...path: readonly string[]): Table[] {
  return valuesAt(value, ...path).filter(isTable);
}

export function valuesAt(value: unknown, ...path: readonly string[]): readonly unknown[] {
  const found = at(value, ...path);
  return Array.isArray(found) ? found : isTable(found) ? Object.values(found) : [];
}

/** Where a text stops being JSON, which is its end if it is only cut short. */
function faultIn(text: string): number | undefined {
  try {
    JSON.parse(text);
    return text.length;
  } catch (error) {
    const position = /at position (\d+)/.exec(String(error))?.[1];
    return position ? Number(position) : /end of JSON/.test(String(error)) ? text.length : undefined;
  }
}

/** Some of the engine's messages give no position. Then the longest start that is still sound gives it. */
function locateFault(text: string): number {
  const stated = faultIn(text);
  if (stated !== undefined) return stated;
  let [sound, broken] = [0, text.length];
  while (broken - sound > 1) {
    const middle = (sound + broken) >> 1;
    if (faultIn(text.slice(0, middle)) === middle) sound = middle;
    else broken = middle;
  }
  return sound;
}

export function readDocument(reporter: Reporter, budget: TokenBudget): Table | undefined {
  const text = reporter.source.text.trimEnd();
  const refuse = (start: number, problem: string, hint: string): undefined => {
    reporter.report({ start, end: Math.min(text.length, start + 1) }, message("bad-project", problem, { hint }));
  };
  if (text === "") return refuse(0, "the project file is empty", "save it again from Eldiron, or restore a copy");
  const foreign = "this is not an Eldiron project";
  if (!text.trimStart().startsWith("{")) return refuse(0, foreign, "a project is one JSON object");
  const excess = budget.spend(text, OPENING);
  if (excess) {
    reporter.report(excess, budget.fault());
    return undefined;
  }
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch {
    const index = locateFault(text);
    const hint = "save it again from Eldiron, or restore a copy";
    return index >= text.length
      ? refuse(text.length - 1, "the project file is cut short here", hint)
      : refuse(index, "the project file stops being JSON here", hint);
  }
  if (isTable(document) && Array.isArray(document.regions)) return document;
  return refuse(0, foreign, "it has no list of `regions`");
}
