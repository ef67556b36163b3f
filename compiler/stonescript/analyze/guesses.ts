import type { Expr, Func, Resolution, Variable } from "./model.js";
import { isLogical, isNumeric, type Type, type Types } from "./types.js";

/** `other` is anything but a number. With nothing to go by, the guess is `int`. */
export type Guess = "int" | "float" | "other";

/** How many values are looked at for one guess. */
const MOST_EFFORT = 24;

function guessOf(type: Type): Guess {
  return type === "int" || type === "float" ? type : "other";
}

/** The variable whose elements, at any depth, an expression stands for. */
function rootOf(node: Expr): Variable | undefined {
  if (node.kind === "index") return rootOf(node.object);
  return node.kind === "variable" || node.kind === "either" ? node.variable : undefined;
}

/**
 * What an expression of unknown type probably gives, judged by samples of what this file stores and passes.
 * Code that relies on a guess tests it first, so a wrong one costs only time.
 */
export class Guesses {
  private readonly passed = new Map<Variable, Expr>();
  private readonly elements = new Map<Variable, Expr>();
  private effort = 0;

  constructor(
    { allStatements, allCalls }: Resolution,
    private readonly types: Types,
  ) {
    const sample = (samples: Map<Variable, Expr>, place: Variable | undefined, value: Expr | undefined): void => {
      if (place && value && (!samples.has(place) || value.kind === "constant")) samples.set(place, value);
    };
    allCalls.forEach(({ callee, args }) => {
      if (callee.kind === "function") args.forEach((arg, at) => sample(this.passed, callee.func.params[at], arg));
      else if (callee.kind === "member" && callee.name.text === "Add")
        sample(this.elements, rootOf(callee.object), args[0]);
    });
    allStatements.forEach((node) => {
      if (node.kind === "assign" && node.target.kind === "index")
        sample(this.elements, rootOf(node.target), node.value);
      if (node.kind === "each")
        this.passed.set(node.variable, { ...node.array, kind: "index", object: node.array, index: node.array });
    });
  }

  of(node: Expr): Guess {
    this.effort = 0;
    return this.follow(node);
  }

  private follow(node: Expr | undefined): Guess {
    if (!node || ++this.effort > MOST_EFFORT) return "int";
    switch (node.kind) {
      case "variable":
      case "either": {
        const { variable } = node;
        return this.held(variable, this.passed.has(variable) ? [this.passed.get(variable)] : variable.values);
      }
      case "index":
        return this.element(node.object);
      case "prefix":
        return node.operator === "-" ? this.follow(node.operand) : "other";
      case "chain": {
        let guess = this.follow(node.first);
        for (const { operator, operand } of node.rest) {
          if (isLogical(operator)) return "other";
          if (this.effort > MOST_EFFORT) break;
          const next = this.follow(operand);
          if (guess !== "other" && next !== "int") guess = next;
        }
        return guess;
      }
      case "call":
        if (node.callee.kind === "function") return this.held(node.callee.func, node.callee.func.values);
        break;
      default:
    }
    const type = this.types.of(node);
    return type === "any" ? "int" : guessOf(type);
  }

  /** Goes by the first two values, since the first is often only a 0 or a null to start from. */
  private held(holder: Variable | Func, values: readonly (Expr | undefined)[]): Guess {
    const type = this.types.held(holder);
    if (type !== "any") return guessOf(type);
    const first = values[0];
    const second = values[1];
    if (first?.kind === "constant" && first.type === "null") return this.follow(second);
    const guess = this.follow(first);
    return guess === "int" && second && this.follow(second) === "float" ? "float" : guess;
  }

  private element(array: Expr): Guess {
    const root = rootOf(array);
    let sample = root?.values[0];
    while (sample?.kind === "array") sample = sample.items[0];
    if (sample?.kind !== "constant" || !(isNumeric(sample.type) || sample.type === "string"))
      sample = root && this.elements.get(root);
    while (sample?.kind === "array") sample = sample.items[0];
    return this.follow(sample);
  }
}
