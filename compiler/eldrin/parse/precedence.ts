export const LEVELS = [["||"], ["&&"], ["==", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"]];
const PRECEDENCE = new Map(LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level])));

/** Builds the tree of `first operators[0] rest[0] ...`. Scripts and formulas rank their operators alike. */
export function applyPrecedence<Node>(
  first: Node,
  operators: readonly string[],
  rest: readonly Node[],
  join: (left: Node, operator: string, right: Node) => Node,
): Node {
  if (rest.length === 0) return first;
  let next = 0;
  function climb(start: Node, least: number): Node {
    let left = start;
    for (;;) {
      const operator = operators[next] ?? "";
      const operand = rest[next];
      const level = PRECEDENCE.get(operator) ?? -1;
      if (operand === undefined || level < least) return left;
      next++;
      left = join(left, operator, climb(operand, level + 1));
    }
  }
  return climb(first, 0);
}
