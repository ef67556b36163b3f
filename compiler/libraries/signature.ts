/** A parameter's type: a type's name, or the fixed set of texts that it takes. */
export type ParameterType = string | readonly string[];

export interface Parameter {
  readonly name: string;
  readonly type: ParameterType;
  readonly optional: boolean;
  readonly rest: boolean;
}

/** The one declaration of something that a library offers. The checker, the editor and the reference all read it. */
export interface Signature {
  readonly kind: "value" | "function" | "command";
  readonly library: string;
  /** The type whose member it is, if any. */
  readonly owner: string | undefined;
  readonly name: string;
  readonly params: readonly Parameter[];
  /** The type of a value, or of a function's result. */
  readonly result: string;
  readonly writable: boolean;
  /** The only argument counts allowed, where optional parameters come in groups. */
  readonly counts: readonly number[] | undefined;
  /** The texts that a value, or the words that a command, is known to take. */
  readonly choices: readonly string[] | undefined;
  /** Who may call it, where not every script may. */
  readonly for: string | undefined;
  readonly help: string;
}

export interface Details {
  /** A name ending in `?` is optional, and one starting with `...` takes all further arguments. */
  readonly params?: Readonly<Record<string, ParameterType>>;
  readonly result?: string;
  readonly writable?: boolean;
  readonly counts?: readonly number[];
  readonly choices?: readonly string[];
  readonly for?: string;
  readonly help: string;
}

export interface Declarer {
  readonly value: (name: string, type: string, help: string, details?: Partial<Details>) => void;
  readonly func: (
    name: string,
    params: Details["params"],
    result: string,
    help: string,
    details?: Partial<Details>,
  ) => void;
  readonly command: (name: string, details: Details) => void;
}

export interface LibraryDeclarer extends Declarer {
  /** Declares the members of a type, which also has those of `base`. */
  readonly type: (name: string, declare: (members: Declarer) => void, base?: string) => void;
}

/** Signatures by name, in any case. */
export class SignatureTable {
  private readonly byName = new Map<string, Signature>();
  /** Most uses spell a name as it was declared, and need not be put into lower case. */
  private readonly bySpelling = new Map<string, Signature>();

  constructor(signatures: Iterable<Signature> = []) {
    for (const signature of signatures) this.add(signature);
  }

  add(signature: Signature): void {
    const key = signature.name.toLowerCase();
    this.bySpelling.delete(this.byName.get(key)?.name ?? key);
    this.byName.set(key, signature);
    this.bySpelling.set(signature.name, signature);
  }

  find(name: string): Signature | undefined {
    return this.bySpelling.get(name) ?? this.byName.get(name.toLowerCase());
  }

  get all(): Signature[] {
    return [...this.byName.values()];
  }

  get names(): string[] {
    return this.all.map(({ name }) => name);
  }
}

export interface Library {
  readonly name: string;
  /** Its values and functions. */
  readonly globals: SignatureTable;
  readonly commands: SignatureTable;
  readonly types: ReadonlyMap<string, SignatureTable>;
}

function declarer(library: string, owner: string | undefined, add: (signature: Signature) => void): Declarer {
  function declare(kind: Signature["kind"], name: string, details: Details): void {
    const params = Object.entries(details.params ?? {}).map(([label, type]) => ({
      name: label.replace(/^\.\.\.|\?$/, ""),
      type,
      optional: label.endsWith("?") || label.startsWith("..."),
      rest: label.startsWith("..."),
    }));
    const { result = "null", writable = false, counts, choices, help } = details;
    add({ kind, library, owner, name, params, result, writable, counts, choices, for: details.for, help });
  }
  return {
    value: (name, result, help, details) => declare("value", name, { result, help, ...details }),
    func: (name, params, result, help, details) => declare("function", name, { params, result, help, ...details }),
    command: (name, details) => declare("command", name, details),
  };
}

function tablesOf(name: string, declare: (library: LibraryDeclarer) => void): Omit<Library, "name"> {
  const [globals, commands] = [new SignatureTable(), new SignatureTable()];
  const types = new Map<string, SignatureTable>();
  declare({
    ...declarer(name, undefined, (signature) => (signature.kind === "command" ? commands : globals).add(signature)),
    type(owner, declareMembers, base) {
      const members = new SignatureTable(base === undefined ? [] : types.get(base)?.all);
      types.set(owner, members);
      declareMembers(declarer(name, owner, (signature) => members.add(signature)));
    },
  });
  return { globals, commands, types };
}

/** Its tables are filled when they are first read, since most scripts borrow from no other platform. */
export function defineLibrary(name: string, declare: (library: LibraryDeclarer) => void): Library {
  let filled: Omit<Library, "name"> | undefined;
  const tables = (): Omit<Library, "name"> => (filled ??= tablesOf(name, declare));
  return {
    name,
    get globals() {
      return tables().globals;
    },
    get commands() {
      return tables().commands;
    },
    get types() {
      return tables().types;
    },
  };
}

export interface Arity {
  readonly least: number;
  readonly most: number;
}

export function arityOf({ params }: Signature): Arity {
  return {
    least: params.filter(({ optional }) => !optional).length,
    most: params.at(-1)?.rest ? Infinity : params.length,
  };
}

export function acceptsCount(signature: Signature, count: number): boolean {
  if (signature.counts) return signature.counts.includes(count);
  if (count === signature.params.length) return true;
  const { least, most } = arityOf(signature);
  return count >= least && count <= most;
}

/** Such as "1 argument", "3 or 5 arguments" or "at least 1 argument". */
export function describeCount(signature: Signature): string {
  const { least, most } = arityOf(signature);
  const noun = (last: number): string => (last === 1 ? "argument" : "arguments");
  if (signature.counts) return `${signature.counts.join(" or ")} arguments`;
  if (most === Infinity) return `at least ${least} ${noun(least)}`;
  return least === most ? `${least} ${noun(least)}` : `${least} ${most === least + 1 ? "or" : "to"} ${most} arguments`;
}

/** Such as `string.Sub(text: string, start: int, length?: int): string`. */
export function formatSignature({ kind, name, params, result }: Signature): string {
  if (kind === "value") return `${name}: ${result}`;
  const list = params.map((param) => {
    const type = typeof param.type === "string" ? param.type : "string";
    return param.rest ? `...${param.name}: ${type}` : `${param.name}${param.optional ? "?" : ""}: ${type}`;
  });
  if (kind === "command" && list.length === 0) return name;
  return `${name}(${list.join(", ")})${result === "null" ? "" : `: ${result}`}`;
}
