import { fail } from "../core/errors.js";
import { type Callable, nativeFunctions, ScriptObject, type Value } from "./values.js";

export interface Property<Self> {
  readonly get: (self: Self) => Value;
  readonly set?: (self: Self, value: Value) => void;
}

export interface Method<Self> {
  readonly run: (self: Self, ...args: Value[]) => Value | void;
  /** The argument counts that it takes. By default, as many as `run` declares after `self`. */
  readonly counts?: readonly number[];
  /** Whether it also takes any higher count. */
  readonly orMore?: boolean;
}

export type Members<Self> = Readonly<Record<string, Property<Self> | Method<Self> | Method<Self>["run"]>>;

export function countError(name: string, wanted: string, given: number): never {
  return fail(`\`${name}\` takes ${wanted} argument${wanted === "1" ? "" : "s"}, but gets ${given}`);
}

/** The members of a native type. Their names ignore case. */
export class NativeClass<Self> {
  private readonly properties = new Map<string, Property<Self>>();
  private readonly methods = new Map<string, Required<Method<Self>>>();

  constructor(
    readonly name: string,
    members: Members<Self>,
  ) {
    for (const [spelling, given] of Object.entries(members)) {
      const member = typeof given === "function" ? { run: given } : given;
      for (const key of [spelling, spelling.toLowerCase()]) {
        if ("get" in member) this.properties.set(key, member);
        else this.methods.set(key, { counts: [member.run.length - 1], orMore: false, ...member });
      }
    }
  }

  get(self: Self, name: string): Value | undefined {
    const property = lookUp(this.properties, name);
    if (property) return property.get(self);
    if (!lookUp(this.methods, name)) return undefined;
    const bound: Callable = (...args) => this.invoke(self, name, args);
    nativeFunctions.set(bound, { name, least: 0 });
    return bound;
  }

  set(self: Self, name: string, value: Value): boolean {
    const setter = lookUp(this.properties, name)?.set;
    setter?.(self, value);
    return setter !== undefined;
  }

  /** Gives `undefined` if there is no such method. */
  invoke(self: Self, name: string, args: Value[]): Value | undefined {
    const method = lookUp(this.methods, name);
    if (!method) return undefined;
    const { counts, orMore } = method;
    if (!counts.some((count) => args.length === count || (orMore && args.length > count)))
      countError(name, counts.join(" or ") + (orMore ? " or more" : ""), args.length);
    return method.run(self, ...args) ?? null;
  }
}

function lookUp<Member>(table: ReadonlyMap<string, Member>, name: string): Member | undefined {
  return table.get(name) ?? table.get(name.toLowerCase());
}

/** A script's handle on an object of the runtime. */
export class NativeObject<Self> extends ScriptObject {
  constructor(
    readonly type: NativeClass<Self>,
    readonly self: Self,
  ) {
    super();
  }

  describe(): string {
    return `${/^[AEIOU]/.test(this.type.name) ? "an" : "a"} ${this.type.name}`;
  }

  toText(): string {
    const own = this.invoke("ToString", []);
    return typeof own === "string" ? own : this.type.name;
  }

  get(name: string): Value | undefined {
    return this.type.get(this.self, name);
  }

  set(name: string, value: Value): boolean {
    return this.type.set(this.self, name, value);
  }

  invoke(name: string, args: Value[]): Value | undefined {
    return this.type.invoke(this.self, name, args);
  }
}
