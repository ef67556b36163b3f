import assert from "node:assert/strict";
import { Host } from "../../../runtime/core/host.js";
import { commands } from "../../../runtime/eldiron/index.js";
import { characterOf } from "../../../runtime/server/eldiron/start.js";
import { hero, on, play, projectText, thing } from "../../support/eldiron.js";
import { runScript, startScript } from "../../support/scripts.js";

const same = assert.deepEqual;
const LOG_ALL = "fn event(event, value) { debug(event, value); }";

describe("Eldiron's world", () => {
  it("starts a region in order", async () => {
    const setup = 'fn setup() { debug("setup"); }';
    const run = await play(
      {
        world_source: on({}, "startup"),
        characters: [{ ...hero(LOG_ALL), setup }],
        items: [{ ...thing("Lamp", [5, 5], "active = true", LOG_ALL), setup }],
        regions: [
          {
            name: "Main",
            source: on('debug("region", region.size);'),
            config: "size = 3",
            sectors: [{ name: "Hall", rect: [0, 0, 2, 2] }],
          },
        ],
      },
      1,
    );
    same(run.output, [
      "startup 0",
      "region 3",
      "Hero: startup 0",
      "Hero: entered Hall",
      "Hero: setup",
      "Lamp: setup",
      "Lamp: active 1",
      "Lamp: startup 0",
    ]);
  });

  it("sends each full hour, and a tick only to the world", async () => {
    const world_source = on({ tick: "world.ticks = value;" });
    const run = await play({ world_source, characters: [hero(on({}, "time", "tick"))] }, 8, {
      state: { time: "23:59" },
    });
    same([run.output, run.get("time"), run.get("world.ticks")], [["Hero: time 0"], "00:01", 8]);
  });

  it("sends bumps once a tick, and spawns a sector's item", async () => {
    const run = await play({
      characters: [hero(on({}, "bumped_into_item"))],
      items: [thing("Post", undefined, "blocking = true", on({}, "bumped_by_entity"))],
      regions: [{ name: "Main", sectors: [{ rect: [1, 0, 1, 1], item: "Post" }] }],
    });
    run.act("key", "d", 3);
    same(
      [run.output, run.get("position")],
      [
        ["Hero: bumped_into_item 2", "Post: bumped_by_entity 1"],
        [0.5, 0.5],
      ],
    );
  });

  it("moves while a key is held, through `[input]` or `user_event`", async () => {
    const source = 'fn user_event(event, key) { action((event == "key_down" && key == "x") ? "right" : "none"); }';
    const run = await play({ characters: [hero(source)] });
    for (const key of ["S", "x"]) {
      run.act("key_down", key, 2);
      run.act("key_up", key, 2);
    }
    same(run.get("position"), [2.5, 2.5]);
  });

  it("answers an intent without a script, or says that nothing is there", async () => {
    const items = [thing("Note", [1.5, 0.5], 'on_look = "It is blank"\non_pickup = "pickup"', on({}, "intent"))];
    const run = await play({ characters: [hero()], items });
    run.act("keys", "ld la kd", 3);
    same(run.get("messages"), ["It is blank", "You cannot do that", "You take a Note"]);
    same(run.output, ["Note: intent take"]);
  });

  it("applies the rules in layers, with equipment and kinds", async () => {
    const rules = `[progression.damage]\nbase = 1\ngain = "STR * 0.25"
[combat]\noutgoing_damage = "value + source.DMG"\nincoming_damage = "value + attacker.STR - defender.armor.ARMOR"
[combat.audio]\noutgoing_fx = "thud"
[combat.kinds.fire]\nincoming_damage = "value / defender.NONE"
[classes.Knight.combat]\noutgoing_damage = "clamp(value * 2, 0, 100) + (weapon.DMG == 2 && -1 < 0)"`;
    const damage = async (attributes, weapon = "") => {
      const run = await play({
        rules,
        characters: [
          hero(on("set_target(2); attack();"), `LEVEL = 5\nSTR = 4\nstart_equipped_items = ["Club"]\n${attributes}`),
          thing("Orc", [1.5, 0.5], 'HP = 100\nstart_equipped_items = ["Cap"]'),
        ],
        items: [
          thing("Club", undefined, `slot = "main_hand"\nDMG = 2\n${weapon}`),
          thing("Cap", undefined, 'slot = "head"\nARMOR = 1'),
        ],
      });
      same(run.get("audio.sfx.playing"), ["thud"]);
      return 100 - run.get("Orc.HP");
    };
    same([await damage(""), await damage('class = "Knight"'), await damage("", 'damage_kind = "fire"')], [10, 18, 7]);
  });

  it("clears a character at its death, and rewards the killer", async () => {
    const source = on('notify_in(1, "late"); random_walk(3, 1, 0);', "late", "death", "take_damage");
    const run = await play(
      {
        rules: '[progression.xp]\nkill = "defender.LEVEL * 7"',
        characters: [
          hero(on({ hit: "set_target(2); deal_damage(9); debug(target());" }, "kill")),
          thing(
            "Orc",
            [1.5, 0.5],
            'HP = 2\nautodamage = true\nautodrop = true\ninventory_slots = 1\nstart_items = ["Key"]',
            source,
          ),
        ],
        items: [thing("Key")],
      },
      0,
    );
    run.act("hit", 0, 9);
    same(run.output, ["Hero: 0", "Orc: death 0", "Hero: kill 2"]);
    same(["EXP", "Orc.HP", "Orc.visible", "Orc.position", "Key.holder"].map(run.get), [7, 0, false, [1.5, 0.5], null]);
  });

  it("ends only the event that fails, and names its character and line", async () => {
    const source = "fn down(n) {\n  return down(n + 1);\n}\nfn event(event, value) { down(0); }";
    const text = projectText({ characters: [hero(source), thing("Orc", [3, 3], "", on({}, "startup"))] });
    const { errors, output } = await runScript(text, { path: "game.eldiron" });
    same(
      [errors.map(({ phase, file, line }) => [phase, file, line]), output],
      [[["runtime", "game.eldiron/characters/Hero", 2]], ["Orc: startup 0"]],
    );
  });

  it("gives the same trace for a seed, and another for another", async () => {
    const source = on("random_walk(3, 1, 1);", "bumped_by_entity");
    const characters = ["A", "B", "C", "D"].map((name, x) => thing(name, [x, 0], "", source));
    const trace = async (seed) => (await play({ characters }, 200, { seed })).trace;
    same(await trace(1), await trace(1));
    assert.notDeepEqual(await trace(1), await trace(2));
  });

  it("runs a lone script as an item of a scenario's world, with walls", async () => {
    const world = {
      map: "..#",
      characters: [{ name: "Ada", attributes: { player: true } }],
      items: [{ name: "Mat", at: [1.5, 0.5], script: true }],
    };
    const { script } = await startScript(on({ bumped_by_entity: 'set_attr("by", value);' }), {
      path: "a.eldrin",
      state: { world },
    });
    script.send("keys", "ddd");
    script.tick(3);
    assert.equal(script.getState("Mat.by"), 1);
    assert.ok(script.getState("Ada.position")[0] < 2);
    assert.match(script.screen.toText(), /@#/);
  });

  for (const [world, problem] of [
    [{ characters: [{ nmae: "A" }] }, /`nmae` is not a key of an entry of `world.characters`/],
    [{ characters: [{ name: "A", at: [1] }] }, /`at` of "A" must be \[x, z\]/],
    [{ rules: {} }, /`rules` is not a key of `world`/],
    [{ items: [{ name: "A", script: true }] }, /needs an `at`/],
  ] as const) {
    it(`refuses a scenario's world: ${problem.source}`, () =>
      assert.rejects(startScript("", { path: "a.eldrin", state: { world } }), problem));
  }

  it("takes plain JavaScript values from another language", () => {
    const host = new Host({});
    const self = host.use(characterOf);
    const raised = [];
    host.raise = (name) => raised.push(name);
    host.run("other", () => {
      commands.set_attr(self, "lit", true);
      commands.notify_in(self, 0, "wake");
      for (const attachment of host.attachments) attachment.afterTick();
    });
    same([commands.get_attr(self, "lit"), raised], [1, ["wake"]]);
  });
});
