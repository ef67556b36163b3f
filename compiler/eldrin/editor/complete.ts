import { choicesOf, innermostFirst, named, parameterOf, texts, words } from "../../core/editor/suggestions.js";
import type { Completion, Cursor, OpenCall, Suggestion } from "../../core/editor/support.js";
import { isMark, type Token } from "../../core/editor/tokens.js";
import { dotted, type Step, Typing } from "../../core/editor/typing.js";
import type { Target } from "../../core/symbols.js";
import { EVENTS } from "../../libraries/eldiron/commands.js";
import { eldironLibrary } from "../../libraries/eldiron/index.js";
import { nativeCalls } from "../analyze/calls.js";
import { eventsSentBy } from "../analyze/events.js";
import type { Model } from "../analyze/model.js";
import { KEYWORDS, tokensOf } from "./tokens.js";

export const NATIVES = [...eldironLibrary.commands.all, ...eldironLibrary.globals.all];
export const STORES = ["world", "region"];
/** The functions that Eldiron calls. */
export const HANDLERS = ["event", "user_event", "setup"];
const USER_EVENTS = ["key_down", "key_up"];

function calleeOf(path: readonly Step[], { symbols }: Cursor): Target | undefined {
  const isCalled = ({ name, kind }: Target): boolean =>
    name === dotted(path) && (kind === "function" || kind === "command");
  return NATIVES.find(isCalled) ?? symbols.symbols.findLast(isCalled);
}

function eventsOf({ analysis }: Cursor<Model>): string[] {
  return [...EVENTS, ...eventsSentBy(nativeCalls(analysis.resolution))];
}

/** The name that the next text is compared with, by `==` or as an arm of a `match`. */
function subjectOf({ before, previous }: Typing): Token | undefined {
  if (isMark(previous, "==", "!=")) return before.at(-2);
  if (!isMark(previous, "{", "}")) return undefined;
  let depth = 0;
  const brace = before.findLastIndex((token) => (depth += Number(isMark(token, "}")) - Number(isMark(token, "{"))) < 0);
  return before[brace - 2]?.text === "match" ? before[brace - 1] : undefined;
}

function choicesAt(typing: Typing, cursor: Cursor<Model>): Suggestion[] {
  const { argument } = typing;
  const parameter = argument && parameterOf(calleeOf(argument.callee, cursor), argument.index);
  if (parameter?.type === "event") return texts("event", eventsOf(cursor), typing);
  if (parameter) return texts("value", choicesOf(parameter), typing);
  const func = cursor.symbols.symbols.findLast(
    ({ kind, extent }) => kind === "function" && extent.start < cursor.offset,
  );
  const subject = subjectOf(typing)?.text;
  if (subject === undefined || subject !== func?.parameters?.[0]) return [];
  return texts(
    "event",
    func.name === "event" ? eventsOf(cursor) : func.name === "user_event" ? USER_EVENTS : [],
    typing,
  );
}

/** After `world.` come the paths that the script uses elsewhere, and after a value its fields. */
function continuations(path: readonly Step[], { symbols, offset }: Cursor): Suggestion[] {
  if (!STORES.includes(path[0]?.name ?? "")) return named(eldironLibrary.types.get("value")?.all ?? []);
  const prefix = `${dotted(path)}.`;
  return symbols.references.flatMap(({ target, span }) =>
    target.name.startsWith(prefix) && (offset < span.start || offset > span.end)
      ? [{ label: target.name.slice(prefix.length), target }]
      : [],
  );
}

export function complete(cursor: Cursor<Model>): Completion | undefined {
  const typing = new Typing(tokensOf(cursor.analysis.source), cursor.offset);
  const { start, current, previous } = typing;
  if (current?.kind === "string") return { start, suggestions: choicesAt(typing, cursor) };
  if (!typing.isInCode || previous?.text === "let" || typing.call?.lead?.text === "fn") return undefined;
  if (previous?.text === "fn") return { start, suggestions: words("event", HANDLERS) };
  const owner = typing.pathBefore(".");
  if (owner) return { start, suggestions: continuations(owner, cursor) };
  // A name can be used only below its declaration.
  const declared = cursor.symbols.visibleAt(start).filter(({ name, span }) => span.end < start && !name.includes("."));
  const suggestions = [
    ...choicesAt(typing, cursor),
    ...named([...innermostFirst(declared), ...NATIVES]),
    ...words("namespace", STORES),
    ...words("keyword", KEYWORDS),
  ];
  return { start, suggestions, isGeneral: true };
}

export function callAt(cursor: Cursor): OpenCall | undefined {
  const { call } = new Typing(tokensOf(cursor.analysis.source), cursor.offset);
  const target = call && call.lead?.text !== "fn" ? calleeOf(call.callee, cursor) : undefined;
  return call && target && { target, parameter: call.index };
}
