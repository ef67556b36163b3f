import { closest } from "../../compiler/core/suggest.js";
import { EVENT_NAMES, STATE_NAMES } from "../../hosts/warp-factory/event-names.js";
import { InputError } from "../../runtime/core/errors.js";
import { suggestion } from "../errors.js";
import type { Fields } from "../io/toml.js";
import type { Assertion, Platform } from "../run/platform.js";
import { differenceOf } from "../testing/difference.js";

function readHints(fields: Fields): Assertion[] {
  const hints = fields.strings("hints");
  return hints ? [(script) => differenceOf("the hints differ", hints, script.getState("hints") as string[])] : [];
}

function readCalls(fields: Fields): Assertion[] {
  const calls = fields.raw("calls");
  if (calls === undefined) return [];
  const isCall = (call: unknown): boolean => Array.isArray(call) && call.every((part) => typeof part === "string");
  if (!Array.isArray(calls) || !calls.every(isCall))
    return fields.complain(
      "calls",
      '`calls` must be a list of lists of strings, such as [["interact", "Place", "3", "4"]]',
    );
  const wanted = calls.map((call) => JSON.stringify(call));
  return [
    (_script, trace) => {
      const made = trace.flatMap((entry) => (entry.type === "call" ? [JSON.stringify([entry.op, ...entry.args])] : []));
      return differenceOf("the calls differ", wanted, made);
    },
  ];
}

export const platform: Platform = {
  defaultEvents: [],
  defaultTicks: 1,
  shorthands: EVENT_NAMES,
  setupKeys: ["keys"],
  playsInTerminal: false,
  stateNames: STATE_NAMES,
  checkEvent({ name }) {
    if (EVENT_NAMES.some((known) => known === name)) return;
    const hint = suggestion(closest(name, EVENT_NAMES)) || `; they are ${EVENT_NAMES.join(", ")}`;
    throw new InputError(`\`${name}\` is not an event of a level${hint}`);
  },
  readAssertions: (fields) => [...readHints(fields), ...readCalls(fields)],
};
