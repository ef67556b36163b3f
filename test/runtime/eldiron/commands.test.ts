import assert from "node:assert/strict";
import { eldironLibrary } from "../../../compiler/libraries/eldiron/index.js";
import { commands } from "../../../runtime/eldiron/index.js";
import { hero, on, play, thing, wall } from "../../support/eldiron.js";

const same = assert.deepEqual;
const covered = new Set();

/** A test of the commands that its title starts with. */
function command(title, test) {
  for (const name of title.split(":")[0].split(", ")) covered.add(name);
  it(title, test);
}

/** The hero, id 1, runs `code` at startup. The other characters and then the items take the next ids. */
function heroRuns(code, { others = [], attributes = "", tables = "", log = [], ticks = 1, ...project } = {}) {
  return play({ ...project, characters: [hero(on(code, ...log), attributes, tables), ...others] }, ticks);
}

const said = (run) => run.output.map((line) => line.replace(/^\w+: /, ""));
const room = (sectors, routes = []) => [{ name: "Main", sectors, routes }];
const YARD = { name: "Yard", rect: [6, 0, 1, 1] };
const ORC = thing("Orc", [1.5, 0.5], "HP = 10");
const GEAR = [thing("Sword", undefined, 'slot = "main_hand"\nDMG = 3'), thing("Axe", undefined, 'slot = "main_hand"')];

