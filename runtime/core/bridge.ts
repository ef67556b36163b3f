import type { Value } from "./api.js";
import type { Host, LibraryFactory } from "./host.js";

/** A library as other languages see it: functions of plain values, by their names in its signature table. */
export type Bridge = Readonly<Record<string, (...args: Value[]) => Value | void>>;

export type Borrowed<Own> = Readonly<Record<string, (...args: Own[]) => Own>>;

/** How a language's values become plain ones, and back. */
export interface Converter<Own> {
  toPlain(value: Own): Value;
  toScript(value: Value): Own;
}

/** Makes a language's `borrow`, which gives a run's bridge with its values converted both ways. */
export function borrower<Own>(
  converterOf: LibraryFactory<Converter<Own>>,
): (host: Host, bridge: LibraryFactory<Bridge>) => Borrowed<Own> {
  const adapters = new Map<LibraryFactory<Bridge>, LibraryFactory<Borrowed<Own>>>();

  function adapted(host: Host, bridge: LibraryFactory<Bridge>): Borrowed<Own> {
    const converter = host.use(converterOf);
    return Object.fromEntries(
      Object.entries(host.use(bridge)).map(([name, run]) => [
        name,
        (...args: Own[]) => converter.toScript(run(...args.map((arg) => converter.toPlain(arg))) ?? null),
      ]),
    );
  }

  return (host, bridge) => {
    const adapter = adapters.get(bridge) ?? ((run: Host) => adapted(run, bridge));
    adapters.set(bridge, adapter);
    return host.use(adapter);
  };
}

/** The events of the shared libraries, which a script in any language may get from its host. */
export const SHARED_EVENTS = ["osdClick", "osdType", "osdEscape", "uiClick"];
