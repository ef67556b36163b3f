import type { Reporter } from "../../core/diagnostics.js";
import { canBeClicked, OSD_OLD_NAMES } from "../../libraries/osd.js";
import { messages } from "../messages.js";
import { type Call, type Expression, type Routine, type Script, selectorOf, type Statement } from "../parse/syntax.js";
import { guess, insideQuotes } from "./checker.js";
import { isSignature, type Names, type Scope } from "./names.js";
import { eachExpression, eachPart, expressionsOf } from "./walk.js";

/** What is known of a text before it runs: all of it, or how it starts. */
interface Known {
  readonly text: string;
  readonly isWhole: boolean;
}

/** The layouts that may be under construction at some point: one `OSDCreate`, or those of the paths that join there. */
interface Draft {
  readonly create?: Call;
  readonly joined: readonly Draft[];
  isSent: boolean;
}

const UNKNOWN: Known = { text: "", isWhole: false };
/** With more candidates than this, a button is taken to belong to any layout. */
const MOST_CANDIDATES = 8;
/** Past either of these, a handler is taken to be reachable. */
const MOST_PATTERNS = 200;
const LONGEST_VALUE = 200;

function known(node: Expression | undefined): Known {
  if (node?.kind === "integer") return { text: String(node.value), isWhole: true };
  if (node?.kind === "word") return { text: node.text, isWhole: true };
  if (node?.kind !== "text") return UNKNOWN;
  const [first = ""] = node.parts;
  return typeof first === "string" ? { text: first, isWhole: node.parts.length <= 1 } : UNKNOWN;
}

function fits({ text, isWhole }: Known, written: string): boolean {
  return isWhole ? written === text.toLowerCase() : written.startsWith(text.toLowerCase());
}

function send(draft: Draft): void {
  const pending = [draft];
  for (let next; (next = pending.pop());) {
    if (!next.isSent) for (const earlier of next.joined) pending.push(earlier);
    next.isSent = true;
  }
}

