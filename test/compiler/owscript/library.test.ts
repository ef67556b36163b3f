import assert from "node:assert/strict";
import { methodsByName, methodsOf, nativeFunctions, nativeValues } from "../../../compiler/owscript/natives.js";
import { Host } from "../../../runtime/core/host.js";
import { openworldsNatives } from "../../../runtime/openworlds/index.js";
import * as helpers from "../../../runtime/owscript/index.js";
import { JavaObject } from "../../../runtime/owscript/values.js";
import { bytesOf } from "../../../runtime/server/openworlds/requests.js";
import { Reader, toHex, Writer } from "../../../runtime/server/openworlds/wire.js";
import { errorOf, inMain, outputOf, widget } from "./support.js";

describe("the Open Worlds signatures", () => {
  const host = new Host({});
  const natives = host.use(openworldsNatives);

  it("each have a function or value in the runtime", () => {
    for (const { name, result } of nativeValues.values())
      assert.equal(typeof natives[name], result === "int" ? "number" : result, name);
    for (const { name, params } of nativeFunctions.values())
      assert.equal(
        (natives[name] ?? Reflect.get(helpers, name))?.length,
        params.filter(({ optional }) => !optional).length,
        name,
      );
  });

  it("list exactly the methods that each type has", () => {
    host.call("test", () => {
      const map = helpers.NEW_MAP();
      map.put(1, 2);
      const samples = {
        string: "",
        int: 1,
        double: helpers.box(1),
        boolean: true,
        character: helpers.on("a").charAt(0),
        map,
        view: map.values(),
        set: helpers.NEW_SET(),
        list: helpers.NEW_LIST(),
        iterator: map.keySet().iterator(),
        entry: map.entrySet().iterator().next(),
        Game: helpers.adopt(natives.START_GAME(2)),
        Store: helpers.adopt(natives.GET_STORE("ann")),
      };
      for (const [type, sample] of Object.entries(samples)) {
        for (const name of methodsByName.keys()) {
          const method = helpers.on(sample)[name];
          assert.equal(typeof method, "function", `${type}.${name}`);
          if (!methodsOf("object").has(name))
            assert.equal(method !== JavaObject.prototype[name], methodsOf(type).has(name), `${type}.${name}`);
        }
      }
    });
  });
});

describe("the wire format", () => {
  for (const [type, value, hex, read = value] of [
    ["byte", 1, "01"],
    ["byte", -128, "80"],
    ["byte", 200, "c8", -56],
    ["byte", 300, "2c", 44],
    ["unsignedShort", 300, "01 2c"],
    ["unsignedShort", 65_534, "ff fe"],
    ["unsignedShort", 65_535, "ff ff"],
    ["unsignedShort", -1, "ff ff", 65_535],
    ["unsignedShort", 70_000, "11 70", 4464],
    ["int", -2, "ff ff ff fe"],
    ["int", 305_419_896, "12 34 56 78"],
    ["int", -2_147_483_648, "80 00 00 00"],
    ["boolean", true, "01"],
    ["boolean", false, "00"],
    ["utf", "", "00 00"],
    ["utf", "Hi", "00 02 48 69"],
    ["utf", "\0", "00 02 c0 80"],
    ["utf", "é€", "00 05 c3 a9 e2 82 ac"],
    ["utf", "\u07ff\u0800", "00 05 df bf e0 a0 80"],
    ["utf", "😀", "00 06 ed a0 bd ed b8 80"],
    ["utf", "\ud83d", "00 03 ed a0 bd"],
  ]) {
    it(`has ${hex} for the ${type} ${JSON.stringify(value)}`, async () => {
      assert.equal(toHex(new Writer()[type](value).toBytes()), hex);
      assert.equal(new Reader(bytesOf(hex))[type](), read);
      const name = type.toUpperCase();
      assert.equal((await widget(inMain(`WRITE_${name}(READ_${name}())`))).send("ann", 1, hex), hex);
    });
  }

  it("reads what Java's reader forgives, and no more", () => {
    assert.equal(new Reader(bytesOf("7f")).boolean(), true);
    assert.deepEqual(
      ["00 01 00", "00 02 c1 81"].map((hex) => new Reader(bytesOf(hex)).utf()),
      ["\0", "A"],
    );
    for (const hex of ["00 04 f0 9f 98 80", "00 01 80", "00 02 c3 41", "00 01 c3", "00 01 c3 a9"])
      assert.throws(() => new Reader(bytesOf(hex)).utf(), /not modified UTF-8/);
    assert.throws(() => new Reader(bytesOf("00 03 41")).utf(), /too short/);
  });

  it("writes nothing of a text that is too long", () => {
    const writer = new Writer();
    assert.throws(() => writer.utf("é".repeat(32_768)), /65535 bytes/);
    assert.equal(writer.utf("a".repeat(65_535)).toBytes().length, 65_537);
  });
});

