import { javaLibrary } from "../libraries/openworlds-java.js";
import { openworldsLibrary } from "../libraries/openworlds.js";
import { arityOf, type Library, type Parameter, type Signature } from "../libraries/signature.js";

export const CONTROLLER_FILE = "controller.ows";
export const GAME_FILE = "game.ows";

export const libraries: readonly Library[] = [openworldsLibrary, javaLibrary];

export const OWN_LIBRARIES = libraries.map(({ name }) => name);

/** A library's own table ignores case, which OWScript does not. */
function byName(signatures: readonly Signature[]): ReadonlyMap<string, Signature> {
  return new Map(signatures.map((signature) => [signature.name, signature]));
}

const globals = libraries.flatMap((library) => library.globals.all);
export const nativeValues = byName(globals.filter(({ kind }) => kind === "value"));
export const nativeFunctions = byName(globals.filter(({ kind }) => kind === "function"));

const common = javaLibrary.types.get("object")?.all ?? [];
const commonMethods = byName(common);
const methodsByType = new Map(
  libraries.flatMap(({ types }) =>
    Array.from(types, ([type, { all }]) => [type, byName([...common, ...all])] as const),
  ),
);

export function methodsOf(type: string): ReadonlyMap<string, Signature> {
  return methodsByType.get(type) ?? commonMethods;
}

/** Every method of each name, whatever its receiver. */
export const methodsByName: ReadonlyMap<string, readonly Signature[]> = (() => {
  const found = new Map<string, Signature[]>();
  for (const method of new Set([...methodsByType.values()].flatMap((methods) => [...methods.values()]))) {
    found.set(method.name, [...(found.get(method.name) ?? []), method]);
  }
  return found;
})();

/** The parameters that a call with so many arguments fills. An optional one may come first, as in `list.add`. */
export function parametersFor(signature: Signature, count: number): Parameter[] {
  let spare = count - arityOf(signature).least;
  return signature.params.filter(({ optional }) => !optional || spare-- > 0);
}

const WITHOUT_REQUEST = new Set(["LOG", "RANDOM_INT", "SCRIPT_ID", "NEW_MAP", "NEW_SET", "NEW_LIST", "create"]);

export function needsRequest({ name, library }: Signature): boolean {
  return OWN_LIBRARIES.includes(library) && !WITHOUT_REQUEST.has(name);
}

export function needsGame({ name, result }: Signature): boolean {
  return name === "CALL" || result.startsWith("Game");
}
