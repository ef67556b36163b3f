import { spineOf } from "../../core/wide-code.js";
import type { Expression, Statement } from "../parse/syntax.js";

/** Visits statements in source order, those in blocks too. */
export function eachStatement(body: readonly Statement[], visit: (statement: Statement) => void): void {
  for (const statement of body) {
    visit(statement);
    if (statement.kind === "while") eachStatement(statement.body, visit);
    else if (statement.kind === "if") for (const branch of statement.branches) eachStatement(branch.body, visit);
  }
}

/** The outermost expressions of a statement, without those of its blocks. */
export function expressionsOf(statement: Statement): Expression[] {
  switch (statement.kind) {
    case "assign":
      return [statement.target, statement.value];
    case "global":
    case "return":
      return statement.value ? [statement.value] : [];
    case "command":
      return [statement.text];
    case "call":
      return [statement];
    default:
      return (statement.kind === "if" ? statement.branches : [statement])
        .flatMap(({ condition }) => [condition?.left, condition?.right])
        .filter((side) => side !== undefined);
  }
}

/** `inText` says that the node is a placeholder in a string or command. */
export type Visitor = (node: Expression, inText: boolean) => void;

/** Visits the parts of an expression, and then the whole. */
export function eachPart(node: Expression, visit: Visitor, inText = false): void {
  if (node.kind === "binary") {
    const [first, links] = spineOf(node);
    eachPart(first, visit);
    for (const link of links) {
      eachPart(link.right, visit);
      if (link !== node) visit(link, false);
    }
  } else if (node.kind === "call") {
    for (const arg of node.args) eachPart(arg, visit);
  } else if (node.kind === "reference") {
    if (node.key) eachPart(node.key, visit, inText);
  } else if (node.kind === "text") {
    for (const part of node.parts)
      if (typeof part !== "string" && part.kind === "reference") eachPart(part, visit, true);
  }
  visit(node, inText);
}

export function eachExpression(body: readonly Statement[], visit: Visitor): void {
  eachStatement(body, (statement) => {
    for (const node of expressionsOf(statement)) eachPart(node, visit);
  });
}
