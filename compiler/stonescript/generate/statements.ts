import { atLeast, Level } from "../../core/code.js";
import { stringLiteral } from "../../core/javascript.js";
import type { OrElse } from "../../core/writer.js";
import type { Branch, Expr, Scope, Stmt, StmtOf, Variable } from "../analyze/model.js";
import { assignment } from "./assignments.js";
import { call } from "./calls.js";
import { storedAs } from "./conversions.js";
import type { Emitter } from "./emitter.js";
import { anyValue, expression, template } from "./expressions.js";
import { writeFunction } from "./functions.js";
import { loop } from "./loops.js";
import { condition } from "./operators.js";

function evaluation(value: Expr, emitter: Emitter): string {
  return `${(value.kind === "call" ? call(value, emitter, true) : expression(value, emitter)).text};`;
}

function conditional({ branches, otherwise }: StmtOf<"if">, emitter: Emitter): void {
  if (branches.length === 0) return;
  emitter.out.choice<OrElse<Branch>>(
    otherwise.length > 0 ? [...branches, { body: otherwise }] : branches,
    ({ condition: written, start = 0 }, followsElse) => {
      if (!written) return undefined;
      const test = atLeast(Level.Conditional, condition(written, emitter));
      if (!followsElse) return emitter.located(`if (${test})`, start);
      return `if (${emitter.takeRisk() ? `$line = ${emitter.lineOf(start)}, ` : ""}${test})`;
    },
    ({ body }) => block(body, emitter),
  );
}

function declaration({ variable, value, before, start }: StmtOf<"declare">, emitter: Emitter, inline: boolean): void {
  if (before === "present") return;
  const { out } = emitter;
  const flag = variable.tracked ? emitter.flagOf(variable) : "";
  const guard = before === "maybe" ? `if (!${flag}) { ` : "";
  const target = `${inline ? (variable.values.length === 1 ? "const " : "let ") : ""}${emitter.nameOf(variable)}`;
  const ending = `;${variable.tracked ? ` ${flag} = true;` : ""}${guard && " }"}`;
  if (value.kind === "lambda") {
    writeFunction(value.func, emitter, (params) => `${guard}${target} = (${params}) => {`, `}${ending}`);
  } else {
    const stored = storedAs(emitter.types.held(variable), expression(value, emitter), emitter);
    out.line(emitter.located(`${guard}${target} = ${stored}${ending}`, start), start);
  }
}

function simpleStatement(node: Exclude<Stmt, { kind: "declare" | "if" | "range" | "each" }>, emitter: Emitter): string {
  switch (node.kind) {
    case "assign":
      return assignment(node, emitter);
    case "evaluate":
      return evaluation(node.value, emitter);
    case "print":
    case "command": {
      const text = emitter.hot
        ? emitter.cold(() => template(node.template, emitter))
        : template(node.template, emitter);
      emitter.risky = true;
      return node.kind === "print" ? `$.print(${text});` : `$.command(${stringLiteral(node.signature.name)}, ${text});`;
    }
    case "return":
      emitter.hazards.returns = true;
      return `return ${node.value ? anyValue(node.value, emitter) : "null"};`;
    default:
      return `${node.kind};`;
  }
}

export function statement(node: Stmt, emitter: Emitter): void {
  switch (node.kind) {
    case "declare":
      return declaration(node, emitter, false);
    case "if":
      return conditional(node, emitter);
    case "range":
    case "each":
      return loop(node, emitter);
    default:
      return emitter.out.line(emitter.located(simpleStatement(node, emitter), node.start), node.start);
  }
}

function block(statements: readonly Stmt[], emitter: Emitter): void {
  for (let index = 0, node = statements[0]; node; node = statements[++index]) statement(node, emitter);
}

/** The body of a function or a loop. A local is declared at its `var` where it can be, and otherwise at the top. */
export function scopeBody(scope: Scope, statements: readonly Stmt[], emitter: Emitter, afterEach?: () => void): void {
  const inline = new Set<Variable>();
  for (const node of statements) {
    // The name of a variable's first declaration is the variable's own.
    if (node.kind === "declare" && node.name === node.variable.name && !node.variable.tracked)
      inline.add(node.variable);
  }
  const early: string[] = [];
  for (const variable of scope.variables.values()) {
    if ((variable.kind !== "var" && variable.kind !== "const") || inline.has(variable)) continue;
    early.push(emitter.nameOf(variable));
    if (variable.tracked) early.push(`${emitter.flagOf(variable)} = false`);
  }
  if (early.length > 0) emitter.out.line(`let ${early.join(", ")};`);
  for (let index = 0, node; (node = statements[index]); index++) {
    if (node.kind === "declare") declaration(node, emitter, inline.has(node.variable));
    else statement(node, emitter);
    afterEach?.();
  }
}