/** Adds to a set all that its members lead to. */
function spread<Node>(found: Set<Node>, edges: ReadonlyMap<Node, readonly Node[]>): Set<Node> {
  for (const node of found) for (const next of edges.get(node) ?? []) found.add(next);
  return found;
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** Follows the layouts of a whole program. Where it cannot be sure, it says nothing. */
export class Layouts {
  /** The `OSDSelect` values that are known in full, by their lower case. */
  private readonly values = new Map<string, string>();
  /** The other values, by their layout's name in lower case where that much is known. */
  private readonly patterns = new Map<string | undefined, (readonly [layout: Known, item: Known])[]>();
  /** Routines that may reach an `OSDActivate`. */
  private readonly activators = new Set<Routine | undefined>();
  /** Functions that may return to one of those. */
  private readonly helpers: Set<Routine | undefined>;
  private readonly hasLostNames: boolean;

  constructor(private readonly names: Names) {
    this.hasLostNames = names.linked.scripts.some(({ lostNames }) => lostNames.size > 0);
    const [callers, callees] = [
      new Map<Routine | undefined, (Routine | undefined)[]>(),
      new Map<Routine | undefined, Routine[]>(),
    ];
    for (const { body, routine } of names.linked.scripts.flatMap((script) => names.scopesOf(script))) {
      let candidates: Known[] = [];
      eachExpression(body, (node) => {
        if (node.kind !== "call") return;
        const func = names.functions.get(node.name.id)?.func;
        const operation = this.operationOf(node);
        if (func) {
          append(callers, func, routine);
          append(callees, routine, func);
        } else if (operation === "OSDCreate") {
          candidates.push(known(node.args[1]));
        } else if (operation === "OSDActivate") {
          this.activators.add(routine);
          candidates = [];
        } else if (operation === "OSDAdd" || operation === "OSDAddAuto") {
          this.addItem(node, candidates.length === 0 || candidates.length > MOST_CANDIDATES ? [UNKNOWN] : candidates);
        }
      });
    }
    spread(this.activators, callers);
    this.helpers = spread(new Set([...this.activators].flatMap((routine) => callees.get(routine) ?? [])), callees);
  }

  /** The `OSDSelect` values that clicks are known to raise. */
  get selectors(): string[] {
    return [...this.values.values()];
  }

  check(script: Script, reporter: Reporter): void {
    for (const scope of this.names.scopesOf(script)) {
      if (!script.lostNames.has("osdactivate")) this.checkActivation(scope, reporter);
      const { routine } = scope;
      if (routine?.kind !== "event" || routine.type.raw.toLowerCase() !== "osdselect") continue;
      const { selector } = routine;
      const value = selectorOf(routine);
      if (this.canRaise(value.toLowerCase())) continue;
      const meant = guess(value, reporter, this.values.values());
      reporter.report(
        selector.kind === "text" ? insideQuotes(selector) : selector,
        messages.unreachableHandler(value, meant),
      );
    }
  }

  private operationOf({ name }: Call): string | undefined {
    const callee = this.names.callee(name);
    return isSignature(callee) ? (OSD_OLD_NAMES.get(callee.name) ?? callee.name) : undefined;
  }

  private addItem({ args }: Call, layouts: readonly Known[]): void {
    const [type, item] = [args.length === 6 ? UNKNOWN : known(args[0]), known(args.at(-2))];
    if (type.isWhole && !canBeClicked(type.text)) return;
    const bar = item.text.indexOf("|");
    for (const name of bar < 0 ? [item] : [item, { text: item.text.slice(0, bar), isWhole: true }]) {
      for (const layout of layouts) {
        const value = `${layout.text}:${name.text}`;
        if (layout.isWhole && name.isWhole) this.values.set(value.toLowerCase(), value);
        else append(this.patterns, layout.isWhole ? layout.text.toLowerCase() : undefined, [layout, name]);
      }
    }
  }

  private canRaise(value: string): boolean {
    if (value === "" || this.values.has(value)) return true;
    if (this.hasLostNames || value.length > LONGEST_VALUE) return true;
    return [...value.matchAll(/:/g)].some(({ index }) => {
      const [before, after] = [value.slice(0, index), value.slice(index + 1)];
      return [before, undefined].some((key) => {
        const patterns = this.patterns.get(key) ?? [];
        return (
          patterns.length > MOST_PATTERNS ||
          patterns.some(([layout, item]) => fits(layout, before) && fits(item, after))
        );
      });
    });
  }

  private checkActivation({ body, routine }: Scope, reporter: Reporter): void {
    const created: Draft[] = [];
    const join = (...joined: Draft[]): Draft => ({ joined, isSent: false });
    const leave = (draft: Draft): void => {
      if (this.helpers.has(routine)) send(draft);
    };
    const follow = (statements: readonly Statement[], before: Draft): Draft => {
      let draft = before;
      const visit = (node: Expression): void => {
        if (node.kind !== "call") return;
        const [operation, func] = [this.operationOf(node), this.names.functions.get(node.name.id)?.func];
        if (operation === "OSDCreate") created.push((draft = { create: node, joined: [], isSent: false }));
        else if (operation === "OSDActivate" || (func && this.activators.has(func))) send(draft);
      };
      for (const statement of statements) {
        for (const root of expressionsOf(statement)) eachPart(root, visit);
        if (statement.kind === "if") {
          const paths = statement.branches.map((branch) => follow(branch.body, draft));
          draft = { joined: statement.branches.at(-1)?.condition ? [...paths, draft] : paths, isSent: false };
        } else if (statement.kind === "while") {
          const top = join(draft);
          draft = join(top, follow(statement.body, top));
          // What one pass leaves open, the next may send.
          if (top.isSent) send(draft);
        } else if (statement.kind === "return") {
          leave(draft);
          draft = join();
        } else if (statement.kind === "command" && statement.name.id === "event") {
          send(draft);
        }
      }
      return draft;
    };
    leave(follow(body, join()));
    for (const { create, isSent } of created) if (create && !isSent) reporter.report(create, messages.neverActivated());
  }
}
