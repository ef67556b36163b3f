import type { ParameterInformation, SignatureHelp } from "vscode-languageserver";
import { isSymbol } from "../../compiler/core/symbols.js";
import { headingOf, helpOf } from "../describe.js";
import type { Script } from "../view.js";

/** Where each parameter stands in a heading such as `Sub(text: string, start: int): string`. */
function parametersIn(heading: string): ParameterInformation[] {
  const open = heading.indexOf("(") + 1;
  const list = open > 0 ? heading.slice(open, heading.indexOf(")", open)) : "";
  return Array.from(list.matchAll(/[^, ][^,]*/g), ({ 0: text, index }) => ({
    label: [open + index, open + index + text.length],
  }));
}

export function signatureHelp(script: Script, offset: number): SignatureHelp | null {
  const call = script.editor.callAt(script.cursorAt(offset));
  if (!call) return null;
  const { target, parameter } = call;
  if (isSymbol(target) ? !target.parameters : target.kind === "value") return null;
  const label = headingOf(target);
  const parameters = parametersIn(label);
  const hasRest = !isSymbol(target) && target.params.at(-1)?.rest;
  return {
    signatures: [{ label, parameters, documentation: { kind: "markdown", value: helpOf(target, script) } }],
    activeSignature: 0,
    activeParameter: hasRest ? Math.min(parameter, parameters.length - 1) : parameter,
  };
}
