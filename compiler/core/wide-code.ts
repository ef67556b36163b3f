// A script may be flat and very long where JavaScript may not: engines parse nested calls by recursion, and keep
// arguments and variables on the stack. Ordinary scripts come near none of these sizes.
import { type Code, Level } from "./code.js";

/** Code that is no longer than this cannot nest deep. */
const LONGEST_NESTED = 500;
/** More arguments, parameters or variables than this are kept in an array. */
export const WIDEST = 1000;

/** The arguments of a call. */
export function argumentList(args: readonly string[]): string {
  return args.length > WIDEST ? `...[${args.join(", ")}]` : args.join(", ");
}

/** An array of many declared functions. Once a closure names them, they live on the heap. */
export function functionList(entries: readonly string[]): string {
  return entries.length > WIDEST ? `(() => [${entries.join(", ")}])()` : `[${entries.join(", ")}]`;
}

/** The operations of `a + b + c`, which lean left, in the order in which they run. It takes no recursion. */
export function spineOf<Binary extends { readonly kind: string; readonly left: { readonly kind: string } }>(
  last: Binary,
): [first: Binary["left"], links: Binary[]] {
  const links: Binary[] = [];
  let node: Binary["left"] = last;
  for (; node.kind === last.kind; node = (node as Binary).left) links.push(node as Binary);
  return [node, links.toReversed()];
}

/** Writes chains of operators. A long one becomes `($part1 = a + b, $part1 = $part1 + c, …)`. */
export class Chains<Typed extends Code> {
  private depth = 0;
  private readonly used = new Set<string>();

  /** `restate` gives other code for the same value. */
  constructor(private readonly restate: (value: Typed, code: Code) => Typed) {}

  fold<Link>(first: Typed, links: readonly Link[], apply: (left: Typed, link: Link) => Typed): Typed {
    const name = `$part${++this.depth}`;
    const steps: string[] = [];
    let left = first;
    for (const link of links) {
      if (left.text.length > LONGEST_NESTED) {
        steps.push(`${name} = ${left.text}`);
        left = this.restate(left, { text: name, level: Level.Primary });
      }
      left = apply(left, link);
    }
    this.depth--;
    if (steps.length === 0) return left;
    this.used.add(name);
    return this.restate(left, { text: `(${steps.join(", ")}, ${left.text})`, level: Level.Primary });
  }

  /** What the function that has just been written must declare, anywhere in it. */
  takeDeclarations(): string[] {
    const lines = this.used.size > 0 ? [`var ${[...this.used].join(", ")};`] : [];
    this.used.clear();
    return lines;
  }
}

/** Text of this length takes at least about a step to run. */
const CHARACTERS_PER_STEP = 256;
const LIGHT_BODY = 16 * CHARACTERS_PER_STEP;

/** The steps that one pass of a very long body counts for, so that the clock is still looked at often. */
export function weightOf(characters: number): number {
  return characters > LIGHT_BODY ? Math.floor(characters / CHARACTERS_PER_STEP) : 0;
}
