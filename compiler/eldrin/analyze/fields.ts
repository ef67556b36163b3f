import { FIELD_ALIASES } from "../../libraries/eldiron/functions.js";

export function isSwizzle(field: string): boolean {
  return /^[xyzw]+$/.test(field);
}

/** `text`, or the components that a field names, such as `zy`. An unknown field gives `undefined`. */
export function partOf(field: string): string | undefined {
  return isSwizzle(field) ? field.replaceAll("w", "") : FIELD_ALIASES.get(field)?.[0];
}
