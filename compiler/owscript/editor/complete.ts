import { innermostFirst, named, texts, words } from "../../core/editor/suggestions.js";
import type { Completion, Cursor, OpenCall, Suggestion } from "../../core/editor/support.js";
import { isMark } from "../../core/editor/tokens.js";
import { dotted, type Step, Typing } from "../../core/editor/typing.js";
import type { ScriptSymbol, Target } from "../../core/symbols.js";
import { JAVA_CLASSES } from "../../libraries/openworlds-java.js";
import type { Signature } from "../../libraries/signature.js";
import { GAME_FILE, methodsByName, methodsOf, nativeFunctions, nativeValues } from "../natives.js";
import { STATEMENT_WORDS, tokensOf, TYPE_WORDS } from "./tokens.js";

function visibleAt({ symbols, offset }: Cursor): ScriptSymbol[] {
  return innermostFirst(symbols.visibleAt(offset));
}

function gameFunctions(cursor: Cursor): ScriptSymbol[] {
  const game = cursor.load(cursor.analysis.source.path.replace(/[^/]*$/, GAME_FILE));
  return game?.symbols.symbols.filter(({ kind }) => kind === "function") ?? [];
}

/** Only a variable has methods. One whose type is unknown may have any. */
function methodsOfVariable(path: readonly Step[], cursor: Cursor): Signature[] {
  const name = path.some(({ suffix }) => suffix) ? "" : dotted(path);
  const variable = visibleAt(cursor).find((symbol) => symbol.name === name && symbol.kind !== "function");
  const type = variable?.type ?? nativeValues.get(name)?.result;
  if (type === undefined) return [];
  return type === "object" ? [...methodsByName.values()].flat() : [...methodsOf(type).values()];
}

function choicesAt(typing: Typing, cursor: Cursor): Suggestion[] {
  const { argument, before, previous } = typing;
  const callee = argument?.index === 0 ? dotted(argument.callee) : undefined;
  if (callee === "create") return texts("value", JAVA_CLASSES, typing);
  if (callee === "CALL")
    return gameFunctions(cursor).map((target) => ({
      label: typing.isInCode ? `"${target.name}"` : target.name,
      target,
    }));
  const compared = isMark(previous, "=") ? before.findLast((token) => !isMark(token, "=", "!")) : undefined;
  return texts("value", nativeValues.get(compared?.text ?? "")?.choices, typing);
}

export function complete(cursor: Cursor): Completion | undefined {
  const typing = new Typing(tokensOf(cursor.analysis.source), cursor.offset);
  const { start, current, previous, before } = typing;
  if (current?.kind === "string") return { start, suggestions: choicesAt(typing, cursor) };
  if (!typing.isInCode || TYPE_WORDS.has(previous?.text ?? "")) return undefined;
  if (before[0]?.text === "func")
    return { start, suggestions: words("keyword", isMark(previous, "(", ",") ? TYPE_WORDS : []) };
  const owner = typing.pathBefore(".");
  if (owner) return { start, suggestions: named(methodsOfVariable(owner, cursor)) };
  const startsStatement = !previous || previous.text === "then";
  const suggestions = [
    ...choicesAt(typing, cursor),
    ...named([...visibleAt(cursor), ...nativeValues.values(), ...nativeFunctions.values()]),
    ...words("keyword", startsStatement ? [...TYPE_WORDS, ...STATEMENT_WORDS] : ["then", "null"]),
  ];
  return { start, suggestions, isGeneral: true };
}

function calleeOf(path: readonly Step[], cursor: Cursor): Target | undefined {
  const name = dotted(path);
  return (
    visibleAt(cursor).find((symbol) => symbol.kind === "function" && symbol.name === name) ??
    nativeFunctions.get(name) ??
    methodsOfVariable(path.slice(0, -1), cursor).find((method) => method.name === path.at(-1)?.name)
  );
}

export function callAt(cursor: Cursor): OpenCall | undefined {
  const { call } = new Typing(tokensOf(cursor.analysis.source), cursor.offset);
  if (!call || call.lead?.text === "func") return undefined;
  const { callee, index, first } = call;
  const passedOn =
    dotted(callee) === "CALL" && index > 0 && gameFunctions(cursor).find(({ name }) => `"${name}"` === first?.text);
  if (passedOn) return { target: passedOn, parameter: index - 1 };
  const target = calleeOf(callee, cursor);
  return target && { target, parameter: index };
}
