import assert from "node:assert/strict";
import { platform } from "../../../cli/platforms/universal.js";
import { isKeyed, universalLibrary } from "../../../compiler/libraries/universal/index.js";
import { memoryStorage } from "../../../runtime/index.js";
import { go, inEvent, start } from "./support.js";

const shows = (expression) => `$r = ${expression}\n*msg %PLAYER% $r`;
const placed = ({ errors }) => errors.map(({ phase, file, line, message }) => `${phase} ${file}:${line} ${message}`);

async function outputOf(text, options = {}) {
  const run = await go(text, options);
  assert.deepEqual(run.errors, []);
  return run.output;
}

describe("universal: values", () => {
  for (const [expression, wanted] of [
    ["2147483647 + 1", "-2147483648"],
    ["65536 * 65537", "65536"],
    ["-7 / 2", "-3"],
    ["2 + 3 * 4 - 1", "13"],
    ["10 - 3 - 2", "5"],
    ["( 2 + 3 ) * -( 4 )", "-20"],
    ["5 - -3", "8"],
    ["5 -3", "2"],
    ['"12 eggs" + 1', "13"],
    ["“curly”", "curly"],
    ['"say “hi”"', "say “hi”"],
    ["sysSin( 30, 100 )", "50"],
    ["sysCos( 180, 7 )", "-7"],
    ["sysGetPriceText( 23 )", "2s 3d"],
    ["sysGetPriceText( 400 )", "40s"],
    ["sysGetDateText( 86400 )", "2 Jan 1970"],
    ['sysRealTime( "year" )', "2026"],
    ["Rand( 1 )", "1"],
    ['sysGetPlayerID( "nobody" )', "0"],
  ]) {
    it(`${expression} is ${wanted}`, async () =>
      assert.deepEqual(await outputOf(inEvent(shows(expression))), [wanted]));
  }

  it("compares two strings as text in any case, and otherwise as numbers", async () => {
    const tests = ['"Ab" = "aB"', '"10" < "9"', '"10" < 9', '"x" = 0', '"a" <> "b"'];
    const body = tests.map((test, index) => `if ( ${test} ) {\n*msg %PLAYER% ${index}\n}`).join("\n");
    assert.deepEqual(await outputOf(inEvent(body)), ["0", "1", "3", "4"]);
  });

  it("follows a string through copies that come before it", async () => {
    const body = `while ( $i < 3 ) {\n$c = $b + 1\n$b = $a\n$a = "4"\n$i += 1\n}\n*msg %PLAYER% $c`;
    assert.deepEqual(await outputOf(inEvent(body)), ["5"]);
  });

  it("keeps keyed values apart from the variable, and works a key out once", async () => {
    const text = `$n = 0\nFunction Next() {\n$n += 1\nreturn( $n )\n}\n`;
    const body = `$a = 7\n$a[Next()] += 5\n$i = 1\n*msg %PLAYER% $a $a[1] $a[$i] $a[2] $n $i[x]`;
    assert.deepEqual(await outputOf(text + inEvent(body)), ["7 5 5 0 1 1[x]"]);
  });

  it("treats JavaScript's names as ordinary ones", async () => {
    const text = `Function eval( $class, $Math, $1st ) {\nreturn( $class * $Math )\n}\n`;
    const body = `$eval = eval( 2, 3, 0 )\n$line = 1\n$gServerKey[__proto__] = 4\n*msg %PLAYER% $eval $line $gServerKey[__proto__] $gServerKey[constructor]`;
    assert.deepEqual(await outputOf(text + inEvent(body)), ["6 1 4 0"]);
  });

  it("leaves text as text, and never rescans what it puts in", async () => {
    const body = "$n = 1\n$t = sysGetTextEntry()\n*msg %PLAYER% $t `${n}` \\ $5 $nope 9% http://a/b // gone";
    const output = await outputOf(inEvent(body), { state: { textEntry: "$n %PLAYER%" } });
    assert.deepEqual(output, ["$n %PLAYER% `${n}` \\ $5 $nope 9% http://a/b"]);
  });

  it("runs a chain of thousands of `else if`", async () => {
    const chain = Array.from({ length: 8000 }, (_, n) => `if ( $x <= ${n} ) {\n$r = ${n}\n}`).join(" else ");
    assert.deepEqual(await outputOf(inEvent(`$x = 7000\n${chain}\n*msg %PLAYER% $r`)), ["7000"]);
  });
});

