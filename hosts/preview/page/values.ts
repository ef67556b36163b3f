/** What the user typed: JSON if it reads as JSON, and otherwise the text itself. */
export function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export function jsonOf(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) => (typeof part === "bigint" ? String(part) : part)) ?? "";
}

/** The text that `parseValue` reads back as this value. */
export function showValue(value: unknown): string {
  return typeof value === "string" && parseValue(value) === value ? value : jsonOf(value);
}
