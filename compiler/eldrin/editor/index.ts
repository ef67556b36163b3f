import type { EditorSupport } from "../../core/editor/support.js";
import { bracedBlocks } from "../../core/editor/tokens.js";
import type { ScriptSymbol } from "../../core/symbols.js";
import type { Model } from "../analyze/model.js";
import { callAt, complete, HANDLERS, NATIVES, STORES } from "./complete.js";
import { KEYWORDS, tokensOf } from "./tokens.js";

/** Eldiron keeps these for its shaders, or for later. */
const RESERVED = /^(import|while|break|inout|int|in|out|float|(vec|ivec|mat)[2-4])$/;

function refuseName(name: string, { kind }: ScriptSymbol): string | undefined {
  if (!/^[A-Za-z_]\w*$/.test(name)) return "a name has only letters, digits and `_`, and starts with no digit";
  if (KEYWORDS.has(name) || RESERVED.test(name)) return "it is a keyword";
  const taken = kind === "function" ? [...HANDLERS, ...NATIVES.map((native) => native.name)] : STORES;
  return taken.includes(name) ? "it is one of the game's names" : undefined;
}

function refuseRename({ kind, name }: ScriptSymbol): string | undefined {
  if (name.includes(".")) return "other scripts and the project's data may use this path";
  return kind === "function" && HANDLERS.includes(name) ? "Eldiron calls it by that name" : undefined;
}

export const eldrinEditor: EditorSupport<Model> = {
  tokens: tokensOf,
  blocks: (source) => bracedBlocks(tokensOf(source)),
  complete,
  callAt,
  refuseName,
  refuseRename,
};
