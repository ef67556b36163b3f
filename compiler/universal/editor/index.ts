import type { EditorSupport, Section } from "../../core/editor/support.js";
import { bracedBlocks } from "../../core/editor/tokens.js";
import type { ScriptSymbol } from "../../core/symbols.js";
import { osdLibrary } from "../../libraries/osd.js";
import { systemFunction, systemValue } from "../../libraries/universal/index.js";
import type { Model } from "../analyze/index.js";
import { selectorOf } from "../parse/syntax.js";
import { callAt, complete } from "./complete.js";
import { isKeyword, tokensOf } from "./tokens.js";

function refuseName(name: string, { kind }: ScriptSymbol): string | undefined {
  const id = name.toLowerCase();
  if (!(kind === "function" ? /^[a-z_]\w*$/ : /^\$\w+$/).test(id))
    return `a ${kind === "function" ? "function's name starts with a letter" : "variable's name starts with `$`"}, and goes on with letters, digits and \`_\``;
  if (isKeyword(id)) return "it is a keyword";
  return (systemValue(id) ?? systemFunction(id) ?? osdLibrary.globals.find(id)) && "it is one of the game's names";
}

function sections({ names }: Model): Section[] {
  return (names.linked.scripts[0]?.items ?? []).flatMap((item) =>
    item.kind === "event"
      ? [{ name: `${item.type.raw} ${selectorOf(item)}`.trim() || "Event", span: item.type, extent: item }]
      : [],
  );
}

export const universalEditor: EditorSupport<Model> = {
  tokens: tokensOf,
  blocks: (source) => bracedBlocks(tokensOf(source)),
  complete,
  callAt,
  refuseName,
  spell: (name, { kind }) => (kind === "function" || name.startsWith("$") ? name : `$${name}`),
  sections,
};
