import assert from "node:assert/strict";
import { errorOf, inMain, outputOf, run, widget } from "./support.js";

/** Hides a value's type from the compiler. */
const ANY = "func any(object value)\nreturn value\nendfunc\n";
const gives = (name, text, expected) => it(name, async () => assert.deepEqual(await outputOf(text), expected));
const fails = (name, text, pattern, options = {}) =>
  it(name, async () => assert.match(await errorOf(text, options), pattern));

describe("OWScript expressions", () => {
  const prelude = 'int x = 5\ndouble nan = 0.0 / 0.0\nobject s = NEW_SET(), l = NEW_LIST(), t = "Straße"\n';
  for (const [expression, text] of [
    ["1 - 2*3 - 4", "-9"],
    ["2 + 2*3 == 8", "1"],
    ["0 && 1==1 || 1", "1"],
    ['"a" + 2*3 + 4', "a64"],
    ["-1 + 2", "1"],
    ["x > -1 && x < 9", "1"],
    ["!(1 == 2)", "1"],
    ["!s.contains(1) && 1", "1"],
    ["--3", "3"],
    ["!!5", "1"],
    ["-2147483648", "-2147483648"],
    ["- -2147483648", "-2147483648"],
    ["0.0 == -0.0", "1"],
    ["nan == nan", "0"],
    ["any(nan) <= any(nan)", "0"],
    ["any(1.0 / 0) == any(1.0 / 0)", "1"],
    ['"x" + l + null', "x[]null"],
    ['"a\\\\"', "a\\"],
    [`"${"k".repeat(2000)}" == ""`, "0"],
    ["-7.5 % 2", "-1.5"],
    ["s.isEmpty() == 1", "0"],
    ['t.charAt(0) == "S"', "0"],
    ['t.equalsIgnoreCase("STRAßE")', "true"],
    ['t.replace("", "-")', "-S-t-r-a-ß-e-"],
    ["t.replace(t.charAt(0), t.charAt(1))", "ttraße"],
    ['t.lastIndexOf("S", -1)', "-1"],
    ['t.startsWith("", 7)', "false"],
    ["nan.intValue()", "0"],
    ["nan.hashCode()", "2146959360"],
    ['x.parseInt("+12") + x.doubleValue()', "17.0"],
    ["l.add(0, 1)", "null"],
    ["WRITE_BYTE(1) + 4", "4"],
    ['"</script>${x}`"', "</script>${x}`"],
  ]) {
    gives(`${expression.slice(0, 40)} is ${text}`, prelude + ANY + inMain(`LOG(${expression})`), [text]);
  }

  for (const [statement, reason] of [
    ["int n = any(2.0)", /an int is needed here, but this is a double/],
    ['LOG(any(1) == any("1"))', /cannot compare an int and a string/],
    ["LOG(any(1) < 2.0)", /cannot compare/],
    ["LOG(any(null) + 1)", /cannot add null and an int/],
    ["LOG(any(1) % 0)", /divided by 0/],
    ['if any("") then LOG(1)', /an int or a boolean/],
    ["t.substring(3, 2)", /position 2 is out of range/],
    ['x.parseInt("2147483648")', /is not an int/],
    ["l = any(s)\nl.get(0)", /a set has no method `get`/],
    ["l = any(s)\nl.add(0, 1)", /takes 1 argument/],
    ["l = any(l)\nl.remove()", /takes 1 argument/],
    ["l = l.iterator()\nl.remove()", /needs a `next\(\)`/],
    ['create(any("java.io.File"))', /makes only/],
    ["RANDOM_INT(x - 5)", /above 0/],
  ]) {
    it(`${statement.replace("\n", "; ")} fails on its line`, async () => {
      const error = await errorOf(prelude + ANY + inMain(statement));
      assert.match(error, reason);
      assert.match(error, new RegExp(`^runtime ${7 + statement.split("\n").length}:`));
    });
  }
});

