import { type Advice, catalogue, didYouMean, type Message, quote, sizeCodes } from "../core/diagnostics.js";
import { foreignCodes } from "../libraries/foreign.js";

export const codes = {
  syntax: { severity: "error", summary: "A line is not a statement of OWScript." },
  "curly-quote": {
    severity: "error",
    summary: "A string is written with typographic quotes, as word processors make them.",
  },
  "unclosed-string": { severity: "error", summary: "A string does not end on its line." },
  "foreign-syntax": {
    severity: "error",
    summary: "A line uses `+=`, `else if`, `//` or the like from another language.",
  },
  block: { severity: "error", summary: "A block is not closed, or a line stands in the wrong block." },
  "too-deep": { severity: "error", summary: "Brackets or blocks nest deeper than the `nesting` limit." },
  ...sizeCodes,
  "int-range": { severity: "error", summary: "A whole number does not fit in 32 bits." },
  "unknown-name": { severity: "error", summary: "A variable is used where no declaration of it can have run." },
  "unknown-function": { severity: "error", summary: "A function does not exist, or not yet." },
  "unknown-method": { severity: "error", summary: "A value has no method of that name." },
  redeclared: { severity: "error", summary: "A variable, parameter or function is declared twice." },
  constant: { severity: "error", summary: "A constant of the platform is assigned." },
  "no-arrays": { severity: "error", summary: "`name[index]` is used, but the platform has no arrays." },
  "argument-count": { severity: "error", summary: "A call has too many or too few arguments." },
  "type-mismatch": { severity: "error", summary: "A value cannot have the type that its place needs." },
  "bad-argument": { severity: "error", summary: "A library function is given a value that it always refuses." },
  "missing-main": { severity: "error", summary: "`controller.ows` has no `main()` to answer requests." },
  "missing-game": { severity: "warning", summary: "`CALL` is used, but there is no `game.ows` beside the script." },
  "division-by-zero": { severity: "warning", summary: "An int is divided by 0, which fails when it is reached." },
  "never-equal": {
    severity: "warning",
    summary: "A boolean or a character is compared with a value that it never equals.",
  },
  "unknown-state": {
    severity: "warning",
    summary: "`GAME_STATE` is given, or compared with, a text that is not a state.",
  },
  "hides-platform": { severity: "warning", summary: "A variable hides one of the platform's." },
  "declaration-in-loop": {
    severity: "warning",
    summary: "A declaration stands in a loop, which the original platform refused.",
  },
  "empty-return": { severity: "warning", summary: "`return` has no value, which the original platform refused." },
  semicolon: { severity: "warning", summary: "A line ends in a needless `;`." },
  unreachable: { severity: "warning", summary: "Code stands after a `return`." },
  ...foreignCodes,
} as const;

const message = catalogue(codes);

export const messages = {
  syntax: (found: string, hint: string): Message =>
    message("syntax", found === "" ? "the line ends too early" : `${quote(found)} cannot stand here`, { hint }),
  curlyQuote: (replacement: string): Message =>
    message("curly-quote", "curly quotes do not make a string", { hint: 'use straight quotes: `"`', replacement }),
  unclosedString: (): Message =>
    message("unclosed-string", "this string is not closed on its line", { hint: 'add a `"`' }),
  foreignSyntax: (written: string, advice: Advice): Message =>
    message("foreign-syntax", `OWScript has no ${quote(written)}`, advice),
  unclosedBlock: (opener: string): Message =>
    message("block", `this \`${opener}\` is never closed`, { hint: `add \`end${opener}\`` }),
  stray: (word: string, opener: string): Message =>
    message(
      "block",
      `this \`${word}\` has no \`${opener}\` to belong to`,
      opener === "if" ? { hint: "an `if` with its statement on the same line has no block" } : {},
    ),
  afterElse: (word: string): Message =>
    message("block", `\`${word}\` cannot follow \`else\``, { hint: "put the `else` last" }),
  nestedFunction: (): Message => message("block", "a function must stand at the top level, outside every block"),
  tooDeep: (limit: number): Message => message("too-deep", `this nests more than ${limit} deep`),
  intRange: (): Message =>
    message("int-range", "this number is too large for an int", {
      hint: "ints reach 2147483647; add `.0` for a double",
    }),
  unknownName: (name: string, advice: Advice): Message =>
    message("unknown-name", `${quote(name)} is not declared here`, advice),
  unknownFunction: (name: string, similar: string | undefined, file?: string): Message =>
    message("unknown-function", `there is no function ${quote(name)}${file ? ` in ${file}` : ""}`, didYouMean(similar)),
  earlyCall: (name: string): Message =>
    message("unknown-function", `${quote(name)} is called before the top level has reached it`, {
      hint: "move the function above this line",
    }),
  unknownMethod: (owner: string, name: string, similar: string | undefined): Message =>
    message("unknown-method", `${owner} has no method ${quote(name)}`, didYouMean(similar)),
  nullReceiver: (name: string): Message =>
    message("unknown-method", `${quote(name)} is called on null`, { hint: "the variable is never given a value" }),
  redeclared: (name: string, line: number): Message =>
    message("redeclared", `${quote(name)} is already declared on line ${line}`),
  constant: (name: string): Message => message("constant", `${quote(name)} is a constant, so it cannot be assigned`),
  noArrays: (): Message =>
    message("no-arrays", "there are no arrays to index", { hint: "use the methods of a list or map, such as `get`" }),
  argumentCount: (name: string, wanted: string, count: number): Message =>
    message("argument-count", `${quote(name)} takes ${wanted}, not ${count}`),
  mismatch: (place: string, wanted: string, found: string, hint?: string): Message =>
    message("type-mismatch", `${place} must be ${wanted}, but this is ${found}`, { hint }),
  operands: (operator: string, left: string, right: string, hint?: string): Message =>
    message("type-mismatch", `\`${operator}\` does not work on ${left} and ${right}`, { hint }),
  badArgument: (text: string, advice?: Advice): Message => message("bad-argument", text, advice),
  missingMain: (): Message => message("missing-main", "a controller needs `func main()`, without parameters"),
  missingGame: (): Message =>
    message("missing-game", "`CALL` will fail, because there is no game.ows beside this script"),
  divisionByZero: (): Message => message("division-by-zero", "an int cannot be divided by 0"),
  neverEqual: (left: string, right: string, hint: string): Message =>
    message("never-equal", `${left} never equals ${right}`, { hint }),
  unknownState: (state: string, advice: Advice): Message =>
    message("unknown-state", `${quote(state)} is not a state of a game`, advice),
  hidesPlatform: (name: string): Message =>
    message("hides-platform", `this declares a new variable, and the platform's ${quote(name)} is not changed`),
  declarationInLoop: (): Message =>
    message("declaration-in-loop", "the original platform failed on the second pass over a declaration", {
      hint: "declare it before the loop",
    }),
  emptyReturn: (): Message =>
    message("empty-return", "`return` without a value gives 1", { hint: "write `return 1`", replacement: "return 1" }),
  semicolon: (): Message => message("semicolon", "a line needs no `;`", { replacement: "" }),
  unreachable: (): Message => message("unreachable", "this never runs, because of the `return` before it"),
};
