// Well-formed Stonescript that mostly runs: numbers for the shortcuts, and enough of the rest to send them astray.
import fc from "fast-check";

const often = (weight, arbitrary) => ({ weight, arbitrary });
const words = (text) => fc.constantFrom(...text.split(" "));
const filled = (make, ...parts) => fc.tuple(...parts).map((values) => make(...values));

const int = words("0 1 1 2 2 3 7 -1 -3 46341 16777217 2147483647 -2147483648");
const float = words("0.0 -0.0 0.1 0.5 1.0 -2.0 2.5 16777216.0 2147483648.0 340000000000000000000000000000000000000.0");
const other = words('"s" "1" "" "length" true false null [] [1,2.0] Twice lib this');
const literal = fc.oneof(often(8, int), often(5, float), often(1, other));
const variable = words("a a b b x x y i i size late fixed");
const assignable = words("a b x y x y late");
const list = words("ints ints ints floats floats mixed grid[0] grid[1]");

const { value, number } = fc.letrec((tie) => {
  const inner = tie("number");
  const index = fc.oneof(often(6, words("0 1 2")), often(3, words("i%3 size-1 i")), often(1, inner));
  const operation = (operators) =>
    filled(
      (first, rest) => `(${[first, ...rest.flat()].join(" ")})`,
      inner,
      fc.array(fc.tuple(words(operators), inner), { minLength: 1, maxLength: 3 }),
    );
  return {
    number: fc.oneof(
      { maxDepth: 3, depthSize: "small" },
      often(7, fc.oneof(often(5, variable), often(3, literal))),
      often(6, operation("+ + - - * * / %")),
      often(
        3,
        filled((array, at) => `${array}[${at}]`, list, index),
      ),
      often(
        1,
        filled((operand) => `-(${operand})`, inner),
      ),
      often(
        2,
        filled((name, arg) => `${name}(${arg})`, words("Twice Cell Half Noisy math.Abs math.Floor"), inner),
      ),
      often(1, words("ints.Count() mixed.Count() time hp rng rngf math.pi lib.n this.a Down(3)")),
    ),
    value: fc.oneof(
      { maxDepth: 2 },
      often(8, inner),
      often(
        3,
        filled((...parts) => parts.join(" "), inner, words("= ! < > <= >="), inner),
      ),
      often(
        1,
        filled((...parts) => `(${parts.join(" ")})`, tie("value"), words("& | + = !"), tie("value")),
      ),
      often(
        1,
        filled((...parts) => parts.join(" + "), words("mixed x a"), words('"t" Label() Label()'), inner),
      ),
      often(
        1,
        fc.oneof(
          other,
          filled((operand) => `!(${operand})`, inner),
        ),
      ),
    ),
  };
});

const stored = fc.oneof(often(9, number), often(1, value));
const operator = words("= = = += -= *= /=");
const indented = (lines) => lines.map((line) => `  ${line}`);

const simple = fc.oneof(
  often(
    4,
    filled((...parts) => parts.join(" "), assignable, operator, stored),
  ),
  often(
    3,
    filled((name, first) => `var ${name} = ${first}`, words("x y"), stored),
  ),
  often(
    3,
    filled((array, at, sign, next) => `${array}[${at}] ${sign} ${next}`, list, words("0 1 i i%2 x"), operator, stored),
  ),
  often(
    4,
    filled((shown) => `>@Show(${shown})@`, value),
  ),
  often(
    1,
    filled((array, item) => `${array}.Add(${item})`, list, stored),
  ),
  often(
    1,
    filled((next) => `lib.Poke(this, ${next})`, literal),
  ),
  often(1, words("a++ x-- lib.n+=1 mixed.RemoveAt(0)")),
);

const { block } = fc.letrec((tie) => ({
  block: fc.array(tie("statement"), { minLength: 1, maxLength: 3 }).map((statements) => statements.flat()),
  statement: fc.oneof(
    { maxDepth: 2, depthSize: "small" },
    often(
      6,
      simple.map((line) => [line]),
    ),
    often(
      2,
      filled(
        (test, yes, no) => [`?${test}`, ...indented(yes), ":", ...indented(no)],
        value,
        tie("block"),
        tie("block"),
      ),
    ),
    often(
      1,
      filled((test, jump) => [`?${test}`, `  ${jump}`], value, fc.constantFrom("break", "continue", "return x")),
    ),
    often(
      3,
      filled(
        (range, body) => [`for i ${range}`, ...indented(body)],
        fc.constantFrom("= 0..2", "= 2..size - 3", "= 0..a % 3", ": ints", ": floats"),
        tie("block"),
      ),
    ),
    often(
      1,
      filled(
        (body, arg) => ["var f = func(y)", ...indented(body), "  return y", `>@Show(f(${arg}))@`],
        tie("block"),
        number,
      ),
    ),
  ),
}));

/** Gives the main script's variables other values and types, behind its back. */
export const LIBRARY = `var n = 2
func Poke(owner, value)
  owner.size = value
  owner.b = value
func ToString()
  n++
  return "lib" + n`;

function programOf(first, second, work, result, frame, rest) {
  return `var a = ${first}
var b = ${second}
var x = 5
var y = 1.5
var i = 1
var size = 3
const fixed = ${second}
var ints = [4, -1, 0]
var floats = [0.5, 2.0, 0.0]
var mixed = [1, 2.0, "3"]
var grid = [[1, 2, 3], [0.5, 6, 7]]
var lib = import Lib
func Show(v)
  return Type(v) + " " + v
func Twice(n)
  return n * 2 + size
func Half(n)
  return n / 2.0
func Cell(n)
  return grid[n % 2][size / (n + 1)]
func Noisy(n)
  >noisy
  a += 1
  return 0.5
func Label()
  mixed[0] = a
  return "label"
func Down(n)
  ?n < 1
    return b
  return Down(n - 1) + n
func Work(x, b)
${indented(work).join("\n")}
  return ${result}
for i = 0..2
${indented(frame).join("\n")}
var late = 4
for i = 0..1
  >@Show(Work(i, ${first}))@
${rest.join("\n")}
>@a@ @b@ @x@ @y@ @late@ @ints@ @floats@ @mixed@ @grid@`;
}

export const wellFormedProgram = filled(programOf, literal, literal, block, value, block, block);
