import type { Signature } from "../libraries/signature.js";
import { propertyAccess } from "./javascript.js";
import type { SourceFile } from "./source.js";

/** What a module takes from the runtime and from other scripts, gathered while its code is written. */
export class Links {
  /** Exported names by runtime library. */
  readonly runtime = new Map<string, Set<string>>();
  /** Local names by imported script. */
  readonly scripts = new Map<SourceFile, string>();

  /** The local name of a runtime export. */
  use(library: string, name: string): string {
    const names = this.runtime.get(library);
    if (names) names.add(name);
    else this.runtime.set(library, new Set([name]));
    return `$${name}`;
  }

  /** A function of another platform's library, through the `borrow` of a language's runtime. `host` is code. */
  borrowed(language: string, host: string, { library, name }: Signature): string {
    return `${this.use(language, "borrow")}(${host}, ${this.use(library, `${library}Bridge`)})${propertyAccess(name)}`;
  }

  /** The local name of another script's module. */
  script(source: SourceFile): string {
    let name = this.scripts.get(source);
    if (name === undefined) {
      const stem = /([^/]*?)(\.[^./]*)?$/.exec(source.path)?.[1] ?? "";
      name = `$${stem.replaceAll(/\W/g, "_")}$${this.scripts.size + 1}`;
      this.scripts.set(source, name);
    }
    return name;
  }
}

/** Such as `add as $add, eq as $eq`. */
export function bindings(names: ReadonlySet<string>, joiner: string): string {
  return [...names]
    .sort()
    .map((name) => `${name}${joiner}$${name}`)
    .join(", ");
}
