import {
  type LooseReference,
  isSymbol,
  type Reference,
  type ScriptSymbol,
  type Target,
} from "../compiler/core/symbols.js";
import { touches } from "./positions.js";
import type { Script } from "./view.js";
import type { Workspace } from "./workspace.js";

export interface Occurrence extends Pick<Reference, "span" | "role"> {
  readonly script: Script;
}

/** The same for one target, whichever script's analysis it comes from. `shift` moves offsets as an edit would. */
export function keyOf(
  target: Target,
  script: Script,
  shift = (_file: string, offset: number): number => offset,
): string {
  if (!isSymbol(target)) return `${target.library} ${target.kind} ${target.owner ?? ""} ${target.name}`;
  const { file } = script.other(target.source);
  return target.kind === "script" ? file : `${shift(file, target.span.start)} ${file}`;
}

export function meaningsOf({ target, fallbacks = [] }: Reference): Target[] {
  return [target, ...fallbacks];
}

export function occurrencesIn(script: Script, keys: ReadonlySet<string>): Occurrence[] {
  const found = script.symbols.references.filter((reference) =>
    meaningsOf(reference).some((target) => keys.has(keyOf(target, script))),
  );
  return [...new Map(found.map(({ span, role }) => [span.start, { script, span, role }])).values()];
}

/** The scripts of a family whose members others can reach, since they are imported or hand out `this`. */
function instantiated(family: readonly Script[]): Script[] {
  const files = new Set(
    family.flatMap((script) =>
      script.symbols.references.flatMap(({ target }) => (target.kind === "script" ? [keyOf(target, script)] : [])),
    ),
  );
  return family.filter(({ file }) => files.has(file));
}

/** Everything that a member of this name may be, on a value of unknown type. */
function membersNamed(name: string, family: readonly Script[]): (readonly [Target, Script])[] {
  const ofScripts = instantiated(family).flatMap((script) =>
    script.symbols.symbols
      .filter((symbol) => !symbol.scope && symbol.name === name)
      .map((symbol) => [symbol, script] as const),
  );
  const ofLibraries = family
    .slice(0, 1)
    .flatMap((script) =>
      script.place.language.libraries
        .flatMap(({ types }) => [...types.values()].flatMap((members) => members.find(name) ?? []))
        .map((member) => [member, script] as const),
    );
  return [...ofScripts, ...ofLibraries];
}

export interface LooseUses {
  readonly uses: readonly (LooseReference & Occurrence)[];
  /** Whether they can mean nothing else. */
  readonly areCertain: boolean;
}

/** The uses that may mean a symbol of `home`, if it had this name, though no analysis could bind them. */
export function looseUses(symbol: ScriptSymbol, name: string, home: Script, family: readonly Script[]): LooseUses {
  if (symbol.scope) return { uses: [], areCertain: true };
  const isReachable = instantiated(family).some(({ file }) => file === home.file);
  const uses = family.flatMap((script) =>
    script.symbols.loose
      .filter(({ owner, name: written }) =>
        owner ? symbol.kind === "function" && script.other(owner).file === home.file : isReachable && written === name,
      )
      .map((use) => ({ ...use, script, role: "read" as const })),
  );
  return {
    uses,
    areCertain: uses.length === 0 || (uses.every(({ owner }) => !owner) && membersNamed(name, family).length === 1),
  };
}

/** What the name at an offset stands for, and the script that knows it so. */
export async function targetsAt(
  workspace: Workspace,
  script: Script,
  offset: number,
): Promise<(readonly [Target, Script])[]> {
  const reference = script.symbols.referenceAt(offset);
  if (reference) return [[reference.target, script]];
  const name = script.symbols.loose.find(({ span }) => touches(span, offset))?.name;
  return name === undefined ? [] : membersNamed(name, await workspace.family(script.place));
}
