import type { Parameter } from "../../libraries/signature.js";
import { isSymbol, type ScriptSymbol, type Target } from "../symbols.js";
import type { Completion, Cursor, Suggestion, WordKind } from "./support.js";
import type { Typing } from "./typing.js";

export function named(targets: Iterable<Target>): Suggestion[] {
  return Array.from(targets, (target) => ({ label: target.name, target }));
}

export function words(kind: WordKind, labels: Iterable<string> = []): Suggestion[] {
  return Array.from(labels, (label) => ({ label, kind }));
}

/** The fixed texts that an argument takes. Outside a string they come with their quotes. */
export function texts(kind: WordKind, labels: Iterable<string> | undefined, { isInCode }: Typing): Suggestion[] {
  return words(kind, isInCode ? Array.from(labels ?? [], (label) => `"${label}"`) : labels);
}

/** The order in which symbols hide one another. */
export function innermostFirst(symbols: readonly ScriptSymbol[]): ScriptSymbol[] {
  return symbols.toSorted((a, b) => (b.scope?.start ?? -1) - (a.scope?.start ?? -1));
}

export function parameterOf(target: Target | undefined, index: number): Parameter | undefined {
  if (!target || isSymbol(target)) return undefined;
  const last = target.params.at(-1);
  return target.params[index] ?? (last?.rest ? last : undefined);
}

export function choicesOf(parameter: Parameter | undefined): readonly string[] | undefined {
  return typeof parameter?.type === "object" ? parameter.type : undefined;
}

interface PathRules {
  /** The folder that paths start from, empty or with a `/` at its end. */
  readonly base: string;
  readonly extensions: readonly string[];
  readonly keepsExtension: boolean;
}

/** The scripts and folders that can continue the path being typed. */
export function completePath(cursor: Cursor, { start, typed }: Typing, rules: PathRules): Completion {
  const written = typed.slice(0, Math.max(typed.lastIndexOf("/"), typed.lastIndexOf("\\")) + 1);
  const steps: string[] = [];
  for (const step of (rules.base + written).split(/[\\/]/)) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  const folder = steps.map((step) => `${step}/`).join("");
  const suggestions = cursor.list(folder).flatMap((name): Suggestion[] => {
    if (name.startsWith(".") || name === "node_modules" || folder + name === cursor.analysis.source.path) return [];
    const extension = rules.extensions.find((candidate) => name.toLowerCase().endsWith(candidate));
    if (extension) return [{ kind: "file", label: rules.keepsExtension ? name : name.slice(0, -extension.length) }];
    return cursor.list(`${folder}${name}/`).length > 0 ? [{ kind: "folder", label: name }] : [];
  });
  return { start: start + written.length, suggestions };
}