describe("universal: events and the clock", () => {
  it("wakes a sleeper on its tick, and not before", async () => {
    const run = await go(inEvent("Sleep( 5 )\n*msg %PLAYER% up"));
    run.script.tick(4);
    assert.deepEqual(run.output, []);
    run.script.tick();
    assert.deepEqual(run.output, ["up"]);
  });

  it("settles once nothing waits, or after a day", async () => {
    const once = await go(
      `${inEvent('sysSetTimer( 600, "T", "a|7" )')}Event( "Timer", "T" ) {\n*msg %PLAYER% $gParam[1] $gParam[2]\n}`,
    );
    platform.settle(once.script);
    assert.deepEqual([once.output, once.script.ticks], [["a 7"], 6000]);
    const endless = await go(inEvent("while ( 1 = 1 ) {\nSleep( 36000 )\n$gServerKey[Hours] += 1\n}"));
    platform.settle(endless.script);
    assert.equal(endless.script.getState("server.keys.hours"), 24);
  });

  it('runs every exact handler, and `""` only when there is none', async () => {
    const on = (selector, word) => `Event( "UseItem", ${selector} ) {\n*msg %PLAYER% ${word}\n}\n`;
    const run = await start(on('""', "any") + on('"Axe"', "one") + on('"axe"', "two") + on("0", "zero"));
    for (const value of ["AXE", "Saw", "", 0]) run.script.send("useitem", value);
    assert.deepEqual(run.output, ["one", "two", "any", "any", "zero", "zero"]);
  });

  it("keeps each player's context through sleeps, with spaces in names", async () => {
    const text = `${inEvent("*eao Each")}Event( "Custom", "Each" ) {\nSleep( 1 )\n*grantcash %PLAYER% 5\n*msg %PLAYER% %PLAYER% has $gPlayerCash\n}`;
    const run = await go(text, { state: { players: { "Player Two": { cash: 10 }, Away: { online: false } } } });
    run.script.tick();
    assert.deepEqual(run.output, ["Player has 5", "Player Two has 15"]);
  });

  it("takes an event's details", async () => {
    const run = await start(
      'Event( "PlayerKilled", "" ) {\n*msg %PLAYER% %KILLER% got %PLAYER% $gParam[1] %TARGET%\n}',
    );
    run.script.send("PlayerKilled", { player: "Red", killer: "Blue", params: [3] });
    assert.deepEqual(run.output, ["Blue got Red 3 %TARGET%"]);
    assert.throws(() => run.script.send("PlayerKilled", { kiler: "Blue" }), /`kiler` is not a detail/);
  });

  it("ends only the event that fails, and names the included file", async () => {
    const files = {
      "lib/a.mit": '#include "../b.mit"',
      "b.mit": '#include "main.mit"\nEvent( "Custom", "Bad" ) {\n$x = 1 / $gPlayerCash\n}',
    };
    const run = await go(`#include "lib\\A.mit"\n${inEvent("*event %PLAYER% Bad\n*msg %PLAYER% on")}`, { files });
    assert.deepEqual([placed(run), run.output], [["runtime b.mit:3 division by zero"], ["on"]]);
  });

  for (const [what, text, pattern] of [
    ["a loop", inEvent("while ( 1 = 1 ) {\n}"), /^runtime main.mit:3 stopped after/],
    ["recursion", `Function F() {\nF()\n}\n${inEvent("F()")}`, /^runtime main.mit:2 calls nest/],
    ["an event that raises itself", inEvent("*event %PLAYER% Go"), /^runtime main.mit:3 calls nest/],
    ["a string", inEvent('$s = "x"\nwhile ( 1 = 1 ) {\n$s = "$s$s"\n}'), /^runtime main.mit:5 a string has grown/],
    ["a table", inEvent("while ( 1 = 1 ) {\n$i += 1\n$a[$i] = 1\n}"), /^runtime main.mit:5 a collection has grown/],
  ]) {
    it(`stops ${what} that runs away`, async () =>
      assert.match(placed(await go(text, { limits: { collectionSize: 1000 } })).join("\n"), pattern));
  }
});

