import type { Builders } from "../../../grammar/generated/eldrin.js";
import { applyPrecedence } from "./precedence.js";
import type * as Syntax from "./syntax.js";
import type { Expression, Name, Statement } from "./syntax.js";

export interface Nodes {
  Script: Statement[];
  Opening_if: null;
  Opening_match: null;
  Opening_for: null;
  Opening_function: null;
  Let: Syntax.Let;
  Function: Syntax.FunctionNode;
  Parameter: Name;
  If: Syntax.If;
  Branch: Syntax.Branch;
  Match: Syntax.Match;
  Arm: Syntax.Arm;
  For: Syntax.For;
  Loop: Syntax.Loop;
  Return: Statement;
  Block: Syntax.Block;
  Empty: Statement;
  Action: Syntax.Effect;
  Effect: Syntax.Effect;
  Broken: Syntax.Broken;
  Stray: Syntax.Broken;
  Expression: Expression;
  Prefixed: Expression;
  Group: Expression;
  Access: Syntax.Access;
  Arguments: Expression[];
  Head: Name;
  Name: Name;
  Field: Name;
  Number: Syntax.NumberLiteral;
  Text: Syntax.TextLiteral;
  Constant: Syntax.NumberLiteral;
  Wildcard: null;
}

const NO_FIELDS: readonly Name[] = [];
const nothing = (): null => null;
const name = (text: string, start: number, end: number): Name => ({ text, start, end });

function binary(left: Expression, operator: string, right: Expression): Expression {
  return { kind: "binary", operator, left, right, start: left.start, end: right.end };
}

/** `?:` binds tighter than `&&` and `||`, so its condition is only what follows the last of those. */
function ternary(operands: Expression[], operators: string[], yes: Expression, no: Expression): Expression {
  const cut = operators.findLastIndex((operator) => operator === "&&" || operator === "||") + 1;
  const chain = ([first = no, ...rest]: Expression[], between: string[]): Expression =>
    applyPrecedence(first, between, rest, binary);
  const test = chain(operands.slice(cut), operators.slice(cut));
  const after = operators[cut - 1];
  const last: Expression = { kind: "ternary", test, yes, no, after, start: test.start, end: no.end };
  return chain([...operands.slice(0, cut), last], operators.slice(0, cut));
}

export const builders: Builders<Nodes> = {
  Script: (body) => body,
  Opening_if: nothing,
  Opening_match: nothing,
  Opening_for: nothing,
  Opening_function: nothing,
  Let: (_let, declared, _equals, value, start, end) => ({ kind: "let", name: declared, value, start, end }),
  Function: (_fn, declared, _open, params, _close, body, start, end) => ({
    kind: "function",
    name: declared,
    params,
    body,
    start,
    end,
  }),
  Parameter: (declared) => declared,
  If: (first, _elses, rest, _else, otherwise, start, end) => ({
    kind: "if",
    branches: [first, ...rest],
    otherwise,
    start,
    end,
  }),
  Branch: (_if, test, body, start, end) => ({ test, body, start, end }),
  Match: (_match, subject, _open, arms, closer, start, end) => ({
    kind: "match",
    subject,
    arms,
    closed: closer === "}",
    start,
    end,
  }),
  Arm: (pattern, body, start, end) => ({ kind: "arm", pattern: pattern ?? undefined, body, start, end }),
  For: (_for, loop, body, start, end) => ({ kind: "for", ...loop, body, start, end }),
  Loop: (_open, starts, _first, tests, _second, steps) => ({ starts, tests, steps }),
  Return: (_return, value, ending, start, end) => ({ kind: "return", value, bare: ending !== ";", start, end }),
  Block: (_open, body, closer, start, end) => ({ kind: "block", body, closed: closer === "}", start, end }),
  Empty: (_semicolon, start, end) => ({ kind: "empty", start, end }),
  Action: (effect, ending) => (ending === ";" ? effect : { ...effect, bare: true }),
  Effect: (target, operator, value, start, end) =>
    operator === undefined || value === undefined
      ? { kind: "evaluate", value: target, start, end }
      : { kind: "assign", target, operator, value, start, end },
  Broken: (text, block, _else, otherwise, start, end) => ({
    kind: "broken",
    text,
    parts: [block, otherwise].filter((part) => part !== undefined),
    start,
    end,
  }),
  Stray: (text, start, end) => ({ kind: "broken", text, parts: [], start, end }),
  Expression: (first, operators, rest, _question, yes, _colon, no) =>
    yes && no ? ternary([first, ...rest], operators, yes, no) : applyPrecedence(first, operators, rest, binary),
  Prefixed: (operator, operand, start, end) => ({ kind: "unary", operator, operand, start, end }),
  Group: (_open, inner) => inner,
  Access: (head, args, _dots, fields, start, end) => ({
    kind: "access",
    name: head,
    args,
    fields: fields.length > 0 ? fields : NO_FIELDS,
    start,
    end,
  }),
  Arguments: (_open, args) => args,
  Head: name,
  Name: name,
  Field: name,
  Number: (written, start, end) => ({ kind: "number", value: Math.fround(Number(written)), written, start, end }),
  Text: (written, start, end) => ({ kind: "text", value: written.slice(1, -1), start, end }),
  Constant: (written, start, end) => ({ kind: "number", value: Number(written === "true"), written, start, end }),
  Wildcard: nothing,
};
