import { didYouMean, quote, type Reporter } from "../../core/diagnostics.js";
import { closest } from "../../core/suggest.js";
import { NUMBER_TYPES, TEXT_TYPES } from "../../libraries/eldiron/commands.js";
import type { Parameter, Signature } from "../../libraries/signature.js";
import { message } from "../messages.js";
import type { Access, Expression, TextLiteral } from "../parse/syntax.js";
import type { Resolution, Surroundings } from "./model.js";
import { typeOf } from "./types.js";

export interface NativeCall {
  readonly node: Access;
  readonly signature: Signature;
  readonly args: readonly Expression[];
}

export function nativeCalls({ bindings }: Resolution): NativeCall[] {
  return [...bindings].flatMap(([node, binding]) =>
    binding.kind === "native" && node.kind === "access"
      ? [{ node, signature: binding.signature, args: node.args ?? [] }]
      : [],
  );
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
function namesFor(
  type: Parameter["type"],
  call: NativeCall,
  { itemClasses, regions }: Surroundings,
): readonly string[] | undefined {
  if (type === "item class") return itemClasses;
  if (!regions) return undefined;
  if (type === "region") return ["", ...regions.keys()];
  if (type !== "sector") return undefined;
  const region = argumentsOf(call).find(([, param]) => param.type === "region")?.[0];
  return (region?.kind === "text" ? regions.get(region.value) : undefined) ?? [...regions.values()].flat();
}

function checkText(
  arg: TextLiteral,
  { type }: Parameter,
  call: NativeCall,
  around: Surroundings,
  reporter: Reporter,
): void {
  const names = typeof type === "string" ? namesFor(type, call, around) : type;
  const isMeant = (name: string): boolean =>
    type === "item class" ? name.toLowerCase() === arg.value.toLowerCase() : name === arg.value;
  if (!names || names.some(isMeant)) return;
  const meant = closest(arg.value, names);
  if (typeof type === "string") {
    const text = `there is no ${type} ${quote(arg.value)}`;
    return reporter.report(insideOf(arg), message("unknown-reference", text, didYouMean(meant)));
  }
  const advice = meant === undefined ? { hint: `it takes ${names.join(", ")}` } : didYouMean(meant);
  const text = `\`${call.signature.name}\` does not know ${quote(arg.value)}`;
  reporter.report(insideOf(arg), message("unknown-value", text, advice));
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
    const wantsNumber = typeof param.type === "string" && [...NUMBER_TYPES, "vector"].includes(param.type);
    if (wantsText && type === "number") takes("text", 'a number has none; write `"" + n`');
    else if (wantsNumber && type === "string") takes("a number", "text counts as 0");
    else if (arg.kind === "text") checkText(arg, param, call, around, reporter);
  }
}
