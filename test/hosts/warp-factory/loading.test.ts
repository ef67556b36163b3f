import assert from "node:assert/strict";
import { warpFactoryApi, warpFactoryLibrary } from "../../../compiler/libraries/warp-factory/index.js";
import { COMMON } from "../../../hosts/warp-factory/api/binding.js";
import { loadHandle } from "../../../hosts/warp-factory/loading.js";
import { UserSide } from "../../../hosts/warp-factory/user-side.js";
import { areaOf, level, userSide } from "./support.js";

const PLACE =
  "local function at(x, y, base) return Place.new(CellView.new(Vector.new(x, y), View.new(ID)), Basic.new(base or 0)) end ";

describe("Warp Factory: the signature table", () => {
  const { globals, types } = warpFactoryLibrary;
  const rows = [...globals.all, ...[...types.values()].flatMap(({ all }) => all)];

  it("declares exactly the functions that the host implements", () => {
    const declared = rows
      .filter(({ kind }) => kind === "function")
      .map(({ owner, name }) => (owner ? `${owner}:${name}` : name));
    const implemented = Object.keys({ ...COMMON, ...loadHandle({}, {}), ...new UserSide({}, {}).implementations });
    assert.deepEqual(implemented.toSorted(), declared.toSorted());
  });

  it("uses only types that it declares", () => {
    const known = new Set([...types.keys(), ...Object.keys(warpFactoryApi.unions), "Color", "Message"]);
    const used = JSON.stringify([
      rows.map(({ params, result }) => [params, result]),
      Object.values(warpFactoryApi.unions),
    ]);
    assert.deepEqual(
      used.match(/\b[A-Z]\w+/g).filter((type) => !known.has(type)),
      [],
    );
  });
});

