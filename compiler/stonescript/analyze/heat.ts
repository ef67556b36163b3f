import { floorIndex, type Span } from "../../core/source.js";
import type { Func, Resolution } from "./model.js";

/** Finds the span that holds an offset, among spans of which only the outermost count. */
function finder<Found extends Span>(spans: readonly Found[]): (offset: number) => Found | undefined {
  const outermost: Found[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start))
    if (span.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(span);
  const starts = outermost.map(({ start }) => start);
  return (offset) => {
    const span = outermost[floorIndex(starts, offset)];
    return span && span.start <= offset && offset < span.end ? span : undefined;
  };
}

/** The functions that a loop or a recursion leads to, which may run any number of times in a frame. */
export function hotFunctions({ functions, loops, allCalls }: Resolution): Set<Func> {
  if (functions.size === 0) return new Set();
  const loopAt = finder(loops);
  const callers = Array.from(functions.values(), (func) => ({
    start: func.extent.start,
    end: func.extent.end,
    func,
    callees: [] as Func[],
  }));
  const callerAt = finder(callers);
  const waiting = new Map<Func, number>();
  allCalls.forEach(({ callee, start }) => {
    if (callee.kind !== "function") return;
    if (loopAt(start) || callerAt(start)?.callees.push(callee.func))
      waiting.set(callee.func, (waiting.get(callee.func) ?? 0) + 1);
  });
  // A function is cold once all of its callers are. A call in a loop, or in a cycle, is never crossed off.
  const calleesOf = new Map(callers.map(({ func, callees }) => [func, callees]));
  const cold = [...calleesOf.keys()].filter((func) => !waiting.has(func));
  for (const func of cold) {
    for (const callee of calleesOf.get(func) ?? []) {
      const left = (waiting.get(callee) ?? 0) - 1;
      if (left > 0) waiting.set(callee, left);
      else if (waiting.delete(callee)) cold.push(callee);
    }
  }
  return new Set(waiting.keys());
}
