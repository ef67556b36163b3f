import fc from "fast-check";

const TOKENS = [
  ...`? :? : > var const func for return break continue import new equip equipL play a b x F foe hp math.Abs this true null
  ui.AddText string.Sub Count 0 1 42 1.5 2147483648 + - * / % = ! < > <= >= & | ++ -- += ( ) [ ] ［ ］ , . .. " ＂ “ ” \\ \\" @ # ♦ ;
  __proto__ constructor eval lib "text" F(a) [1,2]`.split(/\s+/),
  " ",
  " ",
  "\t",
  "ascii\nart\nasciiend",
];

/** One line of anything. */
export const tokenSoup = fc
  .array(fc.constantFrom(...TOKENS), { maxLength: 9 })
  .chain((tokens) => fc.constantFrom("", " ").map((gap) => tokens.join(gap)));

const name = fc.constantFrom("a", "b", "x", "class", "__proto__");

export const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    name,
    fc.constantFrom(
      "0",
      "1",
      "7",
      "-3",
      "0.5",
      "3.0",
      "2147483647",
      "16777217",
      '"s"',
      '""',
      "true",
      "null",
      "time",
      "hp",
      "two words",
    ),
    fc
      .tuple(tie("expression"), fc.constantFrom(..."+-*/%=!<>&|", "+", "-", "<=", ">="), tie("expression"))
      .map((parts) => parts.join(" ")),
    tie("expression").map((inner) => `(${inner})`),
    fc.tuple(fc.constantFrom("!", "-"), tie("expression")).map(([sign, inner]) => `${sign}(${inner})`),
    fc.array(tie("expression"), { maxLength: 2 }).map((items) => `[${items.join(", ")}]`),
    fc
      .tuple(fc.constantFrom("F", "math.Abs", "math.Floor", "Type", "string.Size", "a.Add", "b"), tie("expression"))
      .map(([callee, arg]) => `${callee}(${arg})`),
    fc.tuple(name, tie("expression")).map(([array, index]) => `${array}[${index}]`),
  ),
}));

export const statement = fc.oneof(
  fc
    .tuple(fc.constantFrom("var ", "var ", "const ", "", "this."), name, expression)
    .map(([word, target, value]) => `${word}${target} = ${value}`),
  fc.tuple(name, fc.constantFrom("+=", "-=", "*=", "/="), expression).map((parts) => parts.join(" ")),
  fc
    .tuple(fc.constantFrom("?", ":?", "return ", "for x : ", "for a = 0..2 * !"), expression)
    .map((parts) => parts.join("")),
  expression.map((value) => `>@${value}@`),
  fc.constantFrom(
    ":",
    "break",
    "continue",
    "a++",
    "func F(a)",
    "var b = func(x)",
    "for x = 1..3",
    "F(2)",
    "import lib",
    "var x = new lib",
  ),
);

function program(line) {
  return fc
    .array(fc.tuple(fc.constantFrom("", "", " ", "  ", "    "), line), { maxLength: 14, size: "max" })
    .map((lines) => lines.map((parts) => parts.join("")).join("\n"));
}

export const plausibleProgram = program(statement);
export const anyProgram = program(
  fc.oneof(
    statement,
    tokenSoup,
    fc.constantFrom("^", "/*", "*/", "//", "ascii", "asciiend", "["),
    fc.string({ unit: "binary", maxLength: 6 }),
  ),
);
