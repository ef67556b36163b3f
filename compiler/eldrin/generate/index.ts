import { stringLiteral } from "../../core/javascript.js";
import type { ExportedFunction, GeneratedCode } from "../../core/language.js";
import { Links } from "../../core/links.js";
import type { CodeLine } from "../../core/writer.js";
import type { Func, Model, Variable } from "../analyze/model.js";
import type { Statement } from "../parse/syntax.js";
import { Emitter, functionName } from "./emitter.js";
import { statement } from "./statements.js";

function writeVariables(variables: Iterable<Variable>, emitter: Emitter): void {
  for (const { kind, name, type } of variables)
    if (kind === "variable") emitter.out.line(`let ${emitter.variable(name.text)} = ${type === "string" ? '""' : 0};`);
}

/** Only a body that can fail keeps track of its line, and only one that calls functions counts toward the depth. */
function writeBody(body: readonly Statement[], start: number, emitter: Emitter): void {
  const { out, counts } = emitter;
  const [mark, before] = [out.lines.length, { ...counts }];
  for (const node of body) statement(node, emitter);
  const last = body.at(-1);
  if (!last || (last.kind !== "return" && !emitter.resolution.tails.has(last))) out.line("return 0;");
  if (counts.hazards === before.hazards) return;
  const lines = out.cut(mark);
  const nests = counts.scriptCalls > before.scriptCalls;
  out.line(`let $line = ${emitter.source.lineAt(start)};`);
  if (nests) out.line(`${emitter.runtime("enter")}();`);
  out.open("try {");
  out.paste(lines);
  const cleanup = nests ? ` finally { ${emitter.runtime("leave")}(); }` : "";
  out.close(`} catch ($error) { throw ${emitter.runtime("locate")}($error, $file, $line); }${cleanup}`);
}

function writeFunction(func: Func, emitter: Emitter): void {
  const { params, body, start } = func.node;
  // Of two parameters with one name, the later is meant.
  const names = params.map((param) =>
    func.locals.get(param.text)?.name === param ? emitter.variable(param.text) : emitter.temporary("unused"),
  );
  emitter.out.open(`function ${functionName(func)}(${names.join(", ")}) {`, start);
  writeVariables(func.locals.values(), emitter);
  writeBody(body.body, start, emitter);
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
  const emitter = new Emitter(source, resolution, links);
  const { out } = emitter;
  const mentions = (text: string): boolean => source.text.includes(`"${text}"`) || source.text.includes(`\`${text}\``);
  const damageEvent = mentions("damaged") && !mentions("take_damage") ? "damaged" : "take_damage";
  const header = `${emitter.runtime("program")}(${stringLiteral(source.path)}, "${damageEvent}", ($self, $file) => {`;
  out.open(`const ${name} = ${header}`);
  writeVariables(resolution.globals.values(), emitter);
  for (const func of resolution.functions) writeFunction(func, emitter);
  out.open("function $main() {");
  writeBody(body, 0, emitter);
  out.close();
  out.line("");
  const functions = latestFunctions(model).map((func) => `["${func.node.name.text}", ${functionName(func)}]`);
  out.line(`return { main: $main, functions: [${functions.join(", ")}] };`);
  out.close("});");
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
