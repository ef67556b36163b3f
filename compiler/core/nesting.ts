/**
 * Whether a tree of plain nodes is higher than `limit`. Later phases recurse on it, so they need a bound.
 * `heightOf` is for a node that they will unfold into several.
 */
export function isHigherThan(node: unknown, limit: number, heightOf?: (node: object) => number): boolean {
  if (typeof node !== "object" || node === null) return false;
  if (Array.isArray(node)) return node.some((item) => isHigherThan(item, limit, heightOf));
  const left = limit - (heightOf?.(node) ?? 1);
  if (left < 0) return true;
  for (const key in node) {
    const child: unknown = node[key as keyof object];
    if (typeof child === "object" && isHigherThan(child, left, heightOf)) return true;
  }
  return false;
}
