import assert from "node:assert/strict";
import { hero, on, play, textureOf, thing, wall } from "../../support/eldiron.js";

const same = assert.deepEqual;
const widget = (name, role, keys = "", rest = {}) => ({
  name,
  rect: [-5, -5, 10, 10],
  data: `[ui]\nrole = "${role}"\n${keys}`,
  ...rest,
});
const texts = (run) => run.script.scene.nodes.filter(({ kind }) => kind === "text");
const shown = (run) => texts(run).map(({ text }) => text);
const reds = (run) => run.script.scene.nodes.filter(({ kind }) => kind === "image").map(({ source }) => source.rgba[0]);
const hinted = (run, hint) => run.script.scene.nodes.findLast((node) => node.hint === hint);
const click = (run, { onClick }) => run.act(onClick.event, onClick.value);
const drag = (run, from, { onDrop }) => run.act(onDrop.event, { ...onDrop.value, dragged: from.drag });
const tiles = [1, 2].map((red) => ({ name: `t${red}`, texture: textureOf([red, 0, 0, 255]) }));
const GEAR = [
  thing("Sword", undefined, 'slot = "main_hand"\nDMG = 3'),
  thing("Cap", undefined, 'slot = "head"\nARMOR = 2'),
];

describe("Eldiron's widgets", () => {
  it("places widgets by the viewport, and draws the game first and the rest by layer", async () => {
    const widgets = [
      widget("Top", "deco", 'layer = 2\ncolor = "#000002"'),
      widget("Low", "deco", 'layer = -1\ncolor = "#000001"\nborder_size = 3'),
      widget("View", "game", "layer = 9"),
    ];
    const { scene } = (await play({ widgets, config: "[viewport]\nwidth = 200\nheight = 100\ngrid_size = 10" })).script;
    same(
      [scene.width, scene.height, scene.nodes.map(({ fill }) => fill)],
      [200, 100, ["#000000", "#000001", "#000002"]],
    );
    same(scene.nodes[1], {
      kind: "box",
      x: 50,
      y: 0,
      width: 100,
      height: 100,
      fill: "#000001",
      border: "#ffffff",
      borderWidth: 3,
    });
  });

  it("fills placeholders as the game changes, and sets tabs", async () => {
    const text =
      "{PLAYER.HP} {PLAYER.FUNDS} {PLAYER.LEVEL} {PLAYER.ATTACK} {PLAYER.ARMOR} {PLAYER.EQUIPPED.DMG}\\t{WORLD.TIME_24} {WORLD.TIME}";
    const run = await play({
      characters: [
        hero(on({ hurt: 'set_attr("HP", 4);' }), 'HP = 9\nwealth = 7\nstart_equipped_items = ["Sword", "Cap"]'),
      ],
      items: GEAR,
      widgets: [widget("Stats", "text", `tab_width = 150\ntext = "${text}"`)],
    });
    run.act("hurt", 0, 3);
    same(shown(run), ["4 7 1 3 2 3", "08:01 8:01 AM"]);
    assert.equal(texts(run)[1].x - texts(run)[0].x, 150);
  });

  it("shows, hides and deactivates, and switches cameras", async () => {
    const run = await play({
      characters: [hero()],
      tiles,
      widgets: [
        widget("View", "game"),
        widget("Bag 1", "text", 'text = "bag"'),
        widget("Close", "button", 'hide = ["Bag*"]\nactive = true', { tile: "t1", activeTile: "t2" }),
        widget("Open", "button", 'show = ["Bag 1"]\ndeactivate = ["Close"]\ncamera = "iso"\nplayer_camera = "firstp"'),
      ],
    });
    same([shown(run), reds(run)], [["H", "Open"], [2]]);
    click(run, hinted(run, "Open"));
    same([shown(run), reds(run)], [["H", "The iso camera is shown from above", "bag", "Open"], [1]]);
    assert.equal(run.get("camera"), "firstp");
  });

  it("acts, and aims intents and spells at what is clicked", async () => {
    const run = await play({
      config: "[game]\nclick_intents_2d = true",
      characters: [hero(), thing("Orc", [3.5, 0.5], "HP = 5", on({}, "intent"))],
      items: [thing("Bolt")],
      widgets: [
        widget("View", "game"),
        widget("East", "button", 'action = "right"'),
        widget("Talk", "button", 'intent = "talk"'),
        widget("Zap", "button", 'intent = "spell"\nspell = "Bolt"'),
      ],
    });
    for (const name of ["Talk", "Orc", "East", "Orc", "Zap", "Orc"]) click(run, hinted(run, name));
    run.tick();
    same([run.get("messages"), run.output, run.get("Orc.HP")], [["That is too far away"], ["Orc: intent talk"], 4]);
    same([run.get("widget.Talk.active"), run.get("widget.Zap.active")], [false, true]);
  });

  it("drags between the ground, slots, equipment and the party", async () => {
    const run = await play({
      characters: [hero("", 'start_items = ["Sword"]'), thing("Pal", [3, 3], "party_index = 1\ninventory_slots = 1")],
      items: [GEAR[0], { ...GEAR[1], at: [1.5, 0.5] }],
      widgets: [
        widget("View", "game"),
        ...[0, 1].map((index) => widget(`Bag${index}`, "button", `inventory_index = ${index}`)),
        widget("Hand", "button", 'equipped_slot = "main_hand"'),
        widget("Gift", "button", 'inventory_index = 0\nparty = "party.1"'),
        widget("Fixed", "button", "inventory_index = 5\ndrag_drop = false"),
      ],
    });
    const move = (from, to) => drag(run, hinted(run, from), hinted(run, to));
    move("Cap", "Bag1");
    move("Cap", "Hand");
    move("Cap", "Sword");
    same([run.get("inventory"), run.get("equipped"), hinted(run, "Fixed").onDrop], [["Cap", "Sword"], {}, undefined]);
    move("Sword", "Hand");
    move("Cap", "Gift");
    same([run.get("equipped"), run.get("Pal.inventory")], [{ main_hand: "Sword" }, ["Cap"]]);
    drag(
      run,
      hinted(run, "Sword"),
      run.script.scene.nodes.find(({ onDrop }) => onDrop?.value.x === 0.5 && onDrop.value.z === 1.5),
    );
    same([run.get("equipped"), run.get("Sword.position")], [{}, [0.5, 1.5]]);
  });

  it("splits messages by stream, with colours, portraits and choices to click", async () => {
    const source = on('message(1, "Psst", "warning"); multiple_choice(1, "Well?", "ways");', "ways:0");
    const run = await play({
      characters: [hero(), thing("Spy", [1.5, 0.5], 'ways = ["Yes"]\nportrait_tile_id = "t2"', source)],
      tiles,
      widgets: [
        widget("Log", "messages", 'handles = ["messages"]\nwarning = "#FF8888"'),
        widget("Talk", "messages", 'handles = ["multiple_choice"]\ntop_down = true\nportrait = true'),
      ],
    });
    const [log, prompt, yes] = texts(run);
    same([shown(run), reds(run)], [["Psst", "Well?", "1) Yes", "0) Leave"], [2]]);
    same([log.color, log.y, prompt.color, prompt.y, prompt.x - log.x], ["#ff8888", 499, "#aaaaaa", 200, 76]);
    click(run, yes);
    same(run.output, ["Spy: ways:0 Yes"]);
  });

  it("draws tiles round the player, and speech for a while", async () => {
    const run = await play({
      characters: [hero(on('say("Hi", "npc");'), 'tile_id = "t1"')],
      tiles,
      regions: [{ name: "Main", sectors: [wall(1, 0, 2, 1), wall(90, 0, 1, 1)] }],
      widgets: [widget("View", "game", 'grid_size = 40\n[say]\nnpc = "#00ff00"')],
    });
    const { x, y, width } = hinted(run, "Hero");
    same([reds(run), [x, y, width], texts(run)[0].color], [[90, 90, 1], [620, 340, 40], "#00ff00"]);
    run.tick(3);
    same(shown(run), []);
  });

  it("draws an avatar's frame with its weapon", async () => {
    const view = (direction, ...frames) => ({
      direction,
      frames: frames.map((red) => ({ texture: textureOf([red, 0, 0, 255]) })),
    });
    const run = await play({
      avatars: {
        a: { name: "Human", animations: [{ name: "Idle", perspectives: [view("Front", 10), view("Back", 20, 21)] }] },
      },
      characters: [hero("", 'avatar = "Human"\nstart_equipped_items = ["Sword"]')],
      items: [thing("Sword", undefined, 'slot = "main_hand"\ntile_id = "t1"')],
      tiles,
      widgets: [
        widget("A", "avatar", 'perspective = "back"\nframe_index = 1'),
        widget("B", "avatar", "show_weapons = false"),
      ],
    });
    same(reds(run), [21, 1, 10]);
  });
});
