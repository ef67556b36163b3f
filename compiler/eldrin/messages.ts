import { type Advice, catalogue, type Message, sizeCodes } from "../core/diagnostics.js";
import { foreignCodes } from "../libraries/foreign.js";

export const codes = {
  syntax: { severity: "error", summary: "A statement does not parse." },
  unclosed: { severity: "error", summary: "A block, string or comment is never closed." },
  "too-deep": { severity: "error", summary: "Brackets, blocks or operators nest past the limit." },
  ...sizeCodes,
  python: { severity: "error", summary: "A script is Python, from an old version of Eldiron." },
  "unknown-name": { severity: "error", summary: "A variable is used above its `let`, or has none." },
  "unknown-function": { severity: "error", summary: "A call names no command, built-in or function above it." },
  "argument-count": { severity: "error", summary: "A call has too few or too many arguments." },
  "bad-target": { severity: "error", summary: "Something other than a variable, a field or a path is assigned." },
  "argument-type": { severity: "warning", summary: "A command gets text for a number, or a number for text." },
  "unknown-value": { severity: "warning", summary: "A text is outside the fixed set that is allowed there." },
  "unknown-field": { severity: "warning", summary: "A value has no such field, so the whole value is read." },
  "unknown-event": { severity: "warning", summary: "An event's name looks misspelt, or is never sent." },
  "character-only": { severity: "warning", summary: "An item's script calls a command that is for characters." },
  "hidden-function": { severity: "warning", summary: "A function has the name of a command or an earlier function." },
  "ternary-precedence": { severity: "warning", summary: "`?:` takes only what follows `||` as its condition." },
  "eldiron-refuses": { severity: "warning", summary: "The code runs here, but Eldiron would not compile it." },
  "eldiron-differs": { severity: "warning", summary: "Eldiron runs the code differently, because of a bug." },
  ...foreignCodes,
} as const;

export const projectCodes = {
  "bad-project": { severity: "error", summary: "The file is cut short, is not JSON, or is not an Eldiron project." },
  "bad-toml": { severity: "error", summary: "Settings, rules, locales, attributes or a widget are not valid TOML." },
  "skipped-python": { severity: "warning", summary: "An instance or widget still has Python, which is skipped." },
  "unknown-reference": {
    severity: "warning",
    summary: "The project has no such item class, sector, region, screen, widget, tile or template.",
  },
  "bad-formula": { severity: "warning", summary: "A formula does not parse, so the rules pass over it." },
  "unknown-key": { severity: "warning", summary: "A widget has a role or key that means nothing." },
  "bad-value": { severity: "warning", summary: "A key of a widget or of `[input]` has a value that it cannot use." },
  "not-simulated": { severity: "warning", summary: "A 3D camera or the bundled ruleset is replaced by a simpler one." },
} as const;

export const message = catalogue({ ...codes, ...projectCodes });

export function refused(what: string, advice?: Advice): Message {
  return message("eldiron-refuses", `Eldiron refuses ${what}`, advice);
}

export function differs(what: string, hint?: string): Message {
  return message("eldiron-differs", `Eldiron ${what}`, { hint });
}

export function tooDeep(): Message {
  const hint = "move a part into a variable or a function";
  return message("too-deep", "brackets, blocks or operators nest too deep", { hint });
}
