import type { Presence, Stmt, Variable } from "./model.js";

/** Whether control cannot reach the end of these statements. */
export function alwaysLeaves(statements: readonly Stmt[]): boolean {
  const last = statements.at(-1);
  if (last?.kind === "if") return alwaysLeaves(last.otherwise) && last.branches.every(({ body }) => alwaysLeaves(body));
  return last?.kind === "return" || last?.kind === "break" || last?.kind === "continue";
}

/** Follows which `var` lines have run, so that most names are settled at compile time. */
export class DeclarationFlow {
  private readonly log: { readonly variable: Variable; readonly before: Presence }[] = [];

  get mark(): number {
    return this.log.length;
  }

  set(variable: Variable, presence: Presence): void {
    if (variable.presence === presence) return;
    this.log.push({ variable, before: variable.presence });
    variable.presence = presence;
  }

  /** Forgets all since the mark, and gives what had been learnt. */
  rewind(mark: number): Map<Variable, Presence> | undefined {
    if (mark === this.log.length) return undefined;
    const learnt = new Map<Variable, Presence>();
    for (const { variable, before } of this.log.splice(mark).toReversed()) {
      if (!learnt.has(variable)) learnt.set(variable, variable.presence);
      variable.presence = before;
    }
    return learnt;
  }

  /** Goes on after alternative paths, of which `outcomes` has one for each that reaches its end. */
  join(outcomes: readonly (ReadonlyMap<Variable, Presence> | undefined)[]): void {
    for (const outcome of outcomes) {
      if (!outcome) continue;
      for (const variable of outcome.keys()) {
        const everywhere = outcomes.every((other) => other?.get(variable) === "present");
        this.set(variable, everywhere ? "present" : "maybe");
      }
    }
  }
}
