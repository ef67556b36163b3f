import { didYouMean, quote, type Reporter } from "../../core/diagnostics.js";
import { closest } from "../../core/suggest.js";
import { EVENTS } from "../../libraries/eldiron/commands.js";
import { message } from "../messages.js";
import type { Expression, TextLiteral } from "../parse/syntax.js";
import { argumentsOf, insideOf, type NativeCall } from "./calls.js";
import type { Func, Resolution, Surroundings } from "./model.js";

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
function handledEvents({ expressions, statements, bindings }: Resolution): Expression[] {
  const isEvent = (node: Expression, func: Func | undefined): boolean => {
    const binding = node.kind === "access" && node.fields.length === 0 ? bindings.get(node) : undefined;
    return func?.node.name.text === "event" && binding?.kind === "parameter" && binding.name === func.node.params[0];
  };
  const compared = expressions.flatMap(([node, func]) => {
    if (node.kind !== "binary" || (node.operator !== "==" && node.operator !== "!=")) return [];
    return isEvent(node.left, func) ? [node.right] : isEvent(node.right, func) ? [node.left] : [];
  });
  const matched = statements.flatMap(([node, func]) =>
    node.kind === "match" && isEvent(node.subject, func)
      ? node.arms.flatMap((arm) => (arm.kind === "arm" && arm.pattern ? [arm.pattern] : []))
      : [],
  );
  return [...compared, ...matched];
}

/** A host may send any event, so only a name that is close to a known one is reported. */
export function checkEvents(
  calls: readonly NativeCall[],
  resolution: Resolution,
  around: Surroundings,
  reporter: Reporter,
): void {
  const known = new Set([...EVENTS, "OSDSelect", ...eventsSentBy(calls), ...(around.events ?? [])]);
  const blocked = calls.flatMap((call) =>
    argumentsOf(call).flatMap(([arg, { type }]) => (type === "event" ? [arg] : [])),
  );
  const literals = [...handledEvents(resolution), ...blocked].filter(
    (node): node is TextLiteral => node.kind === "text",
  );
  for (const literal of literals) {
    const name = literal.value.split(":", 1)[0] ?? "";
    if (known.has(name) || known.has(literal.value)) continue;
    const meant = name === "dead" ? "death" : closest(name, known, name.length > 7 ? 2 : Number(name.length > 3));
    if (meant === undefined) continue;
    const { start } = insideOf(literal);
    const fault = message("unknown-event", `nothing sends the event ${quote(name)}`, didYouMean(meant));
    reporter.report({ start, end: start + name.length }, fault);
  }
}
