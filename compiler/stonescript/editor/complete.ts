import { choicesOf, completePath, named, parameterOf, words } from "../../core/editor/suggestions.js";
import type { Completion, Cursor, OpenCall, Suggestion } from "../../core/editor/support.js";
import { isMark } from "../../core/editor/tokens.js";
import { Typing } from "../../core/editor/typing.js";
import { isSymbol } from "../../core/symbols.js";
import { stonescriptLibrary } from "../../libraries/stonescript/index.js";
import { stonescript } from "../index.js";
import { NAMED_COLORS } from "./colors.js";
import { continuations, nativesAfter, targetOf, visibleAt } from "./paths.js";
import { layoutOf, STATEMENT_WORDS, VALUE_WORDS } from "./tokens.js";

const { commands } = stonescriptLibrary;

function typingAt({ analysis, offset }: Cursor): Typing {
  return new Typing(layoutOf(analysis.source).tokensAround(offset), offset);
}

/** The fixed values of what is compared, assigned or called here. */
function choicesAt(typing: Typing, cursor: Cursor): Suggestion[] {
  const { argument } = typing;
  if (argument) return words("value", choicesOf(parameterOf(targetOf(argument.callee, cursor), argument.index)));
  const target = targetOf(typing.pathBefore("=", "!") ?? [], cursor);
  return words("value", target && !isSymbol(target) ? target.choices : undefined);
}

function completeText({ typed, before }: Typing, { offset }: Cursor): Completion {
  const start = offset - (/\w{0,40}$/.exec(typed.slice(-40))?.[0].length ?? 0);
  // In art and in a print's own text, `#` is only a glyph.
  if (/^(?:[^\n]{0,20},)?#\w*$/.test(typed)) return { start, suggestions: words("color", NAMED_COLORS.keys()) };
  return { start, suggestions: words("value", commands.find(before[0]?.text ?? "")?.choices) };
}

/** Whether the word is a name that is being made up. */
function isDeclaring({ before, previous }: Typing): boolean {
  return (
    /^(var|const|for)$/.test(previous?.text ?? "") ||
    before.some(({ kind, text }) => kind === "keyword" && text === "func")
  );
}

export function complete(cursor: Cursor): Completion | undefined {
  const typing = typingAt(cursor);
  const { start, current, previous } = typing;
  if (current?.kind === "comment") return undefined;
  if (previous?.kind === "keyword" && /^(import|new)$/.test(previous.text))
    return completePath(cursor, typing, { base: "", extensions: stonescript.extensions, keepsExtension: false });
  if (current?.kind === "text") return completeText(typing, cursor);
  if (current?.kind === "string") return { start, suggestions: choicesAt(typing, cursor) };
  if (!typing.isInCode || isDeclaring(typing)) return undefined;
  const owner = typing.pathBefore(".");
  if (owner) return { start, suggestions: continuations(owner, cursor) };
  const isAfterAt = isMark(previous, "@");
  const isInsertion = typing.before.filter((token) => isMark(token, "@")).length % 2 === 1;
  if (!isInsertion && (isAfterAt || typing.before[0]?.text === ">")) return undefined;
  const suggestions = [
    ...choicesAt(typing, cursor),
    ...named(visibleAt(cursor)),
    ...(previous ? [] : [...named(commands.all), ...words("keyword", STATEMENT_WORDS)]),
    ...nativesAfter(""),
    ...words("keyword", VALUE_WORDS),
  ];
  return { start, suggestions, isGeneral: !isAfterAt };
}

export function callAt(cursor: Cursor): OpenCall | undefined {
  const { call } = typingAt(cursor);
  const target = call && call.lead?.text !== "func" ? targetOf(call.callee, cursor) : undefined;
  return call && target && { target, parameter: call.index };
}
