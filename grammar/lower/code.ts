import { type CharSet, END_OF_INPUT, has, subtract } from "./char-set.js";
import { unitsOf } from "./facts.js";
import type { Expression } from "./rules.js";

export const NEXT_UNIT = `(pos < length ? input.charCodeAt(pos) : ${END_OF_INPUT})`;
const ASCII: CharSet = [[0, 127]];

function comparisons(set: CharSet, unit: string): string[] {
  return set.map(([from, to]) => (from === to ? `${unit} === ${from}` : `${unit} >= ${from} && ${unit} <= ${to}`));
}

/** The names and constants that the functions of one parser share. */
export class ParserScope {
  private readonly constants = new Map<string, string>();
  private names = 0;

  get declarations(): string {
    return Array.from(this.constants, ([value, name]) => `const ${name} = ${value};\n`).join("");
  }

  fresh(stem: string): string {
    return `${stem}${this.names++}`;
  }

  /** The test of whether the variable `unit` is in a set. */
  test(units: CharSet, unit: string): string {
    if (units.reduce((count, [from, to]) => count + (from === to ? 1 : 2), 0) <= 2)
      return `(${comparisons(units, unit).join(" || ") || "false"})`;
    const members = Array.from({ length: 128 }, (_, code) => Number(has(units, code))).join("");
    const table = this.constant("set", `tableOf("${members}")`);
    const wide = comparisons(subtract(units, ASCII), unit).join(" || ");
    if (wide === "") return `(${table}[${unit}] === true)`;
    const unlessAtEnd = has(units, END_OF_INPUT) ? "" : `${unit} < ${END_OF_INPUT} && `;
    return `((${table}[${unit}] ?? (${unlessAtEnd}(${wide}))) === true)`;
  }

  /** A sticky pattern for a run of these units. It keeps no trail to go back by, so the run may be of any length. */
  run(units: CharSet): string {
    const escaped = (unit: number): string => `\\u${unit.toString(16).padStart(4, "0")}`;
    return this.constant("run", `/[${units.map(([from, to]) => `${escaped(from)}-${escaped(to)}`).join("")}]*/y`);
  }

  private constant(stem: string, value: string): string {
    const name = this.constants.get(value) ?? `${stem}${this.constants.size}`;
    this.constants.set(value, name);
    return name;
  }
}

/** Takes one whole character, if it is what the leaf asks for. */
export function takeCodePoint(leaf: Extract<Expression, { kind: "range" | "category" | "any" }>, fail: string): string {
  const test =
    leaf.kind === "range"
      ? `unit >= ${leaf.from} && unit <= ${leaf.to}`
      : leaf.kind === "category"
        ? `${String(leaf.pattern)}.test(String.fromCodePoint(unit))`
        : "true";
  return `if (pos >= length || (unit = input.codePointAt(pos), !(${test}))) ${fail}\npos += unit > 0xffff ? 2 : 1;\n`;
}

/** The test of whether a literal stands at `pos`, given that its first `known` units do. */
export function literalTest(
  { text, ignoreCase }: Extract<Expression, { kind: "literal" }>,
  known: number,
  scope: ParserScope,
): string {
  if (!ignoreCase) return `input.startsWith(${JSON.stringify(text)}, pos)`;
  const tests = Array.from(
    { length: text.length },
    (_, index) => `(unit = input.charCodeAt(pos + ${index}), ${scope.test(unitsOf(text, index, true), "unit")})`,
  );
  return [`pos + ${text.length} <= length`, ...tests.slice(known)].join(" && ");
}
