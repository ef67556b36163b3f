import type { Hover } from "vscode-languageserver";
import { isSymbol } from "../../compiler/core/symbols.js";
import { headingOf, helpOf } from "../describe.js";
import { rangeOf } from "../positions.js";
import type { Script } from "../view.js";

export function hover(script: Script, offset: number): Hover | null {
  const reference = script.symbols.referenceAt(offset);
  if (!reference) return null;
  const { target, span } = reference;
  const owner = !isSymbol(target) && target.owner ? `${target.owner}.` : "";
  const isElsewhere = isSymbol(target) && target.kind !== "script" && target.source.path !== script.source.path;
  const heading = `(${target.kind}) ${owner}${headingOf(target)}${isElsewhere ? `\nfrom ${target.source.path}` : ""}`;
  const value = `\`\`\`text\n${heading}\n\`\`\`\n${helpOf(target, script)}`.trim();
  return { contents: { kind: "markdown", value }, range: rangeOf(script.source, span) };
}
