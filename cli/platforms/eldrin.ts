import type { Value } from "../../runtime/core/api.js";
import { flattenState } from "../../runtime/core/state.js";
import type { Fields } from "../io/toml.js";
import type { Assertion, Platform } from "../run/platform.js";
import { blaming } from "../run/scenario.js";

/** To a script, `true` is 1 and a missing attribute is 0. */
function asScriptSees(value: unknown): string {
  return JSON.stringify(typeof value === "boolean" || value === null ? Number(value) : value);
}

/** One assertion for each name in a table. */
function stateAssertions(table: Fields | undefined, suffix: string): Assertion[] {
  return flattenState(table?.values ?? {}).map(([name, wanted]) => (script) => {
    const found = blaming(table, name, () => script.getState(name + suffix));
    return asScriptSees(found) === asScriptSees(wanted)
      ? undefined
      : `\`${name}${suffix}\` is ${JSON.stringify(found)}, not ${JSON.stringify(wanted)}`;
  });
}

function messagesAssertion(wanted: readonly string[]): Assertion {
  return (script) => {
    const shown = script.getState("messages") as readonly Value[];
    let from = 0;
    const missing = wanted.find((text) => (from = shown.indexOf(text, from) + 1) === 0);
    if (missing === undefined && (wanted.length > 0 || shown.length === 0)) return undefined;
    const problem =
      missing === undefined ? "there are messages" : `the messages lack ${JSON.stringify(missing)} in its place`;
    return [`${problem}:`, ...shown.map((text) => `│${JSON.stringify(text)}`)].join("\n");
  };
}

export const platform: Platform = {
  defaultEvents: [{ name: "startup" }],
  defaultTicks: 0,
  shorthands: ["key", "keys", "key_down", "key_up", "click", "drag", "choose", "send"],
  setupKeys: ["world"],
  playsInTerminal: false,
  stateNames: [],
  readAssertions(fields) {
    const messages = fields.strings("messages");
    return [
      ...stateAssertions(fields.table("attributes"), ""),
      ...stateAssertions(fields.table("inventory"), ".inventory"),
      ...(messages ? [messagesAssertion(messages)] : []),
    ];
  },
};