describe("OWScript statements and scope", () => {
  gives(
    "runs an empty loop, and one that starts with a loop",
    `int n\nfunc up()\nn = n + 1\nreturn n\nendfunc\n${inMain("while up() < 3\nendwhile\nwhile n < 5\nwhile up() < 5\nendwhile\nendwhile\nLOG(n)")}`,
    ["5"],
  );
  gives(
    "skips a branch that starts with an `if`",
    inMain('if CMD_ID == 2 then\nif 1\nLOG("no")\nendif\nelse\nLOG("yes")\nendif'),
    ["yes"],
  );
  gives(
    "lets an object hold one type after another",
    `object g\n${inMain('g = "a"\ng = 2\nint n = g\nLOG(g * 1.5 + n)\nLOG(g < 3)')}`,
    ["5.0", "1"],
  );
  gives(
    "resets a variable whose declaration runs again",
    inMain("int i\nwhile i < 2\nint a, b = b + 1\na = a + 5\nLOG(a + b)\ni = i + 1\nendwhile"),
    ["6", "6"],
  );
  gives(
    "reads the global until a loop has declared the local",
    `int v = 9\n${inMain('int i\nwhile i < 2\nLOG(v)\nstring v = "own"\ni = i + 1\nendwhile')}`,
    ["9", "own"],
  );
  gives("makes a variable before its initialiser runs", `int x = 5\n${inMain("int x = x + 1\nLOG(x)")}`, ["1"]);
  gives(
    "assigns whichever declaration has run",
    `int v\nfunc f(int own)\nif own then double v\nv = 3\nLOG(v)\nendfunc\n${inMain("f(1)\nLOG(v)\nf(0)\nLOG(v)")}`,
    ["3.0", "0", "3", "3"],
  );
  gives("gives 1 for a bare return, and allows `;`", `func f ()\nreturn\nendfunc\n${inMain("LOG(f());")}`, ["1"]);
  gives("widens an argument as an assignment does", `func f(double d)\nreturn d\nendfunc\n${inMain("LOG(f(2))")}`, [
    "2.0",
  ]);
  gives("skips a byte order mark, and ends lines at CR", '\uFEFFfunc main()\rLOG("a...\r#b")\r\nendfunc', ["a#b"]);
  gives("ends the top level at a return", `${inMain("LOG(1)")}if CMD_ID then return 0\nLOG(2)`, ["1"]);
  gives("does not refuse a mistake that cannot be reached", inMain("if 0 then nothing(1 + null)\nLOG(1)"), ["1"]);
  gives(
    "splits a call at its last dot, and knows getters",
    inMain(
      'object a.b = NEW_MAP()\na.b.put("k", 1)\nobject e = a.b.entrySet()\ne = e.iterator()\ne = e.next()\ne.Value = 2\nLOG(e.Key + a.b)',
    ),
    ["k{k=2}"],
  );
  gives(
    "prints a collection that holds itself",
    inMain("object l = NEW_LIST(), m = NEW_MAP()\nl.add(l)\nm.put(1, m)\nLOG(l)\nLOG(m)"),
    ["[(this Collection)]", "{1=(this Map)}"],
  );
  gives(
    "sizes a fresh map for putAll",
    inMain('object a = NEW_MAP(), b = NEW_MAP()\na.put(1, 0)\na.put(4, 0)\nb.putAll(a)\nLOG("" + a + b)'),
    ["{1=0, 4=0}{4=0, 1=0}"],
  );
  gives(
    "grows a small table when a bucket has nine keys",
    inMain("object s = NEW_SET()\nint i\nwhile i < 9\ns.add(i * 16)\ni = i + 1\nendwhile\nLOG(s)"),
    ["[0, 32, 64, 96, 128, 16, 48, 80, 112]"],
  );
  gives(
    "keeps dotted and JavaScript names apart",
    `int a.b = 1, a_b = 2, eval = 3, undefined = 4, options = 5\nfunc constructor(int a.b)\nreturn a.b\nendfunc\n${inMain('LOG("" + a.b + a_b + eval + undefined + options + constructor(6))')}`,
    ["123456"],
  );

  fails(
    "a second declaration that does run",
    inMain("if CMD_ID then int a\nif CMD_ID then int a"),
    /^runtime 3: `a` is declared a second time/,
  );
  fails(
    "a declaration that was skipped",
    inMain("if CMD_ID == 2 then int a\nLOG(a)"),
    /^runtime 3: `a` is not declared/,
  );
  fails(
    "a global that the top level has not reached",
    `func f()\nreturn late\nendfunc\nf()\nint late\n${inMain("")}`,
    /^runtime 2: `late` is not declared/,
  );
  fails(
    "a function that the top level has not reached",
    `func f()\ng()\nendfunc\nf()\nfunc g()\nendfunc\n${inMain("")}`,
    /^runtime 2: `g` is called before/,
  );
  fails("a script without main", "int a", /has no function `main`/);
  for (const [name, text] of Object.entries({
    "junk in a dead branch": inMain("if 0\n@@\nendif"),
    "a missing endfunc": "func main()\n",
    "a trailing comma": inMain("LOG(1,)"),
    "parameters without a comma": `func f(int a int b)\nendfunc\n${inMain("")}`,
    "two functions of one name": inMain("") + inMain(""),
    "a function in a top-level if": `if 1\n${inMain("")}endif`,
    "a method of JavaScript": `func f(object o)\no.constructor()\nendfunc\n${inMain("")}`,
  })) {
    fails(name, text, /^compile/);
  }
});

