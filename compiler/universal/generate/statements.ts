import { stringLiteral } from "../../core/javascript.js";
import { isSignature } from "../analyze/names.js";
import type { Assign, Condition, If, Simple, Statement } from "../parse/syntax.js";
import type { Emitter } from "./emitter.js";
import { arithmetic, asInt, condition, expression, integer, primary, slotOf } from "./expressions.js";

function assignment({ target, operator, value }: Assign, emitter: Emitter): string {
  const updated = (current: string, isInt: boolean): string =>
    (operator
      ? arithmetic(asInt(primary(current), isInt, emitter), operator, integer(value, emitter), emitter)
      : expression(value, emitter)
    ).text;
  const slot = slotOf(target, emitter);
  if (slot) {
    emitter.hazards.fails++;
    const { table, key } = slot;
    if (!operator || /^("\w*"|[\w$]+)$/.test(key.text))
      return `${table}.set(${key.text}, ${updated(`${table}.get(${key.text})`, false)});`;
    return `{ const $key = ${key.text}; ${table}.set($key, ${updated(`${table}.get($key)`, false)}); }`;
  }
  const variable = emitter.scope.find(target.name);
  if (!variable || isSignature(variable)) throw new Error(`The checker let ${target.name.text} be assigned`);
  const name = emitter.codeOf(variable);
  return `${name} = ${updated(name, emitter.types.isInt(target, emitter.scope))};`;
}

export function simple(node: Simple, emitter: Emitter): string {
  switch (node.kind) {
    case "assign":
      return assignment(node, emitter);
    case "global": {
      const variable = emitter.scope.names.globals.get(node.name.id);
      return variable && node.value ? `${emitter.codeOf(variable)} = ${expression(node.value, emitter).text};` : "";
    }
    case "command":
      emitter.hazards.fails++;
      return `$.command(${stringLiteral(node.name.id)}, ${expression(node.text, emitter).text});`;
    case "call":
      return `${expression(node, emitter).text.replace(/^\((yield .*)\)$/, "$1")};`;
  }
}

/** Gives the code, and the assignment that must come first if it can fail. */
function located(offset: number, emitter: Emitter, write: () => string): [code: string, mark: string | undefined] {
  const before = emitter.hazards.fails;
  const code = write();
  return [code, emitter.hazards.fails > before ? `$line = ${emitter.lineOf(offset)}` : undefined];
}

function test(node: Condition, emitter: Emitter): string {
  const [code, mark] = located(node.start, emitter, () => condition(node, emitter));
  return mark ? `(${mark}, ${code})` : code;
}

function writeIf({ branches }: If, emitter: Emitter): void {
  emitter.out.choice(
    branches,
    ({ condition: written }) => written && `if (${test(written, emitter)})`,
    ({ body }) => writeBody(body, emitter),
  );
}

export function writeBody(body: readonly Statement[], emitter: Emitter): void {
  const { out } = emitter;
  for (const node of body) {
    if (node.kind === "if") {
      writeIf(node, emitter);
    } else if (node.kind === "while") {
      out.open(`while (${test(node.condition, emitter)}) {`, node.start);
      emitter.hazards.fails++;
      out.line(`${emitter.runtime("step")}(${emitter.lineOf(node.start)});`);
      emitter.weigh(node.start, node.body);
      writeBody(node.body, emitter);
      out.close();
    } else {
      const [code, mark] = located(node.start, emitter, () =>
        node.kind === "return"
          ? `return ${node.value ? expression(node.value, emitter).text : 0};`
          : simple(node, emitter),
      );
      if (code !== "") out.line(mark ? `${mark}; ${code}` : code, node.start);
    }
  }
}
