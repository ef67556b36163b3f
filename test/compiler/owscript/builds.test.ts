import assert from "node:assert/strict";
import fc from "fast-check";
import { traceOfEveryBuild } from "../../support/builds.js";
import { seeded } from "../../support/property.js";
import { unitsOf } from "../../support/scripts.js";
import { GAME, programs } from "./programs.js";
import { inMain } from "./support.js";

const path = "main.ows";

async function linesOf(text, options = {}) {
  const trace = await traceOfEveryBuild(text, (script) => script.send("request"), { path, ...options });
  return trace.map((entry) => entry.text ?? `${entry.line}: ${entry.message}`);
}

describe("OWScript with and without specialisation, and minified", () => {
  it("gives one trace for random programs", async () => {
    const counts = { output: 0, error: 0, call: 0 };
    const drive = (script) => {
      for (let command = 0; command < 6; command++) script.send("request", { command });
    };
    const options = { path, files: { "game.ows": GAME }, limits: { steps: Infinity, traceEntries: Infinity } };
    const property = fc.asyncProperty(programs, async (text) => {
      for (const { type } of await traceOfEveryBuild(text, drive, options)) counts[type]++;
    });
    await fc.assert(property, seeded(30));
    assert.ok(counts.error > 0 && counts.output > counts.error * 3, JSON.stringify(counts));
  });

  it("leaves every operator to the runtime without it", () => {
    const linked = (specialize) =>
      unitsOf(inMain("int n = 2\nLOG(n * n < 5)"), { path, specialize })[0].generate().links.runtime.get("owscript");
    assert.deepEqual([linked(true).has("multiply"), linked(false).has("multiply")], [false, true]);
  });

  it("shows a collection as the right side of + leaves it", async () => {
    assert.deepEqual(await linesOf(inMain('object l = NEW_LIST()\nLOG(l + ("" + l.add(1)))')), ["[1]true"]);
  });

  it("blames the call for a recursion that has an early return", async () => {
    const text = `func f(int n)\nif n < 0 then return n\nif n >= 0\nreturn f(n + 1)\nendif\nendfunc\n${inMain("LOG(f(-1))\nf(0)")}`;
    assert.deepEqual(await linesOf(text), ["-1", "4: calls nest more than 1000 deep; is this an endless recursion?"]);
  });

  it("keeps long chains apart when one is inside another", async () => {
    const sum = (inner) => `(n${" + n".repeat(99)} + ${inner}${" + n".repeat(100)})`;
    assert.deepEqual(await linesOf(inMain(`int n = 1\nLOG(${sum(`${sum(1)} * ${sum(2)}`)})`)), [`${200 + 201 * 202}`]);
  });

  it("has room for more parameters and locals than the stack", async () => {
    const list = (make) => Array.from({ length: 1200 }, (_, n) => make(n)).join(", ");
    const func = `func f(${list((n) => `double p${n}`)})\nint ${list((n) => `v${n} = ${n}`)}\nif p0 > 0.0 then int late = 7\nreturn "" + p999 + p1000 + p1199 + v1199 + late\nendfunc\n`;
    const args = (first) => list((n) => n || first);
    const main = inMain(`START_GAME(1)\nLOG(f(${args(1)}))\nLOG(CALL("f", ${args(1)}))\nf(${args(0)})`);
    assert.deepEqual(await linesOf(func + main, { files: { "game.ows": func } }), [
      "999.01000.01199.011997",
      "999.01000.01199.011997",
      "4: `late` is not declared: no declaration of it has run",
    ]);
  });
});

const NAMES = `constructor prototype toString valueOf hasOwnProperty eval arguments undefined NaN Infinity Math Object
  globalThis process require await async yield let static enum start definition options this super new class function var
  const delete typeof void in of instanceof do for switch case default break continue try catch finally throw with import
  export extends debugger true false implements interface package private protected public get set then. a.declared
  constructor.prototype topLevel find length name`.split(/\s+/);

describe("OWScript as a guest", () => {
  it("takes JavaScript's names for functions, parameters, variables, keys and users", async () => {
    const functions = NAMES.map((name) => `func ${name}(int ${name})\nreturn ${name} * 2\nendfunc\n`).join("");
    const keys = [...NAMES, "__proto__"];
    const body = [
      "object table = NEW_MAP(), store = GET_STORE(SESSION_ID)",
      "START_GAME(1)",
      ...NAMES.map((name) => `if CMD_ID then int ${name} = 4\nLOG(${name}(${name}) + CALL("${name}", 1))`),
      ...keys.map((key) => `LOG("" + table.put("${key}", 1) + store.GET_INT("${key}"))\nstore.PUT_INT("${key}", 3)`),
      "store.SAVE()",
    ].join("\n");
    const text = `string ${NAMES.join(", ")}\n${functions}func echo(object o)\nreturn o\nendfunc\n${inMain(body)}`;
    const drive = (script) => {
      script.send("request", { user: "__proto__" });
      for (const name of NAMES) assert.equal(script.call(name, 21), 42);
      for (const key of keys) assert.equal(script.getState(`store.__proto__.${key}`), 3);
      const record = Object.fromEntries(keys.map((key) => [key, key]));
      assert.deepEqual(script.call("echo", record), record);
      assert.throws(() => script.call("__proto__"), /has no function `__proto__`/);
    };
    const trace = await traceOfEveryBuild(text, drive, { path, files: { "game.ows": functions } });
    assert.deepEqual(
      trace.flatMap((entry) => entry.text ?? []),
      [...NAMES.map(() => "10"), ...keys.map(() => "null0")],
    );
  });

  it("keeps text as text, in strings and in the file's name", async () => {
    const text = "` ${1} </script> <!-- */ \u2028 \u2029 \ud800 \x1b[2J \x7f $& $1";
    const name = "a`${1}*\u2028'\".ows";
    const trace = await traceOfEveryBuild(
      inMain(`LOG("${text}") # ${text}\nLOG(1 / 0)`),
      (script) => script.send("request"),
      { path: name },
    );
    assert.deepEqual(
      trace.map((entry) => entry.text ?? entry.file),
      [text, name],
    );
  });
});
