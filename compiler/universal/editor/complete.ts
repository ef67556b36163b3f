import {
  choicesOf,
  completePath,
  innermostFirst,
  named,
  parameterOf,
  texts,
  words,
} from "../../core/editor/suggestions.js";
import type { Completion, Cursor, OpenCall, Suggestion } from "../../core/editor/support.js";
import { isMark } from "../../core/editor/tokens.js";
import { type Arguments, dotted, Typing } from "../../core/editor/typing.js";
import { isSymbol, type Target } from "../../core/symbols.js";
import { osdLibrary } from "../../libraries/osd.js";
import { EVENTS, systemFunction, universalLibrary } from "../../libraries/universal/index.js";
import type { Model } from "../analyze/index.js";
import { Layouts } from "../analyze/layouts.js";
import { universal } from "../index.js";
import { KEYWORDS, tokensOf } from "./tokens.js";

const ROLES = ["%PLAYER%", "%BUILDINGOWNER%", "%KILLER%", "%TARGET%"];
const NATIVES = [...universalLibrary.globals.all, ...osdLibrary.globals.all];

/** A variable exists by being written, so the one under the cursor is left out. */
function namesAt({ symbols, offset, analysis }: Cursor): Target[] {
  const others = symbols
    .visibleAt(offset)
    .filter(({ source, span }) => source !== analysis.source || offset < span.start || offset > span.end);
  return [...innermostFirst(others), ...NATIVES.filter(({ kind, name }) => kind === "function" || name[0] === "$")];
}

function openCall({ callee, index, first }: Arguments, { symbols, offset }: Cursor): OpenCall | undefined {
  const id = dotted(callee).toLowerCase();
  const target =
    symbols.visibleAt(offset).find(({ name }) => name.toLowerCase() === id) ??
    systemFunction(id) ??
    osdLibrary.globals.find(id);
  // An OSD call may leave out its first argument, the type.
  const skipsType =
    target && !isSymbol(target) && target.params[0]?.optional && target.counts && first?.kind === "number";
  return target && { target, parameter: index + Number(Boolean(skipsType)) };
}

function choicesAt(typing: Typing, cursor: Cursor<Model>): Suggestion[] {
  const [head, , type] = typing.before;
  if (head?.text.toLowerCase() === "event") {
    if (isMark(typing.previous, "(")) return texts("event", EVENTS, typing);
    const selects = isMark(typing.previous, ",") && /^.osdselect.$/i.test(type?.text ?? "");
    return selects ? texts("value", new Layouts(cursor.analysis.names).selectors, typing) : [];
  }
  const call = typing.argument && openCall(typing.argument, cursor);
  return (choicesOf(call && parameterOf(call.target, call.parameter)) ?? []).flatMap((label) => {
    const target = osdLibrary.globals.find(label);
    return target ? named([target]) : texts("value", [label], typing);
  });
}

/** Values are put into strings and commands alike. */
function completeText(typing: Typing, cursor: Cursor<Model>): Completion {
  const placeholder = /(?:\$|(?<!\w)%)\w*$/.exec(typing.typed.slice(-80))?.[0];
  if (placeholder === undefined) return { start: typing.start, suggestions: choicesAt(typing, cursor) };
  const suggestions = placeholder.startsWith("%")
    ? words("value", ROLES)
    : named(namesAt(cursor).filter(({ name }) => name.startsWith("$")));
  return { start: cursor.offset - placeholder.length, suggestions };
}

export function complete(cursor: Cursor<Model>): Completion | undefined {
  const { source } = cursor.analysis;
  const typing = new Typing(tokensOf(source), cursor.offset);
  const { start, current, previous, before } = typing;
  if (current?.kind === "string" && previous?.text.toLowerCase() === "#include") {
    const base = source.path.slice(0, source.path.lastIndexOf("/") + 1);
    return completePath(cursor, typing, { base, extensions: universal.extensions, keepsExtension: true });
  }
  if (current?.kind === "string" || current?.kind === "text") return completeText(typing, cursor);
  const head = before[0]?.text.toLowerCase();
  if (!typing.isInCode || head === "function") return undefined;
  const startsStatement = (index: number): boolean => !before.at(index) || isMark(before.at(index), "{", "}");
  if (isMark(previous, "*") && startsStatement(-2)) return { start, suggestions: named(universalLibrary.commands.all) };
  const choices = choicesAt(typing, cursor);
  if (head === "event") return { start, suggestions: choices };
  const keywords = startsStatement(-1) ? words("keyword", KEYWORDS) : [];
  return { start, suggestions: [...choices, ...named(namesAt(cursor)), ...keywords], isGeneral: true };
}

export function callAt(cursor: Cursor): OpenCall | undefined {
  const { call, before, current, typed } = new Typing(tokensOf(cursor.analysis.source), cursor.offset);
  if (current?.kind !== "text")
    return call && call.lead?.text.toLowerCase() !== "function" ? openCall(call, cursor) : undefined;
  const target = universalLibrary.commands.find(before.at(-1)?.text ?? "");
  const finished = typed.trimStart().split(/[\s,]+/).length - 1;
  return target && { target, parameter: Math.max(0, Math.min(finished, target.params.length - 1)) };
}
