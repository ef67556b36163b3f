import { type Advice, catalogue, didYouMean, type Message, plural, quote, sizeCodes } from "../core/diagnostics.js";

export const codes = {
  syntax: { severity: "error", summary: "A line does not parse." },
  unclosed: { severity: "error", summary: "A block or string is never closed." },
  misplaced: { severity: "error", summary: "A brace, `else`, `#include` or statement stands where it cannot." },
  "too-deep": { severity: "error", summary: "Brackets or blocks nest past the limit." },
  ...sizeCodes,
  "missing-include": { severity: "error", summary: "An included file is not there." },
  "broken-include": { severity: "error", summary: "An included file has errors." },
  "read-only": { severity: "error", summary: "A system value is assigned." },
  "misplaced-sleep": { severity: "error", summary: "`Sleep` is called outside the body of an event." },
  "unknown-name": { severity: "warning", summary: "A variable is never set, or a bare word names nothing." },
  "unknown-function": { severity: "warning", summary: "A call names no function that `ssc` knows." },
  "unknown-command": { severity: "warning", summary: "A `*` command is not one that `ssc` knows." },
  "unknown-event": { severity: "warning", summary: "An event's type is not one that `ssc` knows." },
  "unknown-osd-type": { severity: "warning", summary: "A window, item or text type, or an OSD flag, is misspelt." },
  "never-activated": { severity: "warning", summary: "No `OSDActivate` follows an `OSDCreate`." },
  "unreachable-handler": { severity: "warning", summary: "No button can raise an `OSDSelect` handler." },
  "argument-count": { severity: "warning", summary: "A call has too few or too many arguments." },
  "missing-key": { severity: "warning", summary: "A set of keys has no `[Key]`, or a plain system value has one." },
  duplicate: { severity: "warning", summary: "A function or parameter is declared twice." },
  "int-overflow": { severity: "warning", summary: "A whole number does not fit in 32 bits." },
  "text-arithmetic": { severity: "warning", summary: "Arithmetic on a string, which counts as a number." },
  unsupported: { severity: "warning", summary: "`ssc` runs this, but the game's manual does not allow it." },
} as const;

const message = catalogue(codes);
const MOST_EXPECTED = 5;

function expecting(expected: readonly string[]): Advice {
  if (expected.length === 0 || expected.length > MOST_EXPECTED) return {};
  return { hint: `expected ${[expected.slice(0, -1).join(", "), expected.at(-1)].filter(Boolean).join(" or ")}` };
}

function guessOr(guess: string | undefined, hint: string): Advice {
  return guess === undefined ? { hint } : didYouMean(guess);
}

