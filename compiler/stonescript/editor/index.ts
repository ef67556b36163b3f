import type { EditorSupport } from "../../core/editor/support.js";
import type { ScriptSymbol } from "../../core/symbols.js";
import { FOREIGN_EVENTS } from "../../libraries/foreign.js";
import { stonescriptLibrary } from "../../libraries/stonescript/index.js";
import type { Model } from "../analyze/model.js";
import { natives } from "../natives.js";
import { colorOf } from "./colors.js";
import { callAt, complete } from "./complete.js";
import { artIn, isKeyword, layoutOf, tokensOf } from "./tokens.js";

/** The game calls this member to print an imported script. */
function isPrinter(name: string, { scope }: ScriptSymbol): boolean {
  return name === "ToString" && !scope;
}

function isHandler(name: string, { kind }: ScriptSymbol): boolean {
  return kind === "function" && FOREIGN_EVENTS.includes(name);
}

function refuseName(name: string, symbol: ScriptSymbol): string | undefined {
  if (!/^[A-Za-z_]\w*$/.test(name)) return "a name has only letters, digits and `_`, and starts with no digit";
  if (isKeyword(name) || /^(true|false|null)$/i.test(name)) return "it is a keyword";
  if (isPrinter(name, symbol)) return "the game calls the function of that name to print a script";
  if (isHandler(name, symbol)) return "a library calls the function of that name";
  return natives.find(name) || stonescriptLibrary.commands.find(name) ? "it is one of the game's names" : undefined;
}

function refuseRename(symbol: ScriptSymbol, { source, resolution }: Model): string | undefined {
  const { name, span } = symbol;
  if (isPrinter(name, symbol)) return "the game calls it by that name to print the script";
  if (isHandler(name, symbol)) return "a library calls it by that name";
  // Until its `var` has run, a variable's name is its value.
  const early = resolution.references.find((read) => {
    if (read.kind !== "either" || read.variable.name.start !== span.start || read.otherwise.kind !== "word")
      return false;
    let { scope } = read.otherwise;
    while (scope.kind === "loop" && scope.parent) scope = scope.parent;
    return scope.kind === "script" && read.start < read.variable.extent.end;
  });
  return early && `line ${source.lineAt(early.start)} uses it before its \`var\` has run, where it is plain text`;
}

export const stonescriptEditor: EditorSupport<Model> = {
  tokens: tokensOf,
  blocks: (source) => [...artIn(source), ...layoutOf(source).blocks()],
  complete,
  callAt,
  refuseName,
  refuseRename,
  colorOf,
  bareText: ({ resolution }) => [...resolution.unquoted],
};
