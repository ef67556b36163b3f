import type { EditorSupport } from "./core/editor/support.js";
import { eldrinEditor } from "./eldrin/editor/index.js";
import { owscriptEditor } from "./owscript/editor/index.js";
import { stonescriptEditor } from "./stonescript/editor/index.js";
import { universalEditor } from "./universal/editor/index.js";

/** By the language's name. It is apart from `languages.ts` so that only the language server loads it. */
export const editors: ReadonlyMap<string, EditorSupport> = new Map<string, EditorSupport>([
  ["stonescript", stonescriptEditor],
  ["owscript", owscriptEditor],
  ["eldrin", eldrinEditor],
  ["universal", universalEditor],
]);
