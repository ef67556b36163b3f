import type { Expression, Reference, Role, Text } from "./syntax.js";

/** `%PLAYER%` and its like, or a variable with up to two levels of key, as in `$gPlayerKey[$gParam[1]]`. */
const PLACEHOLDER = /%(player|buildingowner|killer|target)%|\$\w+(?:\[(?:\w+|\$\w+(?:\[\$?\w+\])?)\])?/gi;

function placeholderAt(written: string, start: number): Expression {
  const bracket = written.indexOf("[");
  const text = bracket < 0 ? written : written.slice(0, bracket);
  const name = { text, id: text.toLowerCase(), start, end: start + text.length };
  if (!text.startsWith("$")) return { kind: "key", ...name };
  const key = bracket < 0 ? undefined : placeholderAt(written.slice(bracket + 1, -1), name.end + 1);
  return { kind: "reference", name, key, start, end: start + written.length };
}

/** Finds what is to be replaced in raw text. `margin` is the width of the quotes around it. */
export function textOf(raw: string, offset: number, margin: number): Text {
  const parts: Text["parts"][number][] = [];
  let done = 0;
  for (let found; (found = PLACEHOLDER.exec(raw));) {
    const { 0: written, 1: role, index } = found;
    if (index > done) parts.push(raw.slice(done, index));
    parts.push(
      role ? { kind: "role", role: role.toLowerCase() as Role } : (placeholderAt(written, offset + index) as Reference),
    );
    done = index + written.length;
  }
  if (done < raw.length) parts.push(raw.slice(done));
  return { kind: "text", raw, parts, start: offset - margin, end: offset + raw.length + margin };
}