describe("universal: the world", () => {
  it("keeps an inventory within its capacity", async () => {
    const body = ['sysAddToInventory( "Egg", 9 )', "sysAddToInventory( 2, -9 )", "sysGetInventoryItemIndex( 0 )"]
      .map(shows)
      .join("\n");
    const state = { items: ["Hay", "Egg"], player: { capacity: 5, inventory: { Hay: 2 } } };
    assert.deepEqual(
      await outputOf(inEvent(`${body}\n*grantitem %PLAYER% 9 Hay\n${shows("$gPlayerItemCount")}`), { state }),
      ["3", "-3", "1", "11"],
    );
  });

  it("adds buildings on free tiles", async () => {
    const calls = [
      'sysAddBuilding( 4, 1, 3, 3, "Mill" )',
      "sysConstructBuilding( 4, 3500, 3500 )",
      "sysPlayerGetNearestOwnedBuildingOfType( 1, 4 )",
      "sysGetBuildingName( 2 )",
    ];
    assert.deepEqual(await outputOf(inEvent(calls.map(shows).join("\n"))), ["2", "0", "2", "Mill"]);
  });

  it("keeps keys and slots in the host's storage, and nothing else", async () => {
    const [storage, text] = [
      memoryStorage(),
      `$n = 0\n${inEvent("$n += 1\n$gPlayerKey[A] += 1\n$playervar64 += 20000\n*msg %PLAYER% $n $gPlayerKey[a] $playervar64")}`,
    ];
    await go(text, { storage });
    assert.deepEqual(await outputOf(text, { storage }), ["1 2 -25536"]);
  });

  it("lets a scenario answer for names that it does not model", async () => {
    const body = ["sysRaceIsActive( 2 )", "sysWeather()", "$gSeason"].map(shows).join("\n");
    const run = await go(inEvent(body), { state: { answers: { sysRaceIsActive: 1, sysWeather: "rain", gSeason: 3 } } });
    assert.deepEqual(run.output, ["1", "rain", "3"]);
    assert.deepEqual(run.trace[0], { tick: 0, type: "call", op: "sysraceisactive", args: ["2"] });
  });

  it("refuses state that it does not have", async () => {
    await assert.rejects(start("", { state: { player: { csah: 1 } } }), /`player.csah` is not part/);
    await assert.rejects(start("", { state: { "player.cash": "lots" } }), /must be a whole number/);
  });

  it("calls a function from JavaScript", async () => {
    const { script } = await start("Function Share( $a, $b ) {\nreturn( $a / $b )\n}");
    assert.equal(script.call("share", 9, "2"), 4);
    assert.throws(() => script.call("Share", 1, 0), { file: "main.mit", line: 2 });
  });

  it("implements every row of the library", async () => {
    for (const row of universalLibrary.globals.all) {
      const args = row.params.map(({ type }) => (Array.isArray(type) ? `"${type[0]}"` : "1"));
      const use =
        row.kind === "function" ? `${row.name}( ${args.join(", ")} )` : row.name + (isKeyed(row) ? "[1]" : "");
      const run = await go(inEvent(`${shows(use)}.`));
      run.script.tick();
      assert.deepEqual(run.errors, [], use);
      assert.match(run.output[0], row.result === "string" ? /^(?!undefined)/ : /^-?\d+\.$/, use);
    }
  });
});
