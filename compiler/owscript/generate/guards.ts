import type { Expr, Stmt } from "../analyze/model.js";

/** Whether it only reads, adds, multiplies and compares numbers, which cannot fail in a script that has been checked. */
function isHarmless(node: Expr): boolean {
  if (node.kind === "literal") return node.type === "int" || node.type === "double";
  if (node.kind === "unary") return isHarmless(node.operand);
  if (node.kind === "chain")
    return (
      isHarmless(node.first) &&
      node.rest.every(({ operator, operand }) => operator !== "/" && operator !== "%" && isHarmless(operand))
    );
  if (node.kind !== "read") return false;
  const { maybe, sure } = node.place;
  return (
    maybe.length === 0 && sure !== undefined && "extent" in sure && (sure.type === "int" || sure.type === "double")
  );
}

function isGuard(node: Stmt): boolean {
  return (
    node.kind === "if" &&
    node.arms.every(
      ({ condition, body }) =>
        (!condition || isHarmless(condition)) &&
        body.every((inner) => inner.kind === "return" && (inner.value.kind === "literal" || isHarmless(inner.value))),
    )
  );
}

/** How many of a function's first statements are such as `if n < 2 then return n`. They need none of a call's bookkeeping. */
export function countGuards(body: readonly Stmt[]): number {
  const index = body.findIndex((node) => !isGuard(node));
  return index < 0 ? body.length : index;
}
