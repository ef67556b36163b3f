/** Whether a tree of plain nodes is higher than `limit`. Later phases recurse on it, so they need a bound. */
export function isHigherThan(node: unknown, limit: number): boolean {
  if (typeof node !== "object" || node === null) return false;
  if (Array.isArray(node)) return node.some((item) => isHigherThan(item, limit));
  return limit === 0 || Object.values(node).some((child) => isHigherThan(child, limit - 1));
}
