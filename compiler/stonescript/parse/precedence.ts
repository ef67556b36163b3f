import type { Chain, Expression, Operator } from "./syntax.js";

/** A higher level binds tighter. */
export const LEVELS: Readonly<Record<Operator, number>> = {
  "|": 1,
  "&": 2,
  "=": 3,
  "!": 3,
  "<": 3,
  ">": 3,
  "<=": 3,
  ">=": 3,
  "+": 4,
  "-": 4,
  "*": 5,
  "/": 5,
  "%": 5,
};

/** Groups a flat run of operands into one chain per precedence level. */
export function applyPrecedence(
  head: Expression,
  operators: readonly Operator[],
  operands: readonly Expression[],
): Expression {
  const operator = operators[0];
  const operand = operands[0];
  if (operators.length > 1 || !operator || !operand) return climbFrom(head, operators, operands);
  const link = { operator, operand };
  const rest = [link];
  return { kind: "chain", first: head, rest, start: head.start, end: operand.end };
}

function climbFrom(head: Expression, operators: readonly Operator[], operands: readonly Expression[]): Expression {
  let next = 0;

  function climb(left: Expression, loosest: number): Expression {
    let first = left;
    for (let operator = operators[next]; operator && LEVELS[operator] >= loosest;) {
      const level = LEVELS[operator];
      const rest: Chain<Expression>["rest"][number][] = [];
      let end = first.end;
      for (; operator && LEVELS[operator] === level; operator = operators[next]) {
        const operand = climb(operands[next++] ?? head, level + 1);
        rest.push({ operator, operand });
        end = operand.end;
      }
      first = { kind: "chain", first, rest, start: first.start, end };
    }
    return first;
  }

  return climb(head, 0);
}
