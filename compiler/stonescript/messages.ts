import { type Advice, catalogue, didYouMean, type Message, plural, quote, sizeCodes } from "../core/diagnostics.js";
import { foreignCodes } from "../libraries/foreign.js";

export const codes = {
  syntax: { severity: "error", summary: "A line does not parse." },
  "foreign-operator": { severity: "error", summary: "`==`, `!=`, `&&`, `||` or the like keeps a line from parsing." },
  "unknown-command": { severity: "error", summary: "A line starts with a word that is not a command." },
  unclosed: { severity: "error", summary: "A bracket, quote or ascii block is never closed." },
  "stray-else": { severity: "error", summary: "A `:` or `:?` has no `?` to pair with." },
  "too-deep": { severity: "error", summary: "Brackets or blocks nest past the limit." },
  "reserved-name": { severity: "error", summary: "A variable or function takes the name of a game value." },
  "unclosed-comment": { severity: "warning", summary: "A `/*` hides the rest of the file." },
  "unknown-name": {
    severity: "warning",
    summary: "A dotted name is neither a game value, a native nor a variable's member.",
  },
  "unknown-function": { severity: "warning", summary: "A call names no function." },
  "unknown-member": { severity: "warning", summary: "An array, component or imported script has no such member." },
  "argument-count": { severity: "warning", summary: "A call has too few or too many arguments." },
  "read-only": { severity: "warning", summary: "A game value, constant, function or read-only member is assigned." },
  undeclared: { severity: "warning", summary: "A name is assigned but never declared with `var`." },
  "duplicate-function": { severity: "warning", summary: "A later function of the same name replaces this one." },
  "missing-import": { severity: "warning", summary: "An imported script is not under any root." },
  "broken-import": { severity: "warning", summary: "An imported script has errors, so it cannot be loaded." },
  "bare-word": {
    severity: "warning",
    summary: "A word that names nothing became text where that is probably not meant.",
  },
  "accidental-text": {
    severity: "warning",
    summary: "A value that looks like code does not parse, so it became text.",
  },
  "wrong-type": { severity: "warning", summary: "An operation is sure to fail on the values that it gets." },
  "unknown-value": { severity: "warning", summary: "A text is not one of the few that this place takes." },
  "always-true": { severity: "warning", summary: 'A test cannot come out false, such as `s = ""`.' },
  "stray-jump": { severity: "warning", summary: "`break` or `continue` stands outside a loop, and does nothing." },
  "int-overflow": { severity: "warning", summary: "A whole number does not fit in 32 bits." },
  "game-quirk": { severity: "warning", summary: "Players report that the game trips on this, though `ssc` does not." },
  ...sizeCodes,
  ...foreignCodes,
} as const;

const message = catalogue(codes);

function foreignOperator(written: string, ours: string): Advice {
  return { hint: `Stonescript writes \`${written}\` as \`${ours}\``, replacement: ours };
}

export const syntaxMessages = {
  unexpected: (found: string | undefined, expected: string | undefined): Message =>
    message("syntax", found === undefined ? "the line ends too early" : `${quote(found)} is not expected here`, {
      hint: expected && `expected ${expected}`,
    }),
  notAStatement: (text: string, hint?: string): Message =>
    message("syntax", `${quote(text)} is not a statement`, { hint }),
  notAssignable: (text: string): Message => message("syntax", `${quote(text)} cannot be assigned to`),
  oneNameOnly: (): Message => message("syntax", "`var` declares one name", { hint: "give each name its own line" }),
  semicolon: (): Message =>
    message("syntax", "a statement does not end in `;`", { hint: "remove it", replacement: "" }),
  nothingToContinue: (): Message => message("syntax", "`^` continues the line before, and there is none"),
  foreignOperator: (written: string, ours: string): Message =>
    message("foreign-operator", `\`${written}\` is not an operator`, foreignOperator(written, ours)),
  unknownCommand: (word: string, suggestion: string): Message =>
    message("unknown-command", `${quote(word)} is not a command`, didYouMean(suggestion)),
  unclosed: (opener: string): Message => message("unclosed", `this \`${opener}\` is never closed`),
  unclosedArt: (): Message =>
    message("unclosed", "this ascii block is never closed", { hint: "end it with a line that starts with `asciiend`" }),
  unclosedComment: (): Message =>
    message("unclosed-comment", "this comment is never closed, so it hides the rest of the file"),
  strayElse: (mark: string): Message =>
    message("stray-else", `this \`${mark}\` has no \`?\` to pair with`, {
      hint: "it must come straight after the block of a `?` or `:?`",
    }),
  tooDeep: (what: string, limit: number): Message => message("too-deep", `${what} nest more than ${limit} deep`),
  reserved: (name: string): Message =>
    message("reserved-name", `${quote(name)} is reserved for a game value`, { hint: "choose another name" }),
};