export const messages = {
  unexpected: (found: string | undefined, expected: readonly string[]) =>
    message(
      "syntax",
      found === undefined ? "the line ends too soon" : `${quote(found)} is not expected here`,
      expecting(expected),
    ),
  foreign: (written: string, advice: Advice) => message("syntax", `the language has no ${quote(written)}`, advice),
  missingDollar: (name: string) => message("syntax", "a variable's name starts with `$`", didYouMean(`$${name}`)),
  severalStatements: () => message("syntax", "a line holds one statement", { hint: "move this to a line of its own" }),
  missingBrace: () => message("syntax", "no `{` follows this line", { hint: "even one statement needs braces" }),
  unclosedString: () => message("unclosed", "this string is never closed"),
  unclosedBlock: () => message("unclosed", "this block is never closed", { hint: "a `}` is missing" }),
  strayBrace: (brace: "{" | "}") =>
    message(
      "misplaced",
      brace === "}" ? "this `}` closes nothing" : "this `{` follows no event, function, `if` or `while`",
    ),
  strayElse: () => message("misplaced", "this `else` follows no `if`"),
  topLevelOnly: (word: string) => message("misplaced", `\`${word}\` cannot stand inside a block`),
  insideOnly: (word: string) => message("misplaced", `\`${word}\` must stand inside an event or function`),
  tooDeep: (what: string, limit: number) => message("too-deep", `${what} nest more than ${limit} deep`),
  tooManyMistakes: () => message("syntax", "after so many mistakes, the rest of the file is not read"),
  missingInclude: (path: string, guess: string | undefined) =>
    message(
      "missing-include",
      `there is no script ${quote(path)}`,
      guessOr(guess, "it must be a `.mit` file under the root"),
    ),
  brokenInclude: (path: string) => message("broken-include", `${quote(path)} has errors`),
  readOnly: (name: string) => message("read-only", `${quote(name)} is a system value, which a script cannot set`),
  misplacedSleep: () =>
    message("misplaced-sleep", "only an event can `Sleep`", { hint: "move it to the body of an event" }),
  neverSet: (name: string, guess: string | undefined) =>
    message(
      "unknown-name",
      `${quote(name)} is never set, and is no known system value`,
      guessOr(guess, "it reads as 0"),
    ),
  notReplaced: (name: string, guess: string | undefined) =>
    message("unknown-name", `${quote(name)} names nothing`, guessOr(guess, "it stays in the text as written")),
  bareWord: (word: string, guess: string | undefined) =>
    message("unknown-name", `${quote(word)} names nothing, so it is taken as text`, didYouMean(guess)),
  unknownFunction: (name: string, guess: string | undefined) =>
    message(
      "unknown-function",
      `${quote(name)} is not a known function`,
      guessOr(guess, "the call is traced and gives 0"),
    ),
  unknownCommand: (name: string, guess: string | undefined) =>
    message(
      "unknown-command",
      `${quote(`*${name}`)} is not a known command`,
      guessOr(guess, "it is passed on as written"),
    ),
  unknownEvent: (name: string, guess: string | undefined) =>
    message("unknown-event", `${quote(name)} is not a known type of event`, didYouMean(guess)),
  unknownOsdType: (name: string, what: string, guess: string | undefined) =>
    message("unknown-osd-type", `${quote(name)} is not an OSD ${what}`, didYouMean(guess)),
  neverActivated: () =>
    message("never-activated", "this layout is never shown", { hint: "call `OSDActivate()` after its last item" }),
  unreachableHandler: (value: string, guess: string | undefined) =>
    message(
      "unreachable-handler",
      `no button raises ${quote(value)}`,
      guessOr(guess, "a click raises `LayoutName:ItemName`"),
    ),
  argumentCount: (name: string, wanted: string, given: number) =>
    message("argument-count", `${quote(name)} takes ${wanted}, not ${given}`),
  missingItemType: () => message("argument-count", "the item's type is left out", { hint: "it is taken as `BUTTON`" }),
  missingKey: (name: string) =>
    message("missing-key", `${quote(name)} needs a key`, { hint: `such as \`${name}[1]\`` }),
  needlessKey: (name: string) => message("missing-key", `${quote(name)} has no keys`, { hint: "the key is ignored" }),
  duplicateFunction: (name: string) => message("duplicate", `a later function ${quote(name)} replaces this one`),
  duplicateParameter: (name: string) => message("duplicate", `${quote(name)} is already a parameter`),
  intOverflow: () => message("int-overflow", `this number does not fit in ${plural(32, "bit")}, and wraps round`),
  textArithmetic: () =>
    message("text-arithmetic", "this string counts as a number here", {
      hint: 'join text by putting values in it: `"$a $b"`',
    }),
  severalOperations: () =>
    message("unsupported", "the game does one operation on a line", { hint: "work it out in steps, in a variable" }),
  severalCalls: () =>
    message("unsupported", "the game takes one statement on a line", { hint: "move this to a line of its own" }),
  bareCondition: () => message("unsupported", "the game's conditions compare two values", { hint: "add `!= 0`" }),
  topLevelCall: () => message("unsupported", "the game calls functions only from events and functions"),
} satisfies Record<string, (...args: never[]) => Message>;
