import { stringLiteral } from "../../core/javascript.js";
import type { Span } from "../../core/source.js";
import type { OrElse } from "../../core/writer.js";
import { partOf } from "../analyze/fields.js";
import type { Variable } from "../analyze/model.js";
import type { Access, Arm, Assign, Expression, For, If, Let, Match, Statement } from "../parse/syntax.js";
import { type Emitter, primary, type Typed } from "./emitter.js";
import { arithmetic, comparison, expression, storeOf } from "./expressions.js";

/** Gives the code that `write` makes, and what must come before it so that a failure knows its line. */
function located(node: Span, emitter: Emitter, write: () => string): [mark: string, code: string] {
  const before = emitter.counts.hazards;
  const code = write();
  return [emitter.counts.hazards > before ? `$line = ${emitter.source.lineAt(node.start)}` : "", code];
}

function simple(node: Span, emitter: Emitter, write: () => string): void {
  const [mark, code] = located(node, emitter, write);
  emitter.out.line(mark ? `${mark}; ${code};` : `${code};`, node.start);
}

function inline(node: Expression, emitter: Emitter, convert: (code: Typed) => Typed): string {
  const [mark, code] = located(node, emitter, () => convert(expression(node, emitter)).text);
  return mark ? `(${mark}, ${code})` : code;
}

function variableOf(node: Access | Let, { resolution }: Emitter): Variable {
  const binding = resolution.bindings.get(node);
  if (binding?.kind === "variable" || binding?.kind === "parameter") return binding;
  throw new Error(`\`${node.name.text}\` is no variable, so its script cannot be generated`);
}

function assignment({ target, operator, value }: Assign, emitter: Emitter): string {
  const binding = target.kind === "access" ? emitter.resolution.bindings.get(target) : undefined;
  if (target.kind !== "access" || !binding) throw new Error("A bad assignment cannot be generated");
  const given = expression(value, emitter);
  const result = emitter.value(
    operator === "=" ? given : arithmetic(operator.charAt(0), expression(target, emitter), given, emitter),
  );
  if (binding.kind === "store")
    return `${storeOf(binding.store)}.write(${stringLiteral(binding.path)}, ${result.text})`;
  const name = emitter.variable(variableOf(target, emitter));
  if (!target.fields[0]) return `${name} = ${result.text}`;
  const part = partOf(target.fields[0].text);
  if (part === undefined) return result.text;
  if (part === "text") return `${name} = ${emitter.helper("withText", "any", result, name).text}`;
  return `${name} = ${emitter.helper("withParts", "any", result, name, `"${part}"`).text}`;
}

function writeIf({ branches, otherwise }: If, emitter: Emitter): void {
  emitter.out.choice<OrElse<If["branches"][number]>>(
    otherwise ? [...branches, { body: otherwise }] : branches,
    ({ test }) => test && `if (${inline(test, emitter, (code) => emitter.condition(code))})`,
    ({ body }) => statement(body, emitter),
  );
}

/** Patterns of one kind make a `switch` on the subject. Mixed ones make it a `switch` on comparisons. */
function writeMatch(node: Match, emitter: Emitter): void {
  const { out } = emitter;
  const arms = node.arms.filter((arm): arm is Arm => arm.kind === "arm");
  const patterns = arms.flatMap(({ pattern }) => pattern ?? []);
  const [first] = patterns;
  const isMixed = patterns.some(({ kind }) => kind !== first?.kind);
  const subject = inline(node.subject, emitter, (code) => {
    if (isMixed) return emitter.value(code);
    if (first?.kind !== "text") return emitter.number(code);
    return code.type === "string" ? code : emitter.helper("textToMatch", "any", code, stringLiteral(first.value));
  });
  const held = primary(isMixed ? emitter.temporary("subject") : "", "any");
  if (isMixed) out.line(`const ${held.text} = ${subject};`, node.start);
  out.open(`switch (${isMixed ? "true" : subject}) {`, node.start);
  const fallback = arms.findLast(({ pattern }) => !pattern);
  for (const { pattern, body, start } of [...arms.filter((arm) => arm.pattern), ...(fallback ? [fallback] : [])]) {
    const label = pattern && expression(pattern, emitter);
    out.open(
      label ? `case ${(isMixed ? comparison("==", held, label, emitter) : label).text}: {` : "default: {",
      start,
    );
    statement(body, emitter);
    out.line("break;");
    out.close();
  }
  out.close();
}

function writeFor(node: For, emitter: Emitter): void {
  const { out } = emitter;
  for (const start of node.starts) statement(start, emitter);
  const passes = emitter.temporary("passes");
  const tests = node.tests.map((test) => inline(test, emitter, (code) => emitter.condition(code)));
  out.open(`for (let ${passes} = 1; ${tests.join(", ")}; ${passes}++) {`, node.start);
  out.line(`${emitter.runtime("pass")}(${passes}, ${emitter.source.lineAt(node.start)});`, node.start);
  emitter.counts.hazards++;
  emitter.weigh(node);
  for (const part of [node.body, ...node.steps]) statement(part, emitter);
  out.close();
}

export function statement(node: Statement, emitter: Emitter): void {
  const valueOf = (value: Expression): string => emitter.value(expression(value, emitter)).text;
  switch (node.kind) {
    case "let":
      return simple(node, emitter, () => `${emitter.variable(variableOf(node, emitter))} = ${valueOf(node.value)}`);
    case "assign":
      return simple(node, emitter, () => assignment(node, emitter));
    case "return":
      return simple(node, emitter, () => `return ${node.value ? valueOf(node.value) : 0}`);
    case "evaluate":
      return simple(node, emitter, () =>
        emitter.resolution.tails.has(node)
          ? `return ${valueOf(node.value)}`
          : expression(node.value, emitter).text.replace(/ \?\? 0$/, ""),
      );
    case "if":
      return writeIf(node, emitter);
    case "match":
      return writeMatch(node, emitter);
    case "for":
      return writeFor(node, emitter);
    case "block":
      return node.body.forEach((inner) => statement(inner, emitter));
    default:
    // Functions are written apart, and the other kinds do nothing.
  }
}
