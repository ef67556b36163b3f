import { innermostFirst, named } from "../../core/editor/suggestions.js";
import type { Checked, Cursor, Suggestion } from "../../core/editor/support.js";
import { dotted, type Step } from "../../core/editor/typing.js";
import { isSymbol, type ScriptSymbol, scriptSymbol, type Target } from "../../core/symbols.js";
import { natives, nativeTypes } from "../natives.js";
import { layoutOf } from "./tokens.js";

/** A half-typed line is in no block of the tree, so its indentation says which names it sees. */
export function visibleAt({ analysis, symbols, offset }: Cursor): ScriptSymbol[] {
  const openers = layoutOf(analysis.source).openersAt(offset);
  return innermostFirst(symbols.symbols.filter(({ scope }) => !scope || openers.has(scope.start)));
}

/** The next word of each native name that starts with the prefix. */
export function nativesAfter(prefix: string): Suggestion[] {
  const rests = natives.all
    .filter(({ name }) => name.toLowerCase().startsWith(prefix.toLowerCase()))
    .map((target) => ({ target, rest: target.name.slice(prefix.length).split(".") }));
  return rests
    .toSorted((a, b) => a.rest.length - b.rest.length)
    .map(({ target, rest: [label = "", more] }) => (more ? { label, kind: "namespace" } : { label, target }));
}

function exportsOf(script: Checked | undefined): ScriptSymbol[] {
  return script?.symbols.symbols.filter(({ scope }) => !scope) ?? [];
}

function typeOf(target: Target | undefined, { suffix }: Step): string | undefined {
  if (!target || suffix !== (target.kind === "function" ? "call" : undefined)) return undefined;
  if (!isSymbol(target)) return target.result;
  return target.kind === "script" ? target.name : target.type;
}

/** A value of unknown type may be any component, array or imported script. */
function membersOf(type: string | undefined, cursor: Cursor): Target[] {
  const { source, dependencies } = cursor.analysis;
  if (type === undefined || type === "any" || type === "Component") {
    const imported = type === "Component" ? [] : dependencies.flatMap(({ path }) => exportsOf(cursor.load(path)));
    return [...imported, ...[...nativeTypes.values()].flatMap(({ all }) => all)];
  }
  return nativeTypes.get(type)?.all ?? exportsOf(type === source.path ? cursor : cursor.load(type));
}

/** What the last name of a path stands for. */
export function targetOf(path: readonly Step[], cursor: Cursor): Target | undefined {
  const [last, owner] = [path.at(-1), path.slice(0, -1)];
  if (!last) return undefined;
  const native = owner.some(({ suffix }) => suffix) ? undefined : natives.find(dotted(path));
  const ownerEnd = owner.at(-1);
  if (!ownerEnd) {
    if (last.name === "this") return scriptSymbol(cursor.analysis.source);
    return visibleAt(cursor).find(({ name }) => name === last.name) ?? native;
  }
  const isMeant = (member: Target): boolean =>
    isSymbol(member) ? member.name === last.name : member.name.toLowerCase() === last.name.toLowerCase();
  return native ?? membersOf(typeOf(targetOf(owner, cursor), ownerEnd), cursor).find(isMeant);
}

/** What can follow a path and a dot. */
export function continuations(path: readonly Step[], cursor: Cursor): Suggestion[] {
  const last = path.at(-1);
  if (!last) return [];
  const inNamespace = path.some(({ suffix }) => suffix) ? [] : nativesAfter(`${dotted(path)}.`);
  const target = targetOf(path, cursor);
  const type = typeOf(target, last);
  if (type === undefined && (!target || inNamespace.length > 0)) return inNamespace;
  return [...inNamespace, ...named(membersOf(type, cursor))];
}
