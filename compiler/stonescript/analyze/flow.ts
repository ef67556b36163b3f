import type { Presence, Stmt, Variable } from "./model.js";

/** Whether control cannot reach the end of these statements. */
export function alwaysLeaves(statements: readonly Stmt[]): boolean {
  const last = statements.length > 0 ? statements[statements.length - 1] : undefined;
  if (!last) return false;
  if (last.kind === "if") return alwaysLeaves(last.otherwise) && last.branches.every(({ body }) => alwaysLeaves(body));
  return last.kind === "return" || last.kind === "break" || last.kind === "continue";
}

/** Alternative paths from one point. */
interface Fork {
  readonly mark: number;
  /** How many have reached their end. */
  paths: number;
  /** Each variable that one of those declares, and on how many of them it is sure to. */
  declared: Map<Variable, number> | undefined;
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

  /** Forgets all since the mark. */
  rewind(mark: number): void {
    for (let entry; this.log.length > mark && (entry = this.log.pop());) entry.variable.presence = entry.before;
  }

  fork(): Fork {
    return { mark: this.log.length, paths: 0, declared: undefined };
  }

  /** Notes what one path has declared, and goes back to the fork. */
  endPath(fork: Fork, body: readonly Stmt[]): void {
    const reachesEnd = !alwaysLeaves(body);
    if (reachesEnd) fork.paths++;
    if (this.log.length === fork.mark) return;
    if (reachesEnd) {
      const declared = (fork.declared ??= new Map<Variable, number>());
      for (const variable of new Set(this.log.slice(fork.mark).map((entry) => entry.variable)))
        declared.set(variable, (declared.get(variable) ?? 0) + Number(variable.presence === "present"));
    }
    this.rewind(fork.mark);
  }

  /** Goes on after the last path. */
  join({ paths, declared }: Fork): void {
    if (declared) for (const [variable, count] of declared) this.set(variable, count === paths ? "present" : "maybe");
  }
}
