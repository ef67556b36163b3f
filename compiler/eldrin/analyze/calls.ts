import { didYouMean, quote, type Reporter } from "../../core/diagnostics.js";
import { NUMBER_TYPES, TEXT_TYPES } from "../../libraries/eldiron/commands.js";
import type { Parameter, Signature } from "../../libraries/signature.js";
import { message } from "../messages.js";
import type { Access, Expression, TextLiteral } from "../parse/syntax.js";
import type { ProjectNames, Resolution, Surroundings } from "./model.js";
import { type Names, unknownReference } from "./names.js";
import { typeOf } from "./types.js";

export interface NativeCall {
  readonly node: Access;
  readonly signature: Signature;
  readonly args: readonly Expression[];
}

export function nativeCalls({ bindings }: Resolution): NativeCall[] {
  const calls: NativeCall[] = [];
  for (const [node, binding] of bindings)
    if (binding.kind === "native" && node.kind === "access")
      calls.push({ node, signature: binding.signature, args: node.args ?? [] });
  return calls;
}

export function argumentsOf({ signature: { params }, args }: NativeCall): [Expression, Parameter][] {
  return args.flatMap((arg, index) => {
    const param = params[index] ?? (params.at(-1)?.rest ? params.at(-1) : undefined);
    return param ? [[arg, param]] : [];
  });
}

/** The text between the quotes, which is what a replacement stands in for. */
export function insideOf({ start, end }: TextLiteral): { start: number; end: number } {
  return { start: start + 1, end: end - 1 };
}

/** The names that a project has for an argument, if it is of a kind that a project lists. */
function namesFor(type: string, call: NativeCall, project: ProjectNames): Names | undefined {
  if (type === "item class") return project.itemClasses;
  if (type === "region") return project.regions;
  if (type !== "sector") return undefined;
  const region = call.args[call.signature.params.findIndex((param) => param.type === "region")];
  return (region?.kind === "text" ? project.sectorsByRegion.get(region.value) : undefined) ?? project.sectors;
}

function checkText(
  arg: TextLiteral,
  { type }: Parameter,
  call: NativeCall,
  { project, suggestions }: Surroundings,
  reporter: Reporter,
): void {
  if (typeof type === "string") {
    const names = project && namesFor(type, call, project);
    if (names && !names.has(arg.value))
      reporter.report(insideOf(arg), unknownReference(type, arg.value, names, suggestions));
  } else if (!type.includes(arg.value)) {
    const meant = suggestions.closest(arg.value, () => type);
    const advice = meant === undefined ? { hint: `it takes ${type.join(", ")}` } : didYouMean(meant);
    const text = `\`${call.signature.name}\` does not know ${quote(arg.value)}`;
    reporter.report(insideOf(arg), message("unknown-value", text, advice));
  }
}

export function checkCall(call: NativeCall, resolution: Resolution, around: Surroundings, reporter: Reporter): void {
  const { node, signature } = call;
  if (signature.for === "character" && around.owner === "item")
    reporter.report(
      node.name,
      message("character-only", `\`${signature.name}\` is for characters, and this is an item`),
    );
  for (const [arg, param] of argumentsOf(call)) {
    const type = typeOf(arg, resolution);
    const takes = (what: string, hint: string): void => {
      const text = `\`${signature.name}\` takes ${what} as \`${param.name}\``;
      reporter.report(arg, message("argument-type", text, { hint }));
    };
    const wantsText = typeof param.type !== "string" || TEXT_TYPES.includes(param.type);
    const wantsNumber =
      typeof param.type === "string" && (param.type === "vector" || NUMBER_TYPES.includes(param.type));
    if (wantsText && type === "number") takes("text", 'a number has none; write `"" + n`');
    else if (wantsNumber && type === "string") takes("a number", "text counts as 0");
    else if (arg.kind === "text") checkText(arg, param, call, around, reporter);
  }
}
