import type { Span } from "../../core/source.js";
import { osdLibrary } from "../../libraries/osd.js";
import type { Signature } from "../../libraries/signature.js";
import { systemFunction, systemValue } from "../../libraries/universal/index.js";
import { type Func, isRoutine, type Name, type Routine, type Script, type Statement } from "../parse/syntax.js";
import { itemsOf, type Linked } from "./includes.js";
import { eachExpression, eachStatement } from "./walk.js";

export interface Variable {
  readonly kind: "global" | "module" | "parameter" | "local";
  /** Where it is first set, or else first read. */
  readonly name: Name;
  readonly extent: Span;
  readonly script: Script;
  readonly isSet: boolean;
}

export interface Callable {
  readonly kind: "script";
  readonly func: Func;
  readonly script: Script;
}

function declare(table: Map<string, Variable>, variable: Variable): void {
  if (!table.has(variable.name.id)) table.set(variable.name.id, variable);
}

/** The names that the files of one program share. */
export class Names {
  readonly globals = new Map<string, Variable>();
  readonly functions = new Map<string, Callable>();
  private readonly modules = new Map<Script, Map<string, Variable>>();
  private readonly scopes = new Map<Routine | Script, Scope>();

  constructor(readonly linked: Linked) {
    const items = itemsOf(linked);
    const ownGlobals = new Map(linked.scripts.map((script) => [script, new Set<string>()]));
    for (const [item, script] of items) {
      if (item.kind === "function") this.functions.set(item.name.id, { kind: "script", func: item, script });
      eachStatement(isRoutine(item) ? item.body : [item], (node) => {
        if (node.kind !== "global" || systemValue(node.name.id)) return;
        declare(this.globals, { kind: "global", name: node.name, extent: node, script, isSet: true });
        ownGlobals.get(script)?.add(node.name.id);
      });
    }
    for (const [item, script] of items) {
      if (item.kind !== "assign" || systemValue(item.target.name.id)) continue;
      const { name } = item.target;
      // Setting a global of the same file, or updating any, makes no second variable.
      if (ownGlobals.get(script)?.has(name.id) || (item.operator && this.globals.has(name.id))) continue;
      declare(this.moduleOf(script), { kind: "module", name, extent: item, script, isSet: true });
    }
  }

  moduleOf(script: Script): Map<string, Variable> {
    let table = this.modules.get(script);
    if (!table) this.modules.set(script, (table = new Map<string, Variable>()));
    return table;
  }

  /** The scope of an event or function, or else of the file's top level. */
  scopeOf(script: Script, routine?: Routine): Scope {
    let scope = this.scopes.get(routine ?? script);
    if (!scope) this.scopes.set(routine ?? script, (scope = new Scope(this, script, routine)));
    return scope;
  }

  scopesOf(script: Script): Scope[] {
    return [this.scopeOf(script), ...script.items.filter(isRoutine).map((routine) => this.scopeOf(script, routine))];
  }

  /** A script's own function wins over a library's. */
  callee({ id }: Name): Callable | Signature | undefined {
    const osd = osdLibrary.globals.find(id);
    return this.functions.get(id) ?? systemFunction(id) ?? (osd?.kind === "function" ? osd : undefined);
  }
}

export class Scope {
  /** Parameters and locals. */
  readonly locals = new Map<string, Variable>();
  readonly body: readonly Statement[];

  constructor(
    readonly names: Names,
    readonly script: Script,
    readonly routine: Routine | undefined,
  ) {
    this.body = routine?.body ?? script.items.filter((item) => item.kind !== "include" && !isRoutine(item));
    for (const name of routine?.kind === "function" ? routine.params : [])
      declare(this.locals, { kind: "parameter", name, extent: name, script, isSet: true });
    const use = (name: Name, extent: Span, isSet: boolean): void => {
      if (!this.find(name)) declare(this.locals, { kind: "local", name, extent, script, isSet });
    };
    eachStatement(this.body, (node) => {
      if (node.kind === "assign") use(node.target.name, node, true);
    });
    eachExpression(this.body, (node, inText) => {
      if (node.kind === "reference" && !inText) use(node.name, node, false);
    });
  }

  /** Only a placeholder in text can name nothing. */
  find({ id }: Name): Variable | Signature | undefined {
    return (
      this.locals.get(id) ?? this.names.moduleOf(this.script).get(id) ?? this.names.globals.get(id) ?? systemValue(id)
    );
  }

  /** Whether a name that is not known may be declared where the checker cannot see. */
  mayBeElsewhere({ id }: Name): boolean {
    return this.names.linked.isPartial || this.script.lostNames.has(id);
  }

  *visibleNames(): Generator<string> {
    for (const table of [this.locals, this.names.moduleOf(this.script), this.names.globals])
      for (const { name, isSet } of table.values()) {
        // Those that are set were declared first.
        if (!isSet) break;
        yield name.text;
      }
  }
}

export function isSignature(target: Variable | Callable | Signature | undefined): target is Signature {
  return target !== undefined && "library" in target;
}
