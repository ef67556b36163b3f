import { didYouMean, quote, type Reporter } from "../../core/diagnostics.js";
import { EVENTS } from "../../libraries/eldiron/commands.js";
import { FOREIGN_EVENTS } from "../../libraries/foreign.js";
import { message } from "../messages.js";
import type { Expression, TextLiteral } from "../parse/syntax.js";
import { argumentsOf, insideOf, type NativeCall } from "./calls.js";
import type { Resolution, Surroundings } from "./model.js";

/** The argument by which a command names an event that it will send. */
const SENDERS: ReadonlyMap<string, number> = new Map([
  ["notify_in", 1],
  ["world_event", 0],
  ["multiple_choice", 2],
]);

export function eventsSentBy(calls: readonly NativeCall[]): string[] {
  return calls.flatMap(({ signature, args }) => {
    const arg = args[SENDERS.get(signature.name) ?? -1];
    return arg?.kind === "text" ? [arg.value] : [];
  });
}

/** The texts that the first parameter of `event` is compared with. */
function handledEvents({ expressions, statements, bindings, functions }: Resolution): Expression[] {
  const firsts = new Set(functions.filter(({ node }) => node.name.text === "event").map(({ node }) => node.params[0]));
  const isEvent = (node: Expression): boolean => {
    const binding = node.kind === "access" && node.fields.length === 0 ? bindings.get(node) : undefined;
    return binding?.kind === "parameter" && firsts.has(binding.name);
  };
  const found: Expression[] = [];
  for (const node of expressions) {
    if (node.kind !== "binary" || (node.operator !== "==" && node.operator !== "!=")) continue;
    if (isEvent(node.left)) found.push(node.right);
    else if (isEvent(node.right)) found.push(node.left);
  }
  for (const node of statements) {
    if (node.kind !== "match" || !isEvent(node.subject)) continue;
    for (const arm of node.arms) if (arm.kind === "arm" && arm.pattern) found.push(arm.pattern);
  }
  return found;
}

/** A host may send any event, so only a name that is close to a known one is reported. */
export function checkEvents(
  calls: readonly NativeCall[],
  resolution: Resolution,
  around: Surroundings,
  reporter: Reporter,
): void {
  const known = new Set([...EVENTS, ...FOREIGN_EVENTS, ...eventsSentBy(calls)]);
  const isSent = (name: string): boolean => known.has(name) || around.events?.has(name) === true;
  const sent = (): string[] => [...known, ...(around.events ?? [])];
  const blocked = calls.flatMap((call) =>
    argumentsOf(call).flatMap(([arg, { type }]) => (type === "event" ? [arg] : [])),
  );
  const literals = [...handledEvents(resolution), ...blocked].filter(
    (node): node is TextLiteral => node.kind === "text",
  );
  for (const literal of literals) {
    const name = literal.value.split(":", 1)[0] ?? "";
    if (isSent(name) || isSent(literal.value)) continue;
    const edits = name.length > 7 ? 2 : Number(name.length > 3);
    const meant = name === "dead" ? "death" : around.suggestions.closest(name, sent, edits);
    if (meant === undefined) continue;
    const { start } = insideOf(literal);
    const fault = message("unknown-event", `nothing sends the event ${quote(name)}`, didYouMean(meant));
    reporter.report({ start, end: start + name.length }, fault);
  }
}