describe("Eldiron's commands", () => {
  command("debug, print: write to the log, and apart from it", async () => {
    const run = await heroRuns('debug("a", 1.5); print("b", 2);');
    same(run.output, ["Hero: a 1.5"]);
    same(run.trace.at(-1), { tick: 0, type: "call", op: "print", args: ["b 2"] });
  });

  command("id, is_entity, is_item, distance_to: know the things of this region", async () => {
    const run = await heroRuns("debug(id(), is_entity(2), is_entity(3), is_item(3), is_entity(4), distance_to(3));", {
      others: [ORC, { ...thing("Far", [0, 0]), region: "Other" }],
      items: [thing("Rock", [3.5, 4.5])],
      regions: [{ name: "Main" }, { name: "Other" }],
    });
    same(said(run), ["1 1 0 1 0 5"]);
  });

  command("random: covers its range, in either order", async () => {
    const run = await heroRuns("for (let i = 0; i < 60; i += 1) debug(random(4.9, 2));");
    same(new Set(said(run)), new Set(["2", "3", "4"]));
  });

  command("set_attr, get_attr, get_attr_of, toggle_attr: keep declared types", async () => {
    const code = `set_attr("n", 2.9); set_attr("f", 2.5); set_attr("b", 7); set_attr("t", "42"); toggle_attr("lit");
      set_attr("__proto__", vec2(1, 2)); debug(get_attr("__proto__").y, get_attr_of(2, "HP"), get_attr("toString"));`;
    const run = await heroRuns(code, { attributes: "n = 1\nf = 1.0\nb = false", others: [ORC] });
    same(["n", "f", "b", "t", "lit"].map(run.get), [2, 2.5, true, "42", true]);
    same(said(run), ["2 10 0"]);
  });

  command("entities_in_radius, list_get: list who overlaps", async () => {
    const others = [thing("A", [1, 0.5]), thing("Beside", [1.5, 0.5]), thing("B", [0.5, 1])];
    const run = await heroRuns("let l = entities_in_radius(); debug(l, l.count, list_get(l, 1));", { others });
    same(said(run), ["2,4 2 4"]);
  });

  command(
    "teleport, get_sector_name, return_to_spawn: move at once, and between regions after the handler",
    async () => {
      const handlers = {
        near: 'teleport("Yard"); debug(get_sector_name());',
        far: 'teleport("Pit", "Cave"); debug(get_sector_name());',
        home: "return_to_spawn();",
      };
      const regions = [...room([YARD]), { name: "Cave", sectors: [{ name: "Pit", rect: [0, 2, 2, 2] }] }];
      const run = await heroRuns(handlers, { regions, log: ["entered", "left"] });
      run.act("near");
      run.act("far");
      same(said(run), ["Yard", "entered Yard", "Yard", "entered Pit", "left Yard"]);
      same([run.get("region"), run.get("position")], ["Cave", [1, 3]]);
      run.act("home");
      same([run.get("region"), run.get("position")], ["Main", [0.5, 0.5]]);
    },
  );

  command("world_event, teleport_entity: let the world's script move a character", async () => {
    const world_source = on({ lift: 'teleport_entity(value, "Yard", "");' });
    const run = await heroRuns('world_event("lift", 2);', { world_source, others: [ORC], regions: room([YARD]) });
    same(run.get("Orc.position"), [6.5, 0.5]);
  });

  command("set_tile, set_emit_light: change how a thing looks", async () => {
    const run = await heroRuns({ dim: 'set_emit_light(false); set_tile("wall");' }, { tables: "[light]\nrange = 2" });
    assert.equal(run.get("light"), true);
    run.act("dim");
    same([run.get("light"), run.get("tile_id")], [false, "wall"]);
  });

  command("notify_in: counts whole minutes, or turns in a turn-based game", async () => {
    const firesAt = async (config) =>
      (await heroRuns('notify_in(2.9, "ring");', { config, log: ["ring"], ticks: 20 })).trace.flatMap((entry) =>
        entry.type === "output" ? [entry.tick + 1] : [],
      );
    same([await firesAt(""), await firesAt('[game]\nsimulation_mode = "turnbased"')], [[8], [2]]);
  });

  command("block_events: drops one verb until its time is up", async () => {
    const run = await heroRuns('block_events(1, "intent: use");', { others: [ORC], log: ["intent"], ticks: 0 });
    run.act("keys", "ud ld", 4);
    same([said(run), run.get("messages")], [["intent look"], ["You cannot do that yet"]]);
    run.act("keys", "ud");
    same(said(run), ["intent look", "intent use"]);
  });

  command("set_proximity_tracking: warns of the nearest on each tick, an item too", async () => {
    const trap = thing("Trap", [3.5, 0.5], "", on("set_proximity_tracking(true, 3);", "proximity_warning"));
    const handlers = { startup: "set_proximity_tracking(true, 0.6);", stop: "set_proximity_tracking(false, 9);" };
    const run = await heroRuns(handlers, { others: [ORC], items: [trap], log: ["proximity_warning"] });
    run.act("stop");
    same(run.output, ["Hero: proximity_warning 2", "Trap: proximity_warning 2", "Trap: proximity_warning 2"]);
  });

  command("add_item, inventory_items, inventory_items_of: fill the slots, and filter them", async () => {
    const code = `debug(add_item("sword"), add_item("Axe"), add_item("Axe"));
      debug(inventory_items("Ax"), inventory_items_of(1, ""), inventory_items_of(9, "").count);`;
    const run = await heroRuns(code, { items: [{ ...GEAR[0], source: on({}, "startup", "active") }, GEAR[1]] });
    same(said(run), ["2 3 -1", "3 2,3 0", "startup 0", "active 0"]);
    same(run.get("inventory"), ["Sword", "Axe"]);
  });

  command("take, drop, drop_items: move items between the ground and the inventory", async () => {
    const items = ["Egg", "Key", "Map"].map((name) => thing(name, [4, 4]));
    items.push(thing("Well", [4, 4], "static = true"), thing("Coin", [4, 4], "monetary = true\nworth = 3"));
    const handlers = {
      startup: "debug(take(5), take(2), take(3), take(4), take(6));",
      a: "drop(2);",
      b: "drop_items();",
    };
    const run = await heroRuns(handlers, { items });
    same([said(run), run.get("wealth"), run.get("messages")[0]], [["0 1 1 0 1"], 3, "You take an Egg"]);
    same(run.get("Map.position"), [4, 4]);
    run.act("a");
    same([run.get("inventory"), run.get("Egg.position")], [["Key"], [0.5, 0.5]]);
    run.act("b");
    same(run.get("inventory"), []);
  });

  command("equip: swaps with what was in the slot", async () => {
    const code = 'equip(add_item("Sword")); debug(equip(add_item("Axe")), equip(99));';
    const run = await heroRuns(code, { items: GEAR });
    same([said(run), run.get("equipped"), run.get("inventory")], [["1 0"], { main_hand: "Axe" }, ["Sword"]]);
  });

  command("offer_inventory: sells, and ends when the player walks off or the time is up", async () => {
    const source = on({ intent: 'offer_inventory(value, "Pie");' }, "goodbye");
    const cook = thing(
      "Cook",
      [1.5, 0.5],
      'inventory_slots = 3\ntimeout = 2\nstart_items = ["Pie", "Pan", "Pie"]',
      source,
    );
    const items = [thing("Pie", undefined, "worth = 2"), thing("Pan")];
    const run = await heroRuns("", { others: [cook], items, attributes: "wealth = 3" });
    run.act("keys", "ud");
    same(run.get("menu"), ["Pie", "Pie"]);
    run.act("keys", "1 ud 1 ud", 14);
    same([run.get("inventory"), run.get("wealth"), run.get("Cook.wealth")], [["Pie"], 1, 2]);
    same([run.get("messages"), said(run)], [["You bought a Pie", "You cannot afford that"], ["goodbye 1"]]);
    run.act("keys", "ud aa", 4);
    same([run.get("menu"), said(run).length], [[], 2]);
  });

  for (const [what, project] of Object.entries({
    "a wall sector": { regions: room([YARD, wall(3, -3, 1, 7)]) },
    "a free-standing wall": {
      regions: room(
        [YARD],
        [
          {
            tile: "wall",
            points: [
              [3, -3],
              [3, 4],
            ],
          },
        ],
      ),
    },
    "blocking items": {
      regions: room([YARD]),
      items: [-1, 0, 1].map((z) => thing(`P${z}`, [3.5, z + 0.5], "blocking = true")),
    },
    "a character between two tiles": { regions: room([YARD]), others: [thing("Idler", [3, 1.4])] },
  })) {
    command(`goto: finds a way round ${what}`, async () => {
      const run = await heroRuns('goto("Yard", 1);', { ...project, log: ["arrived"], ticks: 0 });
      const rows = Array.from({ length: 30 }, () => (run.tick(), run.get("position")[1]));
      same([said(run), run.get("position")], [["arrived Yard"], [6.5, 0.5]]);
      assert.ok(rows.some((z) => z !== 0.5));
    });
  }

  command("goto: stays outside a sector that is walled in", async () => {
    const walls = [wall(5, -1, 3, 1), wall(5, 1, 3, 1), wall(5, 0, 1, 1), wall(7, 0, 1, 1)];
    const run = await heroRuns('goto("Yard", 9);', { regions: room([YARD, ...walls]), log: ["arrived"], ticks: 10 });
    assert.ok(run.get("position")[0] < 5 && run.output.length === 0);
  });

  command("goto: shares out the search when a crowd has no way", async () => {
    const walls = [wall(5, -1, 3, 1), wall(5, 1, 3, 1), wall(5, 0, 1, 1), wall(7, 0, 1, 1)];
    const others = Array.from({ length: 300 }, (_, z) => thing(`C${z}`, [-9, z * 2], "", on('goto("Yard", 1);')));
    const run = await heroRuns("", { regions: room([YARD, ...walls]), others, ticks: 3 });
    same([run.script.halted, run.get("C0.position")[0] > -7], [false, true]);
  });

  command("close_in: stops at the radius, and says so once", async () => {
    const run = await heroRuns("close_in(2, 3, 1);", {
      others: [thing("Far", [8.5, 0.5])],
      log: ["closed_in"],
      ticks: 9,
    });
    same([said(run), run.get("position")], [["closed_in 2"], [5.5, 0.5]]);
  });

  command("follow_attack: strikes once a minute, and gives up on the dead or distant", async () => {
    const fight = (x) =>
      heroRuns("follow_attack(2, 1);", {
        others: [thing("Orc", [x, 0.5], "HP = 3")],
        log: ["engagement_over"],
        ticks: 7,
      });
    const run = await fight(3.5);
    assert.equal(run.get("Orc.HP"), 1);
    run.tick(4);
    same([said(run), said(await fight(9))], [["engagement_over lost"], ["engagement_over too_far"]]);
  });

  for (const [mode, stops] of Object.entries({ loop: "0,0 2,0 2,2 0,0 2,0", pingpong: "0,0 2,0 2,2 2,0 0,0" })) {
    command(`patrol: walks its route as a ${mode}`, async () => {
      const regions = room(
        [],
        [
          {
            name: "Round",
            points: [
              [0, 0],
              [2, 0],
              [2, 2],
            ],
          },
        ],
      );
      const run = await heroRuns("patrol();", {
        regions,
        attributes: `route = "Round"\nroute_mode = "${mode}"`,
        ticks: 0,
      });
      const places = Array.from({ length: 40 }, () => (run.tick(), JSON.stringify(run.get("position")).slice(1, -1)));
      const rests = places.filter((place, at) => place === places[at + 1] && place !== places[at - 1]);
      assert.equal(rests.slice(0, 5).join(" "), stops);
    });
  }

  command("random_walk, random_walk_in_sector: wander, freely or inside the sector", async () => {
    const farthest = async (name) => {
      const run = await heroRuns(`${name}(2, 1, 0);`, { regions: room([{ name: "Pen", rect: [-2, -2, 4, 4] }]) });
      return Math.max(...Array.from({ length: 200 }, () => (run.tick(), run.get("position").map(Math.abs))).flat());
    };
    const [free, penned] = [await farthest("random_walk"), await farthest("random_walk_in_sector")];
    assert.ok(free > 2 && penned > 1 && penned <= 2, `${free}, ${penned}`);
  });

  command("face, set_player_camera, action, intent: steer as keys do", async () => {
    const handlers = {
      startup: 'set_player_camera("firstp_grid"); face("south"); action("forward");',
      stop: 'action("none"); intent("use");',
    };
    const run = await heroRuns(handlers, { ticks: 2 });
    run.act("stop");
    run.act("key", "d");
    same([run.get("position"), run.get("direction"), run.get("intent")], [[0.5, 2.5], [-1, 0], "use"]);
  });

  command("run_sequence, pause_sequence, resume_sequence, cancel_sequence: work through steps", async () => {
    const tables = `[behavior.sequences.chores]
steps = [{ action = "goto", target = "Yard" }, { action = "wait", seconds = 2 }, { action = "ensure_active", target = "Lamp" },
  { action = "ensure_active", target = "Lamp" }, { action = "wait", seconds = 5 }, { action = "use", target = "Lamp" }]`;
    const lamp = thing("Lamp", [7.5, 0.5], "active = false", on({ intent: 'toggle_attr("active");' }));
    const handlers = {
      startup: 'run_sequence("chores");',
      a: "pause_sequence();",
      b: "resume_sequence();",
      c: "cancel_sequence();",
    };
    const run = await heroRuns(handlers, { tables, items: [lamp], regions: room([YARD]), ticks: 2 });
    run.act("a", 0, 20);
    same(run.get("position"), [2.5, 0.5]);
    run.act("b", 0, 10);
    same([run.get("position"), run.get("Lamp.active")], [[6.5, 0.5], false]);
    run.tick(8);
    run.act("c", 0, 40);
    assert.equal(run.get("Lamp.active"), true);
  });

  command("join_party: takes the next place", async () => {
    const others = ["A", "B"].map((name, z) => thing(name, [3, z], "", on("debug(join_party(1));")));
    same((await heroRuns("", { others })).output, ["A: 1", "B: 2"]);
  });

  command("set_target, target, has_target, clear_target, attack: aim at a character and hit it", async () => {
    const code = "set_target(2); attack(); debug(target(), has_target()); clear_target(); attack(); debug(target());";
    const run = await heroRuns(code, { others: [ORC], attributes: "DMG = 4" });
    same([said(run), run.get("Orc.HP")], [["2 1", "0"], 6]);
  });

  command("deal_damage: takes every form, and no hit is filtered out", async () => {
    const orc = {
      ...ORC,
      source: on({ take_damage: 'debug(value.attacker_id, value.amount, value.kind, get_attr("HP"));' }),
    };
    const code =
      'set_target(2); deal_damage(1.9); deal_damage(2, "fire"); deal_damage(2, 3); deal_damage(2, 1, "ice");';
    const run = await heroRuns(code, { others: [orc] });
    same(said(run), ["1 1 physical 10", "1 2 fire 9", "1 3 physical 7", "1 1 ice 4"]);
  });

  command("took_damage: replaces the amount, under the event's later name too", async () => {
    const orc = { ...ORC, source: on({ damaged: "took_damage(value.attacker_id, value.amount / 2);" }) };
    assert.equal((await heroRuns("deal_damage(2, 8);", { others: [orc] })).get("Orc.HP"), 6);
  });

  command("gain_xp: raises a level for each threshold", async () => {
    const rules = '[progression.level]\nxp_for_level = "level * level * 50"';
    const run = await heroRuns("gain_xp(280);", { rules, attributes: "EXP = 180", log: ["level_up"] });
    same([said(run), run.get("EXP"), run.get("LEVEL")], [["level_up 2", "level_up 3"], 460, 3]);
  });

  command("cast_spell: flies to its target, cools down, and may fail", async () => {
    const items = [thing("Bolt", undefined, "spell_amount = 4\nspell_cooldown = 9"), thing("Dud")];
    const code = 'debug(cast_spell("Bolt", 2), cast_spell("Bolt", 2), cast_spell("Dud", 2, 0));';
    const run = await heroRuns(code, { items, others: [thing("Orc", [5.5, 0.5], "HP = 10")], log: ["cast_failed"] });
    same([said(run), run.get("Orc.HP")], [["3 -1 -1", "cast_failed 0"], 10]);
    run.tick(3);
    assert.equal(run.get("Orc.HP"), 6);
    assert.throws(() => run.get("Bolt.position"), /names no character or item/);
  });

  command("message, say: go through the locale", async () => {
    const run = await heroRuns(
      'message(1, "{greet,who=E:2.name} {E:2.name,article=indef,case=title} {x}"); say("{self.name}!");',
      {
        others: [ORC],
        config: '[game]\nlocale = "de"',
        locales: '[en]\ngreet = "Hello {who}"\n[de]\ngreet = "Hallo {who}"',
      },
    );
    same([run.get("messages"), run.get("speech")], [["Hallo Orc An Orc {x}"], "Hero!"]);
  });

  command("multiple_choice: sends the attribute's name, and then with the index", async () => {
    const source = on('multiple_choice(1, "Which?", "ways");', "ways", "ways:1");
    const run = await heroRuns("", { others: [thing("Guide", [1.5, 0.5], 'ways = ["Up", "Down"]', source)] });
    run.act("choose", 2);
    same([run.get("messages"), said(run)], [["Which?"], ["ways Down", "ways:1 Down"]]);
  });

  command("dialog: follows nodes, conditions and events", async () => {
    const data = `[dialog]\nstart = "a"
nodes.a = { text = "A", choices = [{ label = "Rich", if = "player.wealth" }, { label = "On", next = "b", unless = "self.told" }] }
nodes.b = { text = "B", choices = [{ label = "Bye", event = "parted", end = true }] }`;
    const run = await heroRuns("", { others: [thing("Sage", [1.5, 0.5], data, on('dialog(1, "");', "parted"))] });
    same(run.get("menu"), ["On"]);
    run.act("keys", "11", 2);
    same([run.get("messages"), said(run), run.get("menu")], [["A", "B"], ["parted Bye"], []]);
  });

  command("play_audio, clear_audio, set_audio_bus_volume: keep each bus", async () => {
    const startup =
      'play_audio("tap"); play_audio("song", "music", 9, true); set_audio_bus_volume("music", 0.5); clear_audio("sfx");';
    const run = await heroRuns({ startup, hush: "clear_audio();" });
    same([run.get("audio.sfx.playing"), run.get("audio.music.volume")], [[], 0.5]);
    same(run.get("audio.music.sounds"), [{ name: "song", gain: 4, looping: true }]);
    run.act("hush");
    same(run.get("audio.music.playing"), []);
  });

  command("build_procedural, use_action, is_hostile, disposition_of: are only recorded, or neutral", async () => {
    const run = await heroRuns('debug(build_procedural(3), use_action("rest"), is_hostile(1), disposition_of(1));');
    same(
      [said(run), run.effects],
      [
        ["0 0 0 neutral"],
        [
          ["build_procedural", "3"],
          ["use_action", "rest"],
        ],
      ],
    );
  });

  command(
    "set_rig_sequence, set_debug_loc, set_debug_value, set_debug_condition, mark_debug_header: do nothing",
    async () => {
      const code =
        "set_rig_sequence(); set_debug_loc(1, 2, 3); set_debug_value(1, 2, 3, 4); set_debug_condition(1, 2, 3, 4);";
      same((await heroRuns(`${code} mark_debug_header(1);`)).trace, []);
    },
  );

  it("implements and tests every row of the signature table", () => {
    const declared = eldironLibrary.commands.names.toSorted();
    same([Object.keys(commands).toSorted(), [...covered].toSorted((a, b) => (a < b ? -1 : 1))], [declared, declared]);
  });
});