describe("Warp Factory: loading", () => {
  it("gives `keys` to setup.lua, and as globals to the user side", async () => {
    const run = await userSide("print(best, tags[2], builder, keys)", {
      setup: "print(keys.best, state)",
      state: { keys: { best: 3, tags: ["a", "b"] } },
    });
    assert.deepEqual(run.lines, ["3\tnil", "3\tb\tnil\tnil"]);
  });

  it("numbers each kind of texture from 1, and sets the lighting", async () => {
    const run = await level(`print(builder:add_block_base("a.png"), builder:add_block_base("./a.png"),
      builder:add_block_overlay("a.png"), builder:add_normal_overlay("a.png")) builder:set_lighting_texture("a.png")`);
    assert.deepEqual(run.lines, ["1\t2\t1\t1"]);
    assert.deepEqual(
      ["bases", "overlays", "normals", "lighting"].map((kind) => run.script.getState(`textures.${kind}`)),
      [["a.png", "a.png"], ["a.png"], ["a.png"], "a.png"],
    );
  });

  it("opens text with or without .lua, and gives nil for none", async () => {
    const run = await level('print(builder:open_text("x/y"), builder:open_text("x/y.lua"), builder:open_text("z"))', {
      files: { "x/y.lua": "-- é" },
    });
    assert.deepEqual(run.lines, ["-- é\t-- é\tnil"]);
  });

  it("requires a module once", async () => {
    const run = await level('print(require("x.y") == require("x/y.lua"))', {
      files: { "x/y.lua": "print('loaded') return {}" },
    });
    assert.deepEqual(run.lines, ["loaded", "true"]);
  });

  it("runs user scripts in order with copies of their arguments, and only then traces physics", async () => {
    const run = await level(`local t = { n = 1, v = Vector.new(1, 2) }
      builder:add_physics_script("game:oops()", { 1, 2.0 })
      builder:add_user_script("shared = arg.n print(arg.v, t)", t) t.n = 2 t.v.x = 9
      builder:add_user_script("print(shared, arg)")`);
    assert.deepEqual(run.lines, ["Vector(1, 2)\tnil", "1\tnil"]);
    assert.deepEqual(run.trace.at(-1).args, ["game:oops()", "{1, 2.0}"]);
  });

  it("keeps each script's `arg` for its callbacks", async () => {
    const run = await level(
      'for i = 1, 2 do builder:add_user_script("state:on_interface_update(function() print(arg) end)", i) end',
    );
    run.script.tick();
    assert.deepEqual(run.lines, ["1", "2"]);
  });

  it("sets the default size", async () => {
    assert.deepEqual((await userSide("print(state:get_extent())", { setup: "builder:set_default_size(7, 9)" })).lines, [
      "7\t9",
    ]);
  });

  it("shows menu sections in order, and runs an entry's script on its click", async () => {
    const run = await level(`local entry = MenuEntry.new("x", "print(1)") print(entry.image, entry.action)
      entry.image, entry.action = "go", "print(state:is_at_start())"
      builder:add_menu_section("First", { MenuEntry.new("no", "") }) builder:add_menu_section("Second", { entry })`);
    assert.deepEqual(run.texts.slice(0, 4), ["First", "no", "Second", "go"]);
    const { event, value } = run.node("go").onClick;
    run.script.send(event, value);
    assert.deepEqual(run.lines, ["x\tprint(1)", "true"]);
  });

  it("lets the player place only the user blocks", async () => {
    const run = await level('builder:set_user_blocks({ builder:add_block_base("a.png") })');
    for (const block of [0, 1]) run.script.send("interact", { x: 3, y: 3, block });
    assert.deepEqual(
      run.calls.map(([op]) => op),
      ["refused", "hint", "interact"],
    );
    assert.ok(run.node((node) => node.source === "a.png"));
  });

  it("measures pictures, loaded and rendered", async () => {
    const run = await level(`${PLACE} print(select(2, builder:load_info_graphic("a.png")))
      print(select(2, builder:render_info_graphic({ at(4, 4), at(6, 5) })))`);
    assert.deepEqual(run.lines, ["48\t20", "96\t64"]);
  });

  it("gives info elements their members and defaults", async () => {
    const run = await level(`local image = builder:load_info_graphic("a.png")
      local item, text = FigureItem.new(image, Rectangled.new(0, 0, 1, 2)), FigureText.new("t", 0.5, Vectord.new(1, 2))
      local figure = Figure.new(2, { item, text })
      print(Title.new("a").text, Prose.new("b").text, figure.height, #figure.items, figure.items[2].text)
      print(item.texture == image, item.position.greater.y, table.concat(item.color, " "))
      print(text.height, text.position.x, table.concat(text.color, " "), text.align_horizontal, text.align_vertical)
      figure.items = { text } print(#figure.items)`);
    assert.deepEqual(run.lines, [
      "a\tb\t2.0\t2\tt",
      "true\t2.0\t1.0 1.0 1.0 1.0",
      "0.5\t1.0\t1.0 1.0 1.0 1.0\tALIGN_MIDDLE\tALIGN_MIDDLE",
      "1",
    ]);
  });

  it("lays out info tabs, with a figure's y pointing up", async () => {
    const run = await level(`${PLACE} builder:add_info_tab("One", { Title.new("Big"), Prose.new("small") })
      builder:add_info_tab("Two", { Figure.new(1, {
        FigureItem.new(builder:load_info_graphic("a.png"), Rectangled.new(-1, 0, 0, 0.5), { 1, 0, 0, 1 }),
        FigureItem.new(builder:render_info_graphic({ at(5, 5), at(6, 5) }), Rectangled.new(0, 0.5, 1, 1)),
        FigureText.new("corner", 0.1, Vectord.new(-1, 1), { 0, 1, 0, 1 }, ALIGN_LOWER, ALIGN_UPPER) }) })`);
    run.script.send("click", "Info");
    assert.ok(run.node("Big").size > run.node("small").size && run.node("Big").y < run.node("small").y);
    assert.equal(run.node("Big").align, "center");
    run.script.send("click", "Two");
    const image = run.node((node) => node.kind === "image");
    assert.deepEqual([...areaOf(image), image.tint], [252, 186, 228, 114, "#ff0000ff"]);
    assert.deepEqual(areaOf(run.node((node) => node.fill === "#8a8f98")), [480, 72, 114, 114]);
    assert.deepEqual([...areaOf(run.node("corner")).slice(0, 2), run.node("corner").color], [252, 72, "#00ff00ff"]);
    assert.deepEqual([run.node("Big"), run.lines], [undefined, []]);
  });

  it("scrolls a long tab", async () => {
    const run = await level('builder:add_info_tab("T", { Figure.new(2, {}), Prose.new("end") })');
    run.script.send("infoTab", "T");
    const isShown = ({ y, height, clip }) => y + height <= clip.y + clip.height;
    assert.equal(isShown(run.node("end")), false);
    run.script.send("click", "Down");
    assert.equal(isShown(run.node("end")), true);
  });

  it("has stand-ins for geometry and blocks", async () => {
    const run = await level(`${PLACE} local v = Vector.new(1, 2)
      print(v + v, v - Vector.new(0, 5), -v, 2 * v, v * 0.5, v == Vector.new(1, 2), v == Vectord.new(1, 2))
      local r = Rectangle.new(v, v) r.greater.x = 7 print(r, v)
      print(R1 * R3, R1 * F0, F0 * R1, R1:inverse(), F1:inverse(), R2:is_rotation(), F2:is_rotation())
      print(Movement.new(UP):as_direction(), NEUTRAL:as_direction(), Movement.new() == NEUTRAL, ({ [LEFT] = 1 })[LEFT])
      local p = at(1, 2) p.what.overlay_index = 3 print(p.type, p.what.overlay_index, p.where.position.y, p.mass)
      p.what = Counterweight.new(-2) print(p.what.mass, Sensor.new().type, CreatePin.new(v).strength)
      print(Paint.new(v, 4, R1).base_orientation, VisibleBlock.new(Basic.new(9)).what.extra.base_index)`);
    assert.deepEqual(run.lines, [
      "Vector(2, 4)\tVector(1, -3)\tVector(-1, -2)\tVector(2, 4)\tVectord(0.5, 1)\ttrue\tfalse",
      "Rectangle(Vector(1, 2), Vector(7, 2))\tVector(1, 2)",
      "ID\tF1\tF3\tR3\tF1\ttrue\tfalse",
      "UP\tnil\ttrue\t1",
      "Place\t0\t2\tnil",
      "-2\tSensor\t1000000000000000",
      "R1\t9",
    ]);
  });

  for (const [source, message] of [
    ['builder:add_block_base("b.png")', "there is no image `b.png` in the level or its library"],
    ['builder:load_info_graphic("setup.lua")', "`setup.lua` is not an image, or is damaged"],
    ['for i = 1, 256 do builder:add_block_base("a.png") end', "a level can have at most 255 textures of one kind"],
    [
      'builder.open_text("a")',
      "`open_text` is a method of LoadHandle, but was called on a string; call it with a colon",
    ],
    ['builder:open_txt("a")', "LoadHandle has no member `open_txt`; did you mean `open_text`?"],
    ["builder:set_default_size(9)", "`set_default_size` takes 2 arguments, not 1"],
    ["builder:set_default_size(9, 7.5)", "`height` of `set_default_size` must be an integer, not the number 7.5"],
    ["builder:add_user_script(nil)", "`source` of `add_user_script` must be a string, not nil"],
    [
      'builder:add_info_tab("t", { "x" })',
      "item 1 of `elements` of `add_info_tab` must be a Figure or a Prose or a Title, not a string",
    ],
    [
      'builder:add_user_script("", { print })',
      "`arg` of `add_user_script` cannot hold a function, which cannot be sent or saved",
    ],
    [
      'builder:add_user_script("", builder)',
      "`arg` of `add_user_script` cannot hold a LoadHandle, which cannot be sent or saved",
    ],
    ['local t = {} t.t = t builder:add_user_script("", t)', "a table holds itself, or tables nest more than 100 deep"],
    ["builder:render_info_graphic({})", "`render_info_graphic` needs an interaction that places a block"],
    ["builder:set_user_blocks({ 1 })", "1 is neither 0 nor an index that `add_block_base` has given"],
    ['Basic.new(0).type = "x"', "`Basic.type` cannot be changed"],
    ["Basic.new(256)", "`subtype` must be from 0 to 255, not 256"],
    ["Counterweight.new(3)", "`mass` must be even, not 3"],
    ['require("setup")', "the module 'setup' requires itself"],
    ["error({})", "the script raised a table as an error"],
    ["coroutine.yield()", "attempt to yield from outside a coroutine"],
  ]) {
    it(`refuses ${source}`, async () =>
      assert.deepEqual((await level(`\n${source}`)).lines, [`runtime setup.lua:2: ${message}`]));
  }

  it("places errors in opened files, in inline scripts, and at the call for a script that is put together", async () => {
    const long = `${"folder/".repeat(12)}x.lua`;
    const run = await level(
      `builder:add_user_script(builder:open_text("${long}"))\nbuilder:add_user_script([[\nlocal a\nerror("inline")]])\n` +
        `builder:add_user_script("\\n" .. "error('made')")\nbuilder:add_physics_script([[\nx = = 1]])\nload(builder:open_text("${long}"))()`,
      { files: { [long]: "\n\nerror('file')" } },
    );
    assert.deepEqual(run.lines, [
      "compile setup.lua:7: unexpected symbol near '='",
      `runtime ${long}:3: file`,
      `runtime ${long}:3: file`,
      "runtime setup.lua:4: inline",
      "runtime setup.lua:5: made (line 2 of the script given here)",
    ]);
  });
});
