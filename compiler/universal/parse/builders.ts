import type { Builders } from "../../../grammar/generated/universal.js";
import type {
  Call,
  Comparison,
  Condition,
  Expression,
  Integer,
  Name,
  Operator,
  Piece,
  Reference,
  Text,
} from "./syntax.js";
import { textOf } from "./text.js";

type PieceRule =
  | "Open"
  | "Close"
  | "Include"
  | "Event"
  | "Function"
  | "Global"
  | "ElseIf"
  | "Else"
  | "If"
  | "While"
  | "Return"
  | "Command"
  | "Assign";

export interface Results
  extends Record<PieceRule, Piece>, Record<"Expression" | "KeyName" | "Word" | "Group" | "Negation", Expression> {
  Line: Piece[];
  Condition: Condition;
  Result_none: undefined;
  Reference: Reference;
  Call: Call;
  Integer: Integer;
  Quoted: Text;
  Variable: Name;
  Name: Name;
}

const COMPARISONS: Readonly<Record<string, Comparison>> = {
  "=": "===",
  "==": "===",
  "!=": "!==",
  "<>": "!==",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};

function nameAt(text: string, start: number): Name {
  return { text, id: text.toLowerCase(), start, end: start + text.length };
}

function binary(left: Expression, operator: Operator, right: Expression): Expression {
  return { kind: "binary", operator, left, right, start: left.start, end: right.end };
}

function applyPrecedence(first: Expression, operators: readonly string[], operands: readonly Expression[]): Expression {
  let finish = (last: Expression): Expression => last;
  let product = first;
  operands.forEach((operand, index) => {
    const operator = operators[index] as Operator;
    if (operator === "*" || operator === "/") {
      product = binary(product, operator, operand);
    } else {
      const sum = finish(product);
      finish = (last) => binary(sum, operator, last);
      product = operand;
    }
  });
  return finish(product);
}

/** A `//` starts a comment only after white space, so that a URL survives. */
function commandText(rest: string, start: number): Text {
  const comment = rest.search(/\s\/\//);
  const kept = (comment < 0 ? rest : rest.slice(0, comment)).trimEnd();
  const raw = kept.trimStart();
  return textOf(raw, start + kept.length - raw.length, 0);
}

export const builders: Builders<Results> = {
  Line: (pieces) => pieces,
  Open: (_brace, start, end) => ({ kind: "open", start, end }),
  Close: (_brace, start, end) => ({ kind: "close", start, end }),
  Include: (_keyword, path, start, end) => ({ kind: "include", path, start, end }),
  Event: (_keyword, _open, type, _comma, selector, _close, start, end) => ({
    kind: "event",
    type,
    selector,
    body: [],
    start,
    end,
  }),
  Function: (_keyword, name, _open, params, _close, start, end) => ({
    kind: "function",
    name,
    params,
    body: [],
    start,
    end,
  }),
  Global: (_keyword, name, _equals, value, start) => ({ kind: "global", name, value, start, end: (value ?? name).end }),
  ElseIf: (_else, _if, condition, start, end) => ({ kind: "branch", continues: true, condition, body: [], start, end }),
  Else: (_else, start, end) => ({ kind: "branch", continues: true, condition: undefined, body: [], start, end }),
  If: (_if, condition, start, end) => ({ kind: "branch", continues: false, condition, body: [], start, end }),
  While: (_while, condition, start, end) => ({ kind: "while", condition, body: [], start, end }),
  Return: (keyword, value, start) => ({ kind: "return", value, start, end: start + keyword.length }),
  Command(word, rest, start) {
    const text = commandText(rest, start + word.length);
    return { kind: "command", name: nameAt(word.slice(1), start + 1), text, start, end: text.end };
  },
  Assign(target, sign, value, start) {
    const operator = sign === "=" ? undefined : (sign[0] as Operator);
    return { kind: "assign", target, operator, value, start, end: value.end };
  },
  Condition: (_open, left, sign, right, _close, start, end) => ({
    left,
    comparison: COMPARISONS[sign ?? ""],
    right,
    start,
    end,
  }),
  Result_none: () => undefined,
  Expression: applyPrecedence,
  Reference: (name, _open, key, _close, start, end) => ({
    kind: "reference",
    name,
    key,
    start,
    end: key ? end : name.end,
  }),
  KeyName: (text, _close, start) => ({ kind: "key", ...nameAt(text, start) }),
  Call: (name, _open, args, _close, _start, end) => ({ kind: "call", name, args, start: name.start, end }),
  Word: (name) => ({ kind: "word", ...name }),
  Group: (_open, inner) => inner,
  Negation: (_minus, operand, start) => binary({ kind: "integer", value: 0, start, end: start + 1 }, "-", operand),
  Integer: (digits, start, end) => ({ kind: "integer", value: Number(digits), start, end }),
  Quoted: (quoted, start) => textOf(quoted.slice(1, -1), start + 1, 1),
  Variable: (text, start) => nameAt(text, start),
  Name: (text, start) => nameAt(text, start),
};