describe("games", () => {
  const controller = inMain(`object game
    if CMD_ID == 1 then game = START_GAME(READ_BYTE())
    if CMD_ID == 2 then game = CREATE_NEW_PRIVATE_GAME(2)
    if CMD_ID == 3 then game = JOIN_PRIVATE_GAME(READ_BYTE())
    if CMD_ID == 4 then game = FIND_GAME_BY_ID(READ_BYTE())
    if game != null then WRITE_BYTE(game.getGameId())
    if CMD_ID == 5 then WRITE_BYTE(CALL("count"))
    if CMD_ID == 6 then GAME_STATE = "ENDED"
    if CMD_ID == 7 then CALL("hoard")`);
  const game = `int calls
    object pile = NEW_LIST()
    PLAYER_TIMEOUT = 3000
    func count()
      calls = calls + 1
      return calls
    endfunc
    func hoard()
      string s = "x"
      while s.length() < 1000000
        s = s + s
      endwhile
      pile.add(s)
    endfunc`;
  const start = () => widget(controller, { game });

  it("fills the oldest public game of the same size, and lets a player ask again", async () => {
    const { send } = await start();
    const asked = [
      ["a", "02"],
      ["a", "02"],
      ["b", "03"],
      ["c", "02"],
      ["a", "02"],
      ["d", "02"],
      ["e", "03"],
    ];
    assert.deepEqual(
      asked.map(([user, size]) => send(user, 1, size)),
      ["01", "01", "02", "01", "01", "03", "02"],
    );
    assert.deepEqual(
      ["a", "c", "b", "a"].map((user) => send(user, 5)),
      ["01", "02", "01", "03"],
    );
  });

  it("keeps private games out of matchmaking, and finds a game without joining it", async () => {
    const { send } = await start();
    assert.deepEqual([send("a", 2), send("b", 1, "02"), send("c", 3, "01")], ["01", "02", "01"]);
    assert.deepEqual(
      [send("d", 3, "02"), send("d", 3, "09"), send("d", 4, "09"), send("d", 4, "01")],
      ["", "", "", "01"],
    );
    assert.deepEqual([send("a", 5), send("c", 5), send("d", 5)], ["01", "02", "error"]);
  });

  it("times out on one silent player, and sweeps the game later", async () => {
    const { send, script } = await start();
    for (const user of ["a", "b"]) send(user, 1, "03");
    script.tick(3);
    send("a", 5);
    assert.equal(script.getState("game.1"), "ON_GOING");
    script.tick(2);
    assert.deepEqual([script.getState("game.1"), send("c", 1, "03"), send("a", 5)], ["PLAYER_TIMEDOUT", "02", "02"]);
    script.tick(10);
    assert.deepEqual([script.getState("game.1"), send("a", 5)], ["", "error"]);
  });

  it("lets an ended game be read until it is swept, and starts a new one on request", async () => {
    const { send, script } = await start();
    for (const user of ["a", "b"]) send(user, 1, "02");
    send("a", 6);
    assert.deepEqual([send("b", 5), send("a", 1, "02"), script.getState("games")], ["01", "02", 2]);
    script.tick(11);
    assert.deepEqual([script.getState("game.1"), send("b", 5), send("a", 5)], ["", "error", "01"]);
  });

  it("does not let one player pile up games", async () => {
    const { send, script } = await start();
    for (let left = 20; left > 0; left--) send("a", 2);
    assert.equal(script.getState("games"), 1);
  });

  it("removes a game that hoards memory, and no other", async () => {
    const started = await start();
    const { send } = started;
    for (const user of ["a", "b"]) send(user, 2);
    assert.deepEqual(
      Array.from({ length: 8 }, () => send("a", 7)),
      [...Array(7).fill(""), "error"],
    );
    assert.match(started.errors[0].message, /game 1 was removed/);
    assert.deepEqual([send("a", 5), send("b", 5)], ["error", "01"]);
  });

  it("opens no game whose top level fails, and blames the game's line", async () => {
    const started = await widget(inMain("START_GAME(2)"), { game: "int zero\nint n = 1 / zero" });
    assert.deepEqual([started.send("a", 1), started.script.getState("games")], ["error", 0]);
    assert.deepEqual(
      started.errors.map(({ file, line }) => [file, line]),
      [["game.ows", 2]],
    );
  });

  it("gives a new game the timeout that the controller set", async () => {
    const game = "func timeout(double scale)\nreturn PLAYER_TIMEOUT * scale\nendfunc";
    assert.deepEqual(
      await outputOf(`PLAYER_TIMEOUT = 5\n${inMain('START_GAME(1)\nLOG(CALL("timeout", 2))')}`, { game }),
      ["10.0"],
    );
  });
});

describe("stores", () => {
  it("keeps users, ints and texts apart, and saves only on SAVE", async () => {
    const { send, script } = await widget(
      inMain(
        'object s = GET_STORE(SESSION_ID)\ns.PUT_INT("k", s.GET_INT("k") + 1)\nWRITE_BYTE(s.GET_INT("k"))\nWRITE_UTF(s.GET_UTF("k"))\nif CMD_ID == 2 then s.SAVE()',
      ),
    );
    assert.deepEqual([send("a", 2), send("a", 1), send("b", 1)], ["01 00 00", "02 00 00", "01 00 00"]);
    assert.deepEqual([script.getState("store.a.k"), script.getState("store.b.k")], [1, null]);
  });

  it("has a limit", async () => {
    const text = inMain('object s = GET_STORE(SESSION_ID)\nint i\nwhile 1\ns.PUT_INT("k" + i, i)\ni = i + 1\nendwhile');
    assert.match(await errorOf(text), /^runtime 5: a store cannot hold more/);
  });
});

describe("RANDOM_INT", () => {
  it("covers its range, and repeats with its seed", async () => {
    const text = inMain("int i\nwhile i < 60\nLOG(RANDOM_INT(3))\ni = i + 1\nendwhile");
    const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => outputOf(text, { seed })));
    assert.deepEqual(new Set(first), new Set(["0", "1", "2"]));
    assert.deepEqual(again, first);
    assert.notDeepEqual(other, first);
  });
});
