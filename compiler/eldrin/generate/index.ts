import { stringLiteral } from "../../core/javascript.js";
import type { ExportedFunction, GeneratedCode } from "../../core/language.js";
import { Links } from "../../core/links.js";
import { nearHelpers } from "../../core/near-helpers.js";
import type { Span } from "../../core/source.js";
import { functionList, WIDEST } from "../../core/wide-code.js";
import type { CodeLine } from "../../core/writer.js";
import type { Func, Model, Variable } from "../analyze/model.js";
import type { Statement } from "../parse/syntax.js";
import { Emitter, functionName } from "./emitter.js";
import { statement } from "./statements.js";

const SMALL_HELPERS = ["leave", "xOf", "add", "subtract", "multiply", "divide", "modulo"];

/** `most` of them are JavaScript's own variables. */
function writeVariables(all: Iterable<Variable>, emitter: Emitter, most = Infinity): void {
  const variables = [...all].filter(({ kind }) => kind === "variable");
  for (const variable of variables.slice(0, most))
    emitter.out.line(
      `let ${emitter.variable(variable)} = ${variable.type === "string" && emitter.specialize ? '""' : 0};`,
    );
  const rest = variables.slice(most);
  rest.forEach((variable, index) => emitter.elements.set(variable, `$locals[${index}]`));
  if (rest.length > 0) emitter.out.line(`const $locals = ${emitter.runtime("zeros")}([], ${rest.length});`);
}

/** Of two parameters with one name, the later is meant. */
function writeHeader(func: Func, emitter: Emitter): void {
  const { params, start } = func.node;
  const isWide = params.length > WIDEST;
  const names = params.map((param, index) => {
    const variable = func.locals.get(param.text);
    if (variable?.name !== param) return emitter.temporary("unused");
    if (isWide) emitter.elements.set(variable, `$arguments[${index}]`);
    return emitter.variable(variable);
  });
  emitter.out.open(`function ${functionName(func)}(${isWide ? "...$arguments" : names.join(", ")}) {`, start);
  if (isWide) emitter.out.line(`${emitter.runtime("zeros")}($arguments, ${params.length});`);
}

/** Only a body that can fail keeps track of its line, and only one that calls functions counts toward the depth. */
function writeBody(body: readonly Statement[], span: Span, emitter: Emitter): void {
  const { out, counts } = emitter;
  const [mark, before] = [out.lines.length, { ...counts }];
  emitter.weigh(span);
  for (const node of body) statement(node, emitter);
  const last = body.at(-1);
  if (!last || (last.kind !== "return" && !emitter.resolution.tails.has(last))) out.line("return 0;");
  for (const line of emitter.chains.takeDeclarations()) out.line(line);
  if (counts.hazards === before.hazards) return;
  const lines = out.cut(mark);
  const nests = counts.scriptCalls > before.scriptCalls;
  out.line(`let $line = ${emitter.source.lineAt(span.start)};`);
  if (nests) out.line(`${emitter.runtime("enter")}();`);
  out.open("try {");
  out.paste(lines);
  const cleanup = nests ? ` finally { ${emitter.runtime("leave")}(); }` : "";
  out.close(`} catch ($error) { throw ${emitter.runtime("locate")}($error, $file, $line); }${cleanup}`);
}

function writeFunction(func: Func, emitter: Emitter): void {
  writeHeader(func, emitter);
  writeVariables(func.locals.values(), emitter, WIDEST);
  writeBody(func.node.body.body, func.node, emitter);
  emitter.out.close();
  emitter.out.line("");
}

function latestFunctions({ resolution }: Model): Func[] {
  return [...new Map(resolution.functions.map((func) => [func.node.name.text, func])).values()];
}

export function exportedFunctions(model: Model): ExportedFunction[] {
  return latestFunctions(model).map(({ node, type }) => ({
    name: node.name.text,
    parameters: node.params.map(({ text }) => ({ name: text, type: "Value" })),
    result: type === "number" || type === "string" ? type : "Value",
  }));
}

/** Declares `name` as the script's program, which the runtime instantiates once for each character or item. */
export function programLines(model: Model, name: string, links: Links): CodeLine[] {
  const { source, resolution, body } = model;
  const emitter = new Emitter(model, links);
  const { out } = emitter;
  const mentions = (text: string): boolean => source.text.includes(`"${text}"`) || source.text.includes(`\`${text}\``);
  const damageEvent = mentions("damaged") && !mentions("take_damage") ? "damaged" : "take_damage";
  writeVariables(resolution.globals.values(), emitter);
  for (const func of resolution.functions) writeFunction(func, emitter);
  out.open("function $main() {");
  writeBody(body, { start: 0, end: 0 }, emitter);
  out.close();
  out.line("");
  const functions = latestFunctions(model).map((func) => `["${func.node.name.text}", ${functionName(func)}]`);
  out.line(`return { main: $main, functions: ${functionList(functions)} };`);
  const lines = out.cut(0);
  const near = nearHelpers(links, "eldrin", ["enter", "pass"], SMALL_HELPERS);
  const parameters = ["$self", "$file", ...near].join(", ");
  out.open(
    `const ${name} = ${emitter.runtime("program")}(${stringLiteral(source.path)}, "${damageEvent}", (${parameters}) => {`,
  );
  out.paste(lines);
  out.close(near.length > 0 ? `}, [${near.join(", ")}]);` : "});");
  out.line("");
  return out.lines;
}

export function startLine(starter: string, links: Links): CodeLine {
  const text = `const $start = (options) => ${links.use("eldrin", starter)}($definition, options);`;
  return { text, depth: 0, origin: undefined };
}

export function generate(model: Model): GeneratedCode {
  const links = new Links();
  const lines = [...programLines(model, "$definition", links), startLine("startScript", links)];
  return { source: model.source, lines, links, functions: exportedFunctions(model) };
}
