export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** Makes `{ foe: { hp: 3 } }` and `{ "foe.hp": 3 }` the same, since TOML reads an unquoted `foe.hp` as the first. */
export function flattenState(state: Readonly<Record<string, unknown>>, prefix = ""): [name: string, value: unknown][] {
  return Object.entries(state).flatMap(([name, value]): [string, unknown][] =>
    isRecord(value) ? flattenState(value, `${prefix}${name}.`) : [[prefix + name, value]],
  );
}
