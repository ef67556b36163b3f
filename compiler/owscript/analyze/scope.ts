import type { Span } from "../../core/source.js";
import type { DeclaredType, Name } from "../parse/syntax.js";
import { type Func, NONE, type Variable } from "./model.js";

/** A set whose latest additions can be taken back. */
class Journal {
  private readonly members = new Set<Variable>();
  private readonly order: Variable[] = [];

  get mark(): number {
    return this.order.length;
  }

  has(variable: Variable): boolean {
    return this.members.has(variable);
  }

  add(variable: Variable): void {
    if (this.members.has(variable)) return;
    this.members.add(variable);
    this.order.push(variable);
  }

  undo(mark: number): Variable[] {
    const added = this.order.splice(mark);
    for (const variable of added) this.members.delete(variable);
    return added;
  }
}

/** What one way through a block has declared. */
export interface Path {
  readonly certain: readonly Variable[];
  readonly possible: readonly Variable[];
}

/** The variables of a function or of the top level, and which of their declarations have run at the current point. */
export class Scope {
  readonly certain = new Journal();
  readonly possible = new Journal();
  private readonly byName = new Map<string, Variable[]>();

  constructor(readonly owner: Func | undefined) {}

  get variables(): Variable[] {
    const variables: Variable[] = [];
    for (const siblings of this.byName.values()) variables.push(...siblings);
    return variables;
  }

  named(name: string): readonly Variable[] {
    return this.byName.get(name) ?? NONE;
  }

  variable(name: Name, type: DeclaredType, extent: Span, kind: Variable["kind"] = "variable"): Variable {
    const siblings = this.named(name.text);
    const found = siblings.find((sibling) => sibling.type === type);
    if (found) return found;
    const variable = {
      kind,
      name,
      type,
      extent,
      owner: this.owner,
      declarations: 0,
      isTracked: false,
      place: undefined,
    };
    this.byName.set(name.text, siblings.concat(variable));
    return variable;
  }

  declare(variable: Variable): void {
    this.certain.add(variable);
    this.possible.add(variable);
  }

  /** Follows code that may or may not run, and then forgets what it declared. */
  explore(walk: () => void): Path {
    const [certain, possible] = [this.certain.mark, this.possible.mark];
    walk();
    return { certain: this.certain.undo(certain), possible: this.possible.undo(possible) };
  }

  /** Goes on from the point where exactly one of the paths has been taken. */
  join(paths: readonly Path[]): void {
    const counts = new Map<Variable, number>();
    for (const { certain, possible } of paths) {
      for (const variable of possible) this.possible.add(variable);
      for (const variable of certain) counts.set(variable, (counts.get(variable) ?? 0) + 1);
    }
    for (const [variable, count] of counts) if (count === paths.length) this.certain.add(variable);
  }
}
