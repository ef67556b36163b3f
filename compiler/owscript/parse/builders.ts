import type { Builders } from "../../../grammar/generated/owscript.js";
import type { Span } from "../../core/source.js";
import type * as Syntax from "./syntax.js";
import type { Expression, Operator } from "./syntax.js";

type Suffix = { readonly end: number } & ({ readonly args: readonly Expression[] } | { readonly index: Expression });

export interface Results {
  Line: { readonly line: Syntax.Line; readonly semicolon: Span | undefined };
  Func: Syntax.FuncHeader;
  Parameter: Syntax.Parameter;
  If: Syntax.Line;
  Then: { readonly statement: Syntax.Simple | undefined };
  InlineIf: Syntax.If;
  ElseIf: Syntax.Line;
  Else: Syntax.Line;
  While: Syntax.Line;
  End: Syntax.Line;
  Declaration: Syntax.Declaration;
  Declarator: Syntax.Declaration["declarators"][number];
  Return: Syntax.Simple;
  Semicolon: Span;
  Action_call: Syntax.Simple;
  Action_assign: Syntax.Simple;
  Expression: Expression;
  Prefixed: Expression;
  Group: Expression;
  Reference: Expression;
  Arguments: Extract<Suffix, { args: unknown }>;
  Index: Extract<Suffix, { index: unknown }>;
  Number: Expression;
  Text: Expression;
  Null: Expression;
  Name: Syntax.Name;
}

/** Loosest first. Unlike in C, equality and ordering share a level. */
const LEVELS = ["||", "&&", "== != < <= > >=", "+ -", "* / %"];
const LEVEL_OF = new Map(
  LEVELS.flatMap((operators, level) => operators.split(" ").map((operator) => [operator, level])),
);
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** Groups a flat run of operands into one chain for each level. */
function group(head: Expression, operators: readonly string[], operands: readonly Expression[]): Expression {
  let next = 0;
  const nextLevel = (): number => LEVEL_OF.get(operators[next] ?? "") ?? -1;
  /** Takes in every operator from the level `least` up. */
  function chainFrom(least: number, leftmost: Expression): Expression {
    let first = leftmost;
    for (let level = nextLevel(); level >= least; level = nextLevel()) {
      const rest: { operator: Operator; operand: Expression }[] = [];
      while (nextLevel() === level)
        rest.push({ operator: operators[next] as Operator, operand: chainFrom(level + 1, operands[next++] ?? head) });
      // A copy has no room to spare, which an array that was pushed to has for 16 more.
      first = { kind: "chain", first, rest: rest.slice(), start: first.start, end: rest.at(-1)?.operand.end ?? 0 };
    }
    return first;
  }
  return chainFrom(0, head);
}

function unescaped(text: string): string {
  if (!text.includes("\\")) return text;
  const parts: string[] = [];
  let from = 0;
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", from)) {
    const letter = text.charAt(at + 1);
    parts.push(text.slice(from, at) + (ESCAPES[letter] ?? letter));
    from = at + 2;
  }
  return parts.join("") + text.slice(from);
}

function inlineIf(condition: Expression, statement: Syntax.Simple, start: number): Syntax.If {
  const { end } = statement;
  return { kind: "if", branches: [{ condition, body: [statement], start, end: condition.end }], start, end };
}

export const builders: Builders<Results> = {
  Line: (line, semicolon) => ({ line, semicolon }),
  Func: (_func, name, _open, params, _close, start, end) => ({
    kind: "func",
    name,
    params,
    isBroken: false,
    start,
    end,
  }),
  Parameter: (type, name) => ({ type: type as Syntax.DeclaredType, name }),
  If: (_if, condition, then, start) =>
    then?.statement
      ? inlineIf(condition, then.statement, start)
      : { kind: "open", word: "if", condition, start, end: condition.end },
  Then: (_then, statement) => ({ statement }),
  InlineIf: (_if, condition, _then, statement, start) => inlineIf(condition, statement, start),
  ElseIf: (_elsif, condition, _then, start) => ({ kind: "branch", condition, start, end: condition.end }),
  Else: (_else, start, end) => ({ kind: "branch", condition: undefined, start, end }),
  While: (_while, condition, start) => ({ kind: "open", word: "while", condition, start, end: condition.end }),
  End: (word, start, end) => ({ kind: "end", word: word.slice("end".length) as Syntax.BlockWord, start, end }),
  Declaration(type, declarators, start) {
    const last = declarators.at(-1);
    const end = (last?.value ?? last?.name)?.end ?? start;
    return { kind: "declaration", type: type as Syntax.DeclaredType, declarators, start, end };
  },
  Declarator: (name, _equals, value) => ({ name, value }),
  Return: (word, value, start) => ({ kind: "return", value, start, end: value?.end ?? start + word.length }),
  Semicolon: (_mark, start, end) => ({ start, end }),
  Action_call: (name, { args, end }) => ({ kind: "call", name, args, start: name.start, end }),
  Action_assign: (name, suffix, _equals, value) => ({
    kind: "assign",
    name,
    index: suffix?.index,
    value,
    start: name.start,
    end: value.end,
  }),
  Expression: group,
  Prefixed(operator, operand, start) {
    const { end } = operand;
    // The sign joins the number, so that the least int can be written.
    if (operator === "-" && operand.kind === "literal" && operand.type === "int" && operand.value > 0)
      return { ...operand, value: -operand.value, start };
    return { kind: "unary", operator: operator === "-" ? "-" : "!", operand, start, end };
  },
  Group: (_open, inner, _close, start, end) => Object.assign(inner, { start, end }),
  Reference(name, suffix) {
    const { start, end } = name;
    if (!suffix) return { kind: "name", name, start, end };
    return "args" in suffix
      ? { kind: "call", name, args: suffix.args, start, end: suffix.end }
      : { kind: "index", name, index: suffix.index, start, end: suffix.end };
  },
  Arguments: (_open, args, _close, _start, end) => ({ args, end }),
  Index: (_open, index, _close, _start, end) => ({ index, end }),
  Number: (text, start, end) => ({
    kind: "literal",
    type: text.includes(".") ? "double" : "int",
    value: Number(text),
    start,
    end,
  }),
  Text(text, start, end) {
    return { kind: "literal", type: "string", value: unescaped(text.slice(1, -1)), start, end };
  },
  Null: (_null, start, end) => ({ kind: "literal", type: "null", value: null, start, end }),
  Name: (text, start, end) => ({ text, start, end }),
};
