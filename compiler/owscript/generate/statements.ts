import { stringLiteral } from "../../core/javascript.js";
import type { Span } from "../../core/source.js";
import type { Signature } from "../../libraries/signature.js";
import type { Arm, Declare, Expr, Place, Stmt, Variable } from "../analyze/model.js";
import { asCondition, convert } from "./conversions.js";
import { type Emitter, type Form, formOf, primary } from "./emitter.js";
import { expression, nativeCall, storageOf, undeclared } from "./expressions.js";

export const FIRST_VALUES = { int: "0", double: "0", string: '""', object: "null" } as const;

/** Reading a joined text makes the engine drop the tree of its pieces, which is several times its size. */
function flat(text: string): string {
  return text.trimEnd();
}

/** Writes a line, which first notes its place if it can fail. */
function writeLine({ start }: Span, emitter: Emitter, make: () => string): void {
  const { hazards } = emitter;
  const code = make();
  emitter.out.line(flat(emitter.hazards > hazards ? `$line = ${emitter.lineOf(start)}; ${code}` : code), start);
}

function test(condition: Expr, emitter: Emitter): string {
  const { hazards } = emitter;
  const { text } = asCondition(expression(condition, emitter), emitter);
  return emitter.hazards > hazards ? `$line = ${emitter.lineOf(condition.start)}, ${text}` : text;
}

function declare({ variable, value, rivals, isInLoop, start }: Declare, emitter: Emitter): string {
  const [name, first, site] = [emitter.nameOf(variable), FIRST_VALUES[variable.type], start + 1];
  const parts = rivals.map((rival) => {
    const flag = emitter.flagOf(rival);
    return `if (${flag} && ${flag} !== ${site}) ${emitter.helper("redeclared", "any", stringLiteral(variable.name.text)).text};`;
  });
  if (variable.isTracked) parts.push(`${emitter.flagOf(variable)} = ${site};`);
  const watched = (emitter.watched = { variable, isRead: false });
  const initial = value && convert(expression(value, emitter), formOf(variable.type), emitter).text;
  emitter.watched = undefined;
  // The variable exists afresh before its initialiser runs, and any function may read a global.
  if (initial === undefined || (isInLoop && (watched.isRead || !variable.owner))) parts.push(`${name} = ${first};`);
  if (initial !== undefined) parts.push(`${name} = ${initial};`);
  return parts.join(" ");
}

function assign(place: Place, node: Expr, emitter: Emitter): string {
  const { maybe, sure } = place;
  let value = expression(node, emitter);
  const store = (target: Variable | Signature | undefined): string => {
    if (!target) return `${undeclared(place, emitter).text};`;
    if ("help" in target && !target.writable)
      return `${emitter.helper("fail", "any", `"\`${target.name}\` is a constant"`).text};`;
    const { text, form } = storageOf(target, emitter);
    return `${text} = ${convert(value, form, emitter).text};`;
  };
  if (maybe.length === 0) return store(sure);
  const computed = `const $value = ${value.text};`;
  value = primary("$value", value.form);
  const choices = maybe.map((variable) => `if (${emitter.flagOf(variable)}) ${store(variable)} else `);
  return `{ ${computed} ${choices.join("")}${store(sure)} }`;
}

function conditional(arms: readonly Arm[], result: Form, emitter: Emitter): void {
  emitter.out.choice(
    arms,
    ({ condition }) => condition && `if (${test(condition, emitter)})`,
    ({ body }) => block(body, result, emitter),
  );
}

function loop({ condition, body, start }: Extract<Stmt, { kind: "while" }>, result: Form, emitter: Emitter): void {
  const { out } = emitter;
  const line = emitter.lineOf(start);
  const steps = emitter.weigh(() => {
    out.open(`while (${test(condition, emitter)}) {`, start);
    out.line(`${emitter.helper("step", "any", String(line)).text};`);
    block(body, result, emitter);
  });
  if (steps > 0) out.line(`$line = ${line}; ${emitter.runtime("charge")}(${steps});`);
  out.close();
}

function statement(node: Stmt, result: Form, emitter: Emitter): void {
  const { out } = emitter;
  emitter.work++;
  switch (node.kind) {
    case "declare":
      return writeLine(node, emitter, () => declare(node, emitter));
    case "assign":
      return writeLine(node, emitter, () => assign(node.place, node.value, emitter));
    case "evaluate": {
      const { value } = node;
      return writeLine(
        node,
        emitter,
        () => `${(value.kind === "native" ? nativeCall(value, emitter, false) : expression(value, emitter)).text};`,
      );
    }
    case "return":
      return writeLine(
        node,
        emitter,
        () => `return ${convert(expression(node.value, emitter), result, emitter).text};`,
      );
    case "if":
      return conditional(node.arms, result, emitter);
    case "while":
      return loop(node, result, emitter);
    case "define":
      if (!node.func.isEarly) out.line(`${emitter.flagOf(node.func)} = ${node.start + 1};`, node.start);
  }
}

/** `result` is the form in which the enclosing function gives its value. */
export function block(body: readonly Stmt[], result: Form, emitter: Emitter): void {
  for (const node of body) statement(node, result, emitter);
}
