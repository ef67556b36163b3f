import { type Code, Level } from "../../core/code.js";
import { safeName } from "../../core/javascript.js";
import { Links } from "../../core/links.js";
import type { SourceFile, Span } from "../../core/source.js";
import { CodeWriter } from "../../core/writer.js";
import type { Signature } from "../../libraries/signature.js";
import { Guesses } from "../analyze/guesses.js";
import { hotFunctions } from "../analyze/heat.js";
import type { Func, Resolution, Variable } from "../analyze/model.js";
import { type Type, Types } from "../analyze/types.js";
import type { QuickForm } from "./shortcuts.js";

/** Sizes are in characters of the script. A longer body does too much else for shortcuts to repay their bulk. */
const LONGEST_HOT_BODY = 1200;
/** One run of a longer body is too much work to pass for one step. */
const LONGEST_UNPACED = 4096;

/** Code for a value. A `float` is exact; under every other type, a float is tagged so that it cannot pass for an int. */
export interface Typed extends Code {
  readonly type: Type;
}

export function typed(type: Type, text: string, level: Level = Level.Primary): Typed {
  return { type, text, level };
}

/** Shortcuts rely on `Array`, as all generated code does on `Math`. */
function ownName(name: string): string {
  return name === "Array" ? "Array$" : safeName(name);
}

/** What the code written so far for a function may do. */
export interface Hazards {
  /** It can fail, so it has to keep track of its line. */
  fails: boolean;
  /** It can run script code, so it counts towards the call depth. */
  calls: boolean;
  returns: boolean;
  loops: boolean;
}

export function noHazards(): Hazards {
  return { fails: false, calls: false, returns: false, loops: false };
}

/** The state that the parts of the generator share while they write one module. */
export class Emitter {
  readonly out = new CodeWriter();
  readonly links = new Links();
  readonly types: Types;
  private readonly source: SourceFile;
  /** The namespaces that the script uses of each library other than Stonescript's own. */
  readonly namespaces = new Map<string, Set<string>>();
  readonly natives = new Map<Signature, string>();
  readonly hotFunctions: ReadonlySet<Func>;
  readonly quickForms = new Map<Func, QuickForm | undefined>();
  hazards = noHazards();
  /** Set by an expression that can fail, and cleared by the statement that holds it. */
  risky = false;
  /** Whether the code being written runs often enough to get shortcuts. */
  hot = false;
  /** How many temporaries the function's shortcuts need. */
  temporaries = 0;
  /** How deep long chains of operators have made the engine's syntax tree at this point. */
  nesting = 0;
  /** By the variable's id. */
  private readonly variables: (Typed | undefined)[];
  /** How a call of each helper starts. */
  private readonly openings = new Map<string, string>();
  private guessed: Guesses | undefined;

  constructor(
    readonly resolution: Resolution,
    readonly specialize: boolean,
  ) {
    this.source = resolution.script.source;
    this.types = new Types(resolution, specialize ? "certain" : "declared");
    this.variables = resolution.holders.map(() => undefined);
    this.hotFunctions = hotFunctions(resolution);
  }

  get guesses(): Guesses {
    return (this.guessed ??= new Guesses(this.resolution, this.types));
  }

  suitsShortcuts({ start, end }: Span): boolean {
    return this.specialize && end - start <= LONGEST_HOT_BODY;
  }

  /** Writes something without shortcuts. */
  cold<Result>(write: () => Result): Result {
    const { hot } = this;
    this.hot = false;
    const result = write();
    this.hot = hot;
    return result;
  }

  /** Starts a long body with a call that brings the next look at the clock and the heap nearer. */
  pace({ start, end }: Span): void {
    if (end - start > LONGEST_UNPACED) this.out.line(`${this.runtime("pace")}(${end - start});`);
  }

  runtime(name: string): string {
    return this.links.use("stonescript", name);
  }

  /** A call of a runtime helper that cannot fail. */
  safe(type: Type, name: string, args: string): Typed {
    return typed(type, (this.openings.get(name) ?? this.opening(name)) + args + ")");
  }

  /** A call of a runtime helper that can. */
  helper(type: Type, name: string, first: string, second?: string): Typed {
    this.risky = true;
    const opening = this.openings.get(name) ?? this.opening(name);
    const text = second === undefined ? opening + first + ")" : opening + first + ", " + second + ")";
    return { type, text, level: Level.Primary };
  }

  noteCall(): void {
    this.risky = this.hazards.calls = true;
  }

  /** Whether the code since the last time can fail. */
  takeRisk(): boolean {
    const { risky } = this;
    this.hazards.fails ||= risky;
    this.risky = false;
    return risky;
  }

  lineOf(offset: number): number {
    return this.source.lineAt(offset);
  }

  /** A statement, led by its line number if it can fail. */
  located(text: string, origin: number): string {
    return this.takeRisk() ? `$line = ${this.source.lineAt(origin)}; ${text}` : text;
  }

  functionName({ name }: Func): string {
    return ownName(name.text);
  }

  /** The JavaScript variable that holds it. */
  variable(variable: Variable): Typed {
    return (this.variables[variable.id] ??= typed(this.types.held(variable), this.newName(variable)));
  }

  nameOf(variable: Variable): string {
    return this.variable(variable).text;
  }

  /** The JavaScript variable that says whether a tracked variable's `var` has run. */
  flagOf(variable: Variable): string {
    return `${this.nameOf(variable)}$declared`;
  }

  private opening(name: string): string {
    const text = `${this.runtime(name)}(`;
    this.openings.set(name, text);
    return text;
  }

  /** A variable that hides another gets a suffix, because its `var` line may still read the other. */
  private newName(variable: Variable): string {
    const { name, scope } = variable;
    const { text } = name;
    if (variable.kind === "parameter" && scope.variables.get(text) !== variable) return `${text}$at${name.start}`;
    let hidden = this.resolution.functions.has(text) ? 1 : 0;
    for (let outer = scope.parent; outer; outer = outer.parent) if (outer.variables.has(text)) hidden++;
    return hidden > 0 ? `${text}$${hidden + 1}` : ownName(text);
  }
}
