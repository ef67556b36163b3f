import type { Builders } from "../../../grammar/generated/stonescript.js";
import { emptyBlock } from "./blocks.js";
import { applyPrecedence } from "./precedence.js";
import type { Arithmetic, Constant, Expression, Line, Name, Operator, TextForm } from "./syntax.js";

type Suffix = (object: Expression) => Expression;
type Effect = (target: Expression) => Line;

type LineRule =
  | "Print"
  | "If"
  | "ElseIf"
  | "Else"
  | "Var"
  | "Func"
  | "Return"
  | "ForRange"
  | "ForEach"
  | "Jump"
  | "Command"
  | "Load"
  | "Action"
  | "Logic";
type ExpressionRule =
  | "Value_expression"
  | "Value_text"
  | "Item_expression"
  | "Item_text"
  | "Expression"
  | "Prefixed"
  | "Access"
  | "Group"
  | "Array"
  | "Quoted"
  | "Art"
  | "Import"
  | "Number"
  | "Path"
  | "Text";

export type Nodes = Record<LineRule, Line> &
  Record<ExpressionRule, Expression> &
  Record<"Arguments" | "Index" | "Member", Suffix> &
  Record<"Effect_assign" | "Effect_step" | "Effect_none", Effect> &
  Record<"Name" | "ScriptPath", Name> &
  Record<"Lambda" | "Parameters", Name[]>;

/** `\n` is a line break and `\"` a quote. Every other backslash stays, as does the second of a pair. */
function unescape(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\[\\n"\r]/g, (escape) => ({ n: "\n", '"': '"', "\r": "\\" })[escape.charAt(1)] ?? escape);
}

function literal(
  type: Constant["type"],
  value: Constant["value"],
  form: TextForm | undefined,
  start: number,
  end: number,
): Constant {
  return { kind: "constant", type, value, form, start, end };
}

function unquoted(form: "bare" | "fallback", text: string, start: number, end: number): Expression {
  const trimmed = text.trimEnd();
  return literal("string", trimmed.replaceAll("\r", ""), form, start, end - (text.length - trimmed.length));
}

function name(text: string, start: number, end: number): Name {
  return { text, start, end };
}

function withSuffix(object: Expression, suffix: Suffix): Expression {
  return suffix(object);
}

/** The one table that turns matches into nodes, for the lowered parser and for ohm-js alike. */
export const builders: Builders<Nodes> = {
  Print: (_mark, text, start, end) => ({ kind: "print", text, start, end }),
  If: (_mark, condition, start, end) => ({ kind: "if", condition, start, end }),
  ElseIf: (_colon, _mark, condition, start, end) => ({ kind: "elseIf", condition, start, end }),
  Else: (_colon, start, end) => ({ kind: "else", start, end }),
  Var: (word, name, _equals, value, start, end) => {
    const constant = word === "const";
    return Array.isArray(value)
      ? { kind: "lambda", constant, name, params: value, body: emptyBlock(end), start, end }
      : { kind: "var", constant, name, value, start, end };
  },
  Func: (_func, name, params, start, end) => ({ kind: "func", name, params, body: emptyBlock(end), start, end }),
  Return: (_return, value, start, end) => ({ kind: "return", value, start, end }),
  ForRange: (_for, name, _equals, from, _dots, to, start, end) => ({
    kind: "range",
    name,
    from,
    to,
    body: emptyBlock(end),
    start,
    end,
  }),
  ForEach: (_for, name, _colon, array, start, end) => ({
    kind: "each",
    name,
    array,
    body: emptyBlock(end),
    start,
    end,
  }),
  Jump: (word, start, end) => ({ kind: word === "break" ? "break" : "continue", start, end }),
  Command: (word, text, start, end) => ({ kind: "command", word, text, start, end }),
  Load: (value) => ({ kind: "evaluate", value, start: value.start, end: value.end }),
  Logic: (_first, _operator, value, start, end) => ({ kind: "evaluate", value, start, end }),
  Action: (target, effect) => effect(target),

  Effect_assign: (sign, value) => (target) => {
    const operator = sign === "=" ? undefined : (sign.charAt(0) as Arithmetic);
    return { kind: "assign", target, operator, value, start: target.start, end: value.end };
  },
  Effect_step: (sign, start, end) => (target) => {
    const value = literal("int", 1, undefined, start, end);
    return { kind: "assign", target, operator: sign === "++" ? "+" : "-", value, start: target.start, end };
  },
  Effect_none: () => (value) => ({ kind: "evaluate", value, start: value.start, end: value.end }),

  Lambda: (_func, params) => params,
  Parameters: (_open, names) => names,
  Value_expression: (value) => value,
  Value_text: (text, start, end) => unquoted("fallback", text, start, end),
  Item_expression: (value) => value,
  Item_text: (text, start, end) => unquoted("fallback", text, start, end),

  Expression: (first, operators, operands) => applyPrecedence(first, operators as Operator[], operands),
  Prefixed: (sign, operand, start) => ({
    kind: "prefix",
    operator: sign === "!" ? "!" : "-",
    operand,
    start,
    end: operand.end,
  }),
  Access: (head, suffixes) => suffixes.reduce(withSuffix, head),
  Arguments: (_open, args, _close, _start, end) => (callee) => ({
    kind: "call",
    callee,
    args,
    start: callee.start,
    end,
  }),
  Index: (_open, index, _close, _start, end) => (object) => ({
    kind: "index",
    object,
    index,
    start: object.start,
    end,
  }),
  Member: (_dot, name) => (object) => ({ kind: "member", object, name, start: object.start, end: name.end }),
  Group: (_open, inner, _close, start, end) => ({ kind: "group", inner, start, end }),
  Array: (_open, items, _comma, _close, start, end) => ({ kind: "array", items, start, end }),
  Quoted: (text, start, end) => literal("string", unescape(text.slice(1, -1)), "quoted", start, end),
  Art: (text, start, end) => literal("string", text.slice("ascii\n".length, -"\nasciiend".length), "art", start, end),
  Import: (word, path, start, end) => ({ kind: "import", fresh: word === "new", path, start, end }),
  Number: (digits, start, end) => literal(digits.includes(".") ? "float" : "int", +digits, undefined, start, end),
  Path: (text, start, end) => ({ kind: "path", text, start, end }),
  Text: (text, start, end) => unquoted("bare", text, start, end),
  ScriptPath: name,
  Name: name,
};