export const messages = {
  unknownNative: (name: string, called: boolean, suggestion?: string): Message =>
    message(
      "unknown-name",
      `${quote(name)} is not a ${called ? "native function" : "game value"}`,
      didYouMean(suggestion),
    ),
  unknownRoot: (name: string, suggestion?: string): Message =>
    message("unknown-name", `${quote(name)} is not a variable or a game value`, didYouMean(suggestion)),
  unknownFunction: (name: string, suggestion?: string): Message =>
    message("unknown-function", `there is no function ${quote(name)}`, didYouMean(suggestion)),
  unknownMember: (owner: string, name: string, advice: Advice): Message =>
    message("unknown-member", `${owner} has no member ${quote(name)}`, advice),
  argumentCount: (name: string, wanted: string | number, given: number, usage?: string): Message =>
    message(
      "argument-count",
      `${quote(name)} takes ${typeof wanted === "number" ? plural(wanted, "argument") : wanted}, but gets ${given}`,
      { hint: usage && `it is \`${usage}\`` },
    ),
  readOnly: (name: string, what: string): Message =>
    message("read-only", `${quote(name)} is ${what} and cannot be assigned`),
  undeclared: (name: string, suggestion?: string): Message =>
    message(
      "undeclared",
      `${quote(name)} is assigned but not declared`,
      suggestion === undefined ? { hint: "declare it with `var` first" } : didYouMean(suggestion),
    ),
  duplicateFunction: (name: string, laterLine: number): Message =>
    message("duplicate-function", `${quote(name)} is declared twice`, {
      hint: `the one on line ${laterLine} replaces this one`,
    }),
  missingImport: (path: string, suggestion?: string): Message =>
    message(
      "missing-import",
      `the script ${quote(path)} was not found`,
      suggestion === undefined ? { hint: "paths start at the script root; see `--root`" } : didYouMean(suggestion),
    ),
  brokenImport: (path: string): Message =>
    message("broken-import", `the script ${quote(path)} has errors and cannot be loaded`),
  wordAsNumber: (word: string, wanted: string, suggestion?: string): Message =>
    message(
      "bare-word",
      `${quote(word)} names nothing, so it is text, but ${wanted} is needed here`,
      didYouMean(suggestion),
    ),
  wordAsText: (word: string, suggestion?: string): Message =>
    message("bare-word", `${quote(word)} names nothing, so it is just that text`, didYouMean(suggestion)),
  foreignOperatorInText: (written: string, ours: string): Message =>
    message(
      "accidental-text",
      `\`${written}\` is not an operator, so this whole value is text`,
      foreignOperator(written, ours),
    ),
  accidentalText: (text: string, cause: string): Message =>
    message("accidental-text", `${quote(text)} is not an expression, so it is text`, { hint: cause }),
  wrongType: (wanted: string, found: string): Message =>
    message("wrong-type", `${wanted} is needed here, but this is ${found}`),
  numberAgainstBool: (): Message => message("wrong-type", "a number cannot be compared with a bool"),
  unknownValue: (text: string, place: string, suggestion?: string): Message =>
    message("unknown-value", `${quote(text)} is not a value of ${quote(place)}`, didYouMean(suggestion)),
  containsEmpty: (operator: string): Message =>
    message("always-true", `every string contains "", so \`${operator}\` cannot test for an empty one`, {
      hint: 'use `string.Equals(s, "")`',
    }),
  uncalled: (name: string): Message =>
    message("always-true", `${quote(name)} is a function, which always counts as true`, { hint: "call it, with `()`" }),
  strayJump: (word: string): Message => message("stray-jump", `\`${word}\` is not inside a loop`),
  intOverflow: (digits: string, wrapped: number): Message =>
    message("int-overflow", `${quote(digits)} does not fit in an int, and wraps to ${wrapped}`, {
      hint: "use `math.BigNumber`",
    }),
  profile: (): Message => message("game-quirk", "the game may refuse `profile` as a reserved name"),
  bareComparison: (): Message =>
    message("game-quirk", "the game may take this `=` for the assignment", {
      hint: "put the comparison in parentheses",
    }),
};
