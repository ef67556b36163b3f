import { isSymbol, type ScriptSymbol, type Target } from "../compiler/core/symbols.js";
import { formatSignature } from "../compiler/libraries/signature.js";
import type { Script } from "./view.js";

const MOST_CHOICES = 12;

/** Such as `Touch(index): int`. */
export function headingOf(target: Target): string {
  if (!isSymbol(target)) return formatSignature(target);
  const { name, parameters, type } = target;
  return `${name}${parameters ? `(${parameters.join(", ")})` : ""}${type && type !== "null" ? `: ${type}` : ""}`;
}

/** The comments that stand alone on the lines just above a declaration. */
function commentAbove({ source, extent, kind }: ScriptSymbol, { editor }: Script): string {
  if (kind === "parameter" || kind === "script") return "";
  const lines: string[] = [];
  let below = source.lineAt(extent.start);
  const comments = editor.tokens(source).filter((token) => token.kind === "comment" && token.end <= extent.start);
  for (const { start, end, text } of comments.reverse()) {
    const { line, column } = source.positionAt(start);
    if (source.lineAt(end) !== below - 1 || /\S/.test(source.lineText(line).slice(0, column - 1))) break;
    lines.unshift(
      text
        .replace(/^(\/\/+|\/\*+|#+)/, "")
        .replace(/\*\/$/, "")
        .trim(),
    );
    below = line;
  }
  return lines.join("\n");
}

/** In Markdown. A script's own comment is escaped, since it was not written as that. */
export function helpOf(target: Target, script: Script): string {
  if (isSymbol(target))
    return commentAbove(target, script)
      .replaceAll(/[!-/:-@[-`{-~]/g, "\\$&")
      .replaceAll("\n", "  \n");
  const { help, choices = [], for: audience } = target;
  const shown = choices.slice(0, MOST_CHOICES).map((choice) => `\`${choice}\``);
  const values = `Values: ${shown.join(", ")}${choices.length > MOST_CHOICES ? ", …" : ""}`;
  return [help, shown.length > 0 && values, audience && `Only for: ${audience}.`].filter(Boolean).join("\n\n");
}
