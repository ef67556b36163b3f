import { didYouMean, type Message, quote } from "../../core/diagnostics.js";
import type { Suggestions } from "../../core/suggest.js";
import { closest } from "../../core/suggest.js";
import { type KeyTable, type KeyType, STREAMS, WIDGETS } from "../../libraries/eldiron/widgets.js";
import { Names, unknownReference } from "../analyze/names.js";
import { message } from "../messages.js";
import { at, entriesAt, textAt } from "./json.js";
import type { Parts, Settings } from "./parts.js";
import type { Screen } from "./read.js";

interface Known {
  readonly tiles: Names;
  readonly itemClasses: Names;
  readonly widgets: Names;
  readonly suggestions: Suggestions;
}

/** A fault, and the text in the value that it is about. */
type Fault = readonly [Message, text?: string];

const COLOR = /^#[\da-f]{6}([\da-f]{2})?$/i;
const WANTED: Readonly<Record<Exclude<KeyType, readonly string[]>, string>> = {
  string: "a string",
  number: "a number",
  bool: "true or false",
  color: 'a colour such as "#ffff88"',
  names: "a list of widget names",
  streams: "a list of streams",
  tile: "a tile's id",
};

function fits(type: keyof typeof WANTED, value: unknown): boolean {
  if (type === "number") return typeof value === "number" || typeof value === "bigint";
  if (type === "bool") return typeof value === "boolean";
  if (type === "color") return typeof value === "string" && COLOR.test(value);
  return (type === "names" || type === "streams" ? [value].flat() : [value]).every((part) => typeof part === "string");
}

function choiceFaults(key: string, value: unknown, choices: readonly string[]): Fault[] {
  if (typeof value === "string" && choices.includes(value.toLowerCase())) return [];
  const text = typeof value === "string" ? value : undefined;
  const advice = didYouMean(closest(text ?? "", choices));
  return [[message("bad-value", `\`${key}\` takes one of ${choices.join(", ")}`, advice), text]];
}

function valueFaults(key: string, value: unknown, type: KeyType, known: Known): Fault[] {
  if (typeof type !== "string") return choiceFaults(key, value, type);
  if (!fits(type, value)) return [[message("bad-value", `${quote(key)} must be ${WANTED[type]}`)]];
  return [value].flat().flatMap((text): Fault[] => {
    if (typeof text !== "string") return [];
    const among = (what: string, names: Names): Fault[] =>
      (text.endsWith("*") ? names.hasPrefix(text.slice(0, -1)) : names.has(text))
        ? []
        : [[unknownReference(what, text, names, known.suggestions), text]];
    if (type === "streams") return choiceFaults(key, text, STREAMS);
    if (type === "names") return among("widget", known.widgets);
    if (type === "tile") return among("tile", known.tiles);
    return key === "spell" ? among("item class", known.itemClasses) : [];
  });
}

function keyFaults(key: string, value: unknown, table: KeyTable, known: Known): Fault[] {
  const type = Object.hasOwn(table.keys, key) ? table.keys[key] : undefined;
  if (type) return valueFaults(key, value, type, known);
  const meant = known.suggestions.closest(key, () => Object.keys(table.keys));
  if (table.categories && typeof value === "string" && (value.startsWith("#") || meant === undefined))
    return valueFaults(key, value, "color", known);
  return [[message("unknown-key", `this widget has no key ${quote(key)}`, didYouMean(meant))]];
}

function checkWidget(data: Settings, known: Known, parts: Parts): void {
  const report = (key: string, [fault, text]: Fault): void => parts.reportAt(data, key, text, fault);
  const role = textAt(data.values, "ui", "role");
  if (role === "" || role === "none") return;
  if (!Object.hasOwn(WIDGETS, role)) {
    const advice = didYouMean(closest(role, Object.keys(WIDGETS)));
    return report("role", [message("unknown-key", `a widget with the role ${quote(role)} is not drawn`, advice), role]);
  }
  for (const [name, table] of Object.entries(WIDGETS[role] ?? {})) {
    for (const [key, value] of entriesAt(data.values, name))
      for (const fault of keyFaults(key, value, table, known)) report(key, fault);
  }
  if (at(data.values, "ui", "action") !== undefined && at(data.values, "ui", "intent") !== undefined)
    report("intent", [message("bad-value", "a button has an `action` or an `intent`, not both")]);
  const camera = textAt(data.values, "camera", "type");
  if (/^(iso|firstp)$/i.test(camera))
    report("type", [message("not-simulated", `the \`${camera}\` camera is shown from above here`), camera]);
}

export function checkScreen({ sectors }: Screen, names: Pick<Known, "tiles" | "itemClasses">, parts: Parts): void {
  const known = { ...names, widgets: new Names(sectors.map(({ name }) => name)), suggestions: parts.suggestions };
  for (const { data } of sectors) checkWidget(data, known, parts);
}
