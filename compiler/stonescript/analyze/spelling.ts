import { closest, NameIndex, usualEdits } from "../../core/suggest.js";
import type { Script } from "../parse/syntax.js";
import type { Func, Scope } from "./model.js";
import { outlineOf } from "./outline.js";

/**
 * The names that one file may have looked through. Each unknown name is held against all the known ones, so without
 * an end a huge file would take the square of its length.
 */
const EFFORT = 10_000_000;
/** What a comparison letter by letter costs, against passing a name over. */
const COMPARISON = 50;

/** Finds which of a script's own names a misspelt one was meant to be. */
export class Spelling {
  private readonly indexes = new Map<object, NameIndex>();
  private effortLeft = EFFORT;

  constructor(private readonly functions: ReadonlyMap<string, Func>) {}

  variable(text: string, scope: Scope, maxEdits: number): string | undefined {
    return closest(text, this.variablesNear(text, scope, maxEdits), maxEdits);
  }

  /** A variable, a function or one of `others`. */
  visible(text: string, scope: Scope, maxEdits = usualEdits(text), others: readonly string[] = []): string | undefined {
    const functions = this.near(text, maxEdits, this.functions, () => this.functions.keys());
    return closest(text, this.variablesNear(text, scope, maxEdits).concat(functions, others), maxEdits);
  }

  member(text: string, script: Script): string | undefined {
    const { variables, functions } = outlineOf(script);
    return closest(
      text,
      this.near(text, usualEdits(text), script, () => [...variables.keys(), ...functions.keys()]),
    );
  }

  private variablesNear(text: string, scope: Scope | undefined, maxEdits: number): string[] {
    if (!scope) return [];
    if (scope.variables.size === 0) return this.variablesNear(text, scope.parent, maxEdits);
    const own = this.near(text, maxEdits, scope, () => scope.variables.keys());
    return scope.parent ? own.concat(this.variablesNear(text, scope.parent, maxEdits)) : own;
  }

  private near(text: string, maxEdits: number, owner: object, names: () => Iterable<string>): string[] {
    if (this.effortLeft < 0) return [];
    let index = this.indexes.get(owner);
    if (!index) this.indexes.set(owner, (index = new NameIndex(names())));
    const found = index.near(text, maxEdits);
    this.effortLeft -= index.size + found.length * COMPARISON;
    return found;
  }
}
