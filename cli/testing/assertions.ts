import type { TraceEntry } from "../../runtime/core/api.js";
import { flattenState } from "../../runtime/core/state.js";
import type { Fields } from "../io/toml.js";
import type { Assertion, Platform } from "../run/platform.js";
import { blaming } from "../run/scenario.js";
import { visibleText } from "../run/visible-text.js";
import { dialogAssertions } from "./dialogs.js";
import { differenceOf } from "./difference.js";

function rowsOf(text: string): string[] {
  return text
    .trimEnd()
    .split("\n")
    .map((row) => row.trimEnd());
}

function readEffects(fields: Fields): string[] | undefined {
  const effects = fields.raw("effects");
  if (effects === undefined) return undefined;
  const isEffect = (effect: unknown): boolean =>
    Array.isArray(effect) && effect.every((part) => typeof part === "string");
  if (Array.isArray(effects) && effects.every(isEffect)) return effects.map((effect) => JSON.stringify(effect));
  return fields.complain("effects", '`effects` must be a list of lists of strings, such as [["equipL", "wand"]]');
}

/** Assertions on a stretch of the trace. */
function traceAssertions(fields: Fields): Assertion[] {
  const [expect, effects] = [fields.strings("expect"), readEffects(fields)];
  const outputIn = (trace: readonly TraceEntry[]): string[] =>
    trace.flatMap((entry) => (entry.type === "output" ? [entry.text] : []));
  const effectsIn = (trace: readonly TraceEntry[]): string[] =>
    trace.flatMap((entry) => (entry.type === "effect" ? [JSON.stringify([entry.op, ...entry.args])] : []));
  const assertions: Assertion[] = [];
  if (expect) assertions.push((_script, trace) => differenceOf("the output differs", expect, outputIn(trace)));
  if (effects) assertions.push((_script, trace) => differenceOf("the effects differ", effects, effectsIn(trace)));
  return assertions;
}

function screenAssertions(fields: Fields): Assertion[] {
  const screen = fields.string("screen");
  const holding = (parts: readonly string[] | undefined, wanted: boolean): Assertion[] =>
    (parts ?? []).map((part) => (script) => {
      const text = visibleText(script);
      return text.includes(part) === wanted
        ? undefined
        : `the screen ${wanted ? "lacks" : "shows"} ${JSON.stringify(part)}:\n${text.replaceAll(/^/gm, "│")}`;
    });
  const assertions = [
    ...holding(fields.strings("screenContains"), true),
    ...holding(fields.strings("screenLacks"), false),
  ];
  if (screen !== undefined)
    assertions.push((script) => differenceOf("the screen differs", rowsOf(screen), rowsOf(script.screen.toText())));
  return assertions;
}

function stateAssertions(state: Fields | undefined): Assertion[] {
  return flattenState(state?.values ?? {}).map(([name, wanted]) => (script) => {
    const found = blaming(state, name, () => script.getState(name));
    const [expected, actual] = [wanted, found].map((value) =>
      JSON.stringify(value, (_key, part: unknown) => (typeof part === "bigint" ? Number(part) : part)),
    );
    return expected === actual ? undefined : `\`${name}\` is ${actual}, not ${expected}`;
  });
}

/** Reads every key by which a case, or one of its checks, asserts something. */
export function readAssertions(fields: Fields, platform: Platform): Assertion[] {
  return [
    ...traceAssertions(fields),
    ...screenAssertions(fields),
    ...stateAssertions(fields.table("expectState")),
    ...dialogAssertions(fields),
    ...(platform.readAssertions?.(fields) ?? []),
  ];
}
