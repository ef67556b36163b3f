import type { EditorSupport } from "../../core/editor/support.js";
import type { ScriptSymbol } from "../../core/symbols.js";
import { FOREIGN_EVENTS } from "../../libraries/foreign.js";
import { GAME_FILE, nativeFunctions, nativeValues } from "../natives.js";
import { callAt, complete } from "./complete.js";
import { blocksIn, isKeyword, tokensOf } from "./tokens.js";

function isEntry(name: string, { kind, source }: ScriptSymbol): boolean {
  return kind === "function" && name === "main" && source.path.split("/").at(-1)?.toLowerCase() !== GAME_FILE;
}

/** The ui library is told of its events in strings, as in `button.SetPressed("buy")`. */
function isHandler(name: string, { kind, source }: ScriptSymbol): boolean {
  if (kind !== "function") return false;
  return (
    FOREIGN_EVENTS.includes(name) ||
    (/\bSet(Pressed|Down|Up)\b/i.test(source.text) && source.text.includes(`"${name}"`))
  );
}

function refuseRename(symbol: ScriptSymbol): string | undefined {
  if (isEntry(symbol.name, symbol)) return "the server calls it by that name";
  return isHandler(symbol.name, symbol) ? "a library calls it by that name" : undefined;
}

function refuseName(name: string, symbol: ScriptSymbol): string | undefined {
  if (!/^[A-Za-z]\w*$/.test(name)) return "a name starts with a letter, and goes on with letters, digits and `_`";
  if (isKeyword(name)) return "it is a keyword";
  if (isEntry(name, symbol)) return "the server calls the function of that name";
  if (isHandler(name, symbol)) return "a library calls the function of that name";
  return nativeValues.has(name) || nativeFunctions.has(name) ? "it is one of the game's names" : undefined;
}

export const owscriptEditor: EditorSupport = {
  tokens: tokensOf,
  blocks: blocksIn,
  complete,
  callAt,
  refuseName,
  refuseRename,
};
