import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { lowerGrammar } from "../../grammar/lower/index.js";
import { folderWith, ROOT } from "../support/cli.js";
import { agreement, PLAIN_ORIGIN } from "../support/ohm.js";
import { seeded } from "../support/property.js";

/** Builders that keep everything that they are given. */
const recording = new Proxy(
  {},
  {
    get:
      (_, rule) =>
      (...values) => ({ rule, values }),
  },
);

async function parserOf(source) {
  const file = join(folderWith(), "parser.mjs");
  writeFileSync(file, lowerGrammar(source, pathToFileURL(join(ROOT, "grammar/parser.ts")).href).code);
  return (await import(pathToFileURL(file).href)).createParser(recording);
}

const EVERY_KIND = String.raw`G {
  Start = Item+
  Item = Pair | List | Word | Glued | Peeks | Note | Face
  Pair = "(" Item ("," Item)? ")"
  List = "[" ListOf<Item, ";"> "]" -- square
       | "{" NonemptyListOf<Tagged<digit>, "|"> "}" -- curly
  Tagged<what> = "#" what ("=" what)*
  Word = ~keyword letter+ -- plain
       | keyword "!"? -- keyword
  Glued = "$" #("a".."c"+ digit?)
  Peeks = Peek ("!" Peek)*
  Peek = &digit number
  Note = "<" #((~">>" any)*) ">>"
  Face = "\u{1F600}".."\u{1F64F}" ~"?"
  keyword = caseInsensitive<"if"> ~alnum
  number (a number) = nonemptyListOf<digit, "_"> hexDigit?
  space += comment
  comment = "/*" (~"*/" any)* "*/"
}`;
const PIECES = [
  ..."()[]{},;|#=$!?<_ \nabcxé19😀😺".match(/[^]/gu),
  ">>",
  "if",
  "IF",
  "/*",
  "*/",
  "{#1=2}",
  "(a,b)",
  "\ud83d",
];

describe("lowering a grammar", () => {
  it("agrees with ohm-js on every kind of expression", async () => {
    const agrees = agreement(EVERY_KIND, recording, await parserOf(EVERY_KIND));
    let accepted = 0;
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }),
        (pieces) => void (accepted += Number(agrees("Start", pieces.join("")))),
      ),
      seeded(1500),
    );
    assert.ok(accepted > 50, `only ${accepted} inputs parsed`);
    assert.ok(agrees("Start", " [a; (if! , $ab1) ; {#1 = 2|#3}] /* x */ 1_2f 1!2 !3 <a>b>> 😀 "));
  });

  it("builds a chain only where something follows its head", async () => {
    const parser = await parserOf('G { Sum = Term ("+" Term)*  Term = digit }');
    assert.equal(parser.parse("Sum", "1", PLAIN_ORIGIN, 9).rule, "Term");
    assert.equal(parser.parse("Sum", "1 + 2", PLAIN_ORIGIN, 9).rule, "Sum");
  });

  it("says what was expected where a match stopped", async () => {
    const parser = await parserOf('G { Call = name "(" number ")"  name = letter+  number (a number) = digit+ }');
    assert.deepEqual(parser.explain("Call", "f( x)"), { index: 3, expected: ["a number"] });
  });

  it("stops at the depth that it is given", async () => {
    const parser = await parserOf('G { Nest = "(" Nest? ")" }');
    assert.ok(parser.parse("Nest", "((()))", PLAIN_ORIGIN, 3));
    assert.throws(
      () => parser.parse("Nest", "(((())))", PLAIN_ORIGIN, 3),
      (error) => error.constructor.name === "NestingError",
    );
  });

  it("refuses what it cannot lower", () => {
    assert.throws(() => lowerGrammar('G { Sum = Sum "+" digit -- more\n | digit }'), /Rule Sum\w* is left-recursive/);
    assert.throws(() => lowerGrammar("G { A = b  b = applySyntactic<A> }"), /applySyntactic cannot be lowered/);
    assert.throws(() => lowerGrammar('G { A = "a"  spaces := " "? }'), /Override `space`/);
  });
});