describe("OWScript on a budget", () => {
  const limits = { steps: 1_000_000, stringLength: 10_000, collectionSize: 1000 };
  fails("an endless loop", inMain("while 1\nendwhile"), /^runtime 2: stopped after/, { limits });
  fails("an endless recursion", inMain("main()"), /^runtime 2: calls nest/, { limits });
  fails(
    "a string that doubles",
    inMain('string s = "a"\nwhile 1\ns = s + s\nendwhile'),
    /^runtime 4: a string has grown/,
    { limits },
  );
  fails(
    "a list that doubles",
    inMain("object l = NEW_LIST()\nl.add(1)\nwhile 1\nl.addAll(l)\nendwhile"),
    /^runtime 5: a collection has grown/,
    { limits },
  );
  fails("the hash of a cycle", inMain("object l = NEW_LIST()\nl.add(l)\nl.hashCode()"), /^runtime 4: calls /, {
    limits,
  });

  it("compiles very long lines and chains", async () => {
    const arms = Array.from({ length: 5000 }, (_, n) => `elsif n == ${n}\nLOG(${n})\n`).join("");
    const body = `int n = 4321\nLOG(0${" + n - 4320".repeat(20_000)})\nLOG(1${" && n".repeat(10_000)})\nif n < 0\n${arms}else\nLOG(0)\nendif`;
    assert.deepEqual(await outputOf(inMain(body)), ["20000", "1", "4321"]);
  });

  it("refuses nesting that is too deep, once", async () => {
    for (const body of [
      `LOG(${"(".repeat(9999)}1${")".repeat(9999)})`,
      `LOG(${"!".repeat(9999)}1)`,
      `${"if 1 then ".repeat(9999)}LOG(1)`,
      "if 1\n".repeat(9999) + "endif\n".repeat(9999),
    ])
      assert.match(await errorOf(inMain(body)), /nests more than 100 deep/);
  });
});

describe("an OWScript module", () => {
  it("runs its top level at the start, and afresh for each later request", async () => {
    const started = await widget(`int n\nLOG("top")\n${inMain("n = n + 1\nWRITE_BYTE(n)")}`);
    assert.deepEqual(started.output, ["top"]);
    assert.deepEqual([started.send("ann", 1), started.send("ann", 1), started.output], ["01", "01", ["top", "top"]]);
  });

  it("keeps a top level that reads the request until there is one", async () => {
    const { send, errors } = await widget(
      `func first()\nreturn READ_BYTE()\nendfunc\nint n = first()\n${inMain("WRITE_BYTE(n)")}`,
    );
    assert.deepEqual([send("ann", 1, "07"), errors], ["07", []]);
  });

  it("takes and gives plain values, and throws errors with their place", async () => {
    const { script } = await run(
      `func half(double d)\nreturn d / 2\nendfunc\nfunc grow(object m)\nm.put("n", m.get("n") + 1)\nreturn m\nendfunc\n${inMain("")}`,
    );
    assert.equal(script.call("half", 3), 1.5);
    assert.deepEqual(script.call("grow", { n: 0.5, l: [1, "a"] }), { n: 1.5, l: [1, "a"] });
    assert.throws(() => script.call("grow", {}), { file: "main.ows", line: 5 });
    assert.throws(() => script.call("half"), /takes 1 argument, not 0/);
  });
});
