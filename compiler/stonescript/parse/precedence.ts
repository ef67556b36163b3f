import type { Chain, Expression, Operator } from "./syntax.js";

/** A higher level binds tighter. */
const LEVELS: Readonly<Record<Operator, number>> = {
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

/** A chain of two operands. It is made in steps, since a literal that holds another is much slower to make. */
export function operation<Operand>(
  first: Operand,
  operator: Operator,
  operand: Operand,
  start: number,
  end: number,
): Chain<Operand> {
  const link = { operator, operand };
  const rest = [link];
  return { kind: "chain", first, rest, start, end };
}

/** Groups a flat run of operands into one chain per precedence level. */
export function applyPrecedence(
  head: Expression,
  operators: readonly Operator[],
  operands: readonly Expression[],
): Expression {
  const operator = operators[0];
  const operand = operands[0];
  if (operators.length === 1 && operator && operand) return operation(head, operator, operand, head.start, operand.end);
  return climb(head, 0, { operators, operands, next: 0 });
}

interface Run {
  readonly operators: readonly Operator[];
  readonly operands: readonly Expression[];
  next: number;
}

/** Joins to `left` as much of the run as binds tighter than `floor`. */
function climb(left: Expression, floor: number, run: Run): Expression {
  const operator = run.operators[run.next];
  const level = operator === undefined ? 0 : LEVELS[operator];
  if (operator === undefined || level <= floor) return left;
  let operand = climb(run.operands[run.next++] ?? left, level, run);
  const link = { operator, operand };
  const rest = [link];
  for (let more; (more = run.operators[run.next]) !== undefined && LEVELS[more] === level;)
    rest.push({ operator: more, operand: (operand = climb(run.operands[run.next++] ?? left, level, run)) });
  return climb({ kind: "chain", first: left, rest, start: left.start, end: operand.end }, floor, run);
}
