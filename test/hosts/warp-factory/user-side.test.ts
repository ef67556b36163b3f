import assert from "node:assert/strict";
import { memoryStorage } from "../../../runtime/core/host.js";
import { areaOf, userSide } from "./support.js";

const drawing = (body) => `local white = { 1, 1, 1, 1 } state:on_interface_render_upper(function(c) ${body} end)`;

async function frame(body, options) {
  const run = await userSide(drawing(body), options);
  run.script.tick();
  return run;
}

describe("Warp Factory: StateHandle", () => {
  it("traces sent scripts and custom interactions", async () => {
    const run = await userSide(
      'state:send_script("go()") state:send_script("go(arg)", { a = "b" }) state:begin_interaction({ n = 1 })\nstate:send_script("go(")',
    );
    assert.deepEqual(run.calls, [
      ["send_script", "go()"],
      ["send_script", "go(arg)", '{a = "b"}'],
      ["begin_interaction", "{n = 1}"],
    ]);
    assert.deepEqual(run.lines, ["compile user.lua:2: unexpected symbol near <eof>"]);
  });

  it("filters interactions, shows the reason, and puts the others on the grid", async () => {
    const run = await userSide(
      `state:filter_interactions(function(i) print(i.type) if i.type == "Place" and i.where.position.x == 4 then return "Not here" end end)`,
    );
    run.script.send("aim", { x: 4, y: 4 });
    assert.deepEqual(run.script.getState("hints"), []);
    for (const value of [
      { x: 4, y: 4 },
      { x: 5, y: 4 },
      { type: "Paint", x: 5, y: 4, block: 2 },
    ])
      run.script.send("interact", value);
    run.script.send("console", "print(state.grid:at(4, 4), state.grid:at(Vector.new(5, 4)).what.extra.base_index)");
    assert.deepEqual(run.lines, ["Place", "Place", "Place", "Paint", "nil\t2"]);
    assert.ok(run.node("Not here"));
  });

  it("filters the user's actions, only by false", async () => {
    const run = await userSide(
      'state:filter_user_interactions(function(action) if action.name == "play" then return false end end)',
    );
    run.script.send("play");
    run.script.send("interact", { x: 3, y: 3 });
    assert.deepEqual(
      [run.calls, run.script.getState("atStart")],
      [
        [
          ["blocked", "play"],
          ["interact", "Place", "3", "3"],
        ],
        true,
      ],
    );
  });

  it("updates, then draws under the interface, then over it, past a callback that fails", async () => {
    const run =
      await userSide(`local function say(word) return function(c) print(word) c:draw_text(Text.new(word, 0.1), {1,1,1,1}, ALIGN_LOWER, ALIGN_LOWER, Vectord.new(0, 0)) end end
      state:on_interface_render_upper(say("upper")) state:on_interface_render_lower(say("lower"))
      state:on_interface_update(function() error("bad") end) state:on_interface_update(function() print("update") end)`);
    run.script.tick();
    assert.deepEqual(run.lines, ["runtime user.lua:3: bad", "update", "lower", "upper"]);
    assert.deepEqual(run.texts, ["lower", "Play", "Save", "Reload", "Info", "upper"]);
  });

  it("limits and frees the visible region and the interaction region", async () => {
    const run = await userSide(
      "state:set_visible_region(Rectangle.new(4, 4, 8, 6)) state:set_interaction_region(Rectangle.new(4, 4, 5, 5))",
    );
    const attempt = () => {
      for (const x of [4, 5, 1]) run.script.send("interact", { x, y: 4 });
      return [
        run.script.getState("viewport.x"),
        ...run.calls
          .map(([op]) => op)
          .filter((op) => op !== "hint")
          .slice(-3),
      ];
    };
    assert.deepEqual(attempt(), [6, "interact", "refused", "refused"]);
    run.script.send("console", "state:set_visible_region() state:set_interaction_region(nil)");
    assert.deepEqual(attempt(), [10, "interact", "interact", "refused"]);
  });

  it("drops a hint after five seconds, and a continuous one when dismissed or refreshed", async () => {
    const run = await userSide("");
    run.script.send(
      "console",
      'state:add_hint(Hint.info, "a") b = state:add_continuous_hint(Hint.info, "b") state:add_continuous_hint(Hint.info, "c")',
    );
    const after = (action) => {
      action();
      return ["a", "b", "c"].filter((text) => run.node(text)).join("");
    };
    assert.equal(
      after(() => run.script.tick(150)),
      "abc",
    );
    assert.equal(
      after(() => run.script.tick()),
      "bc",
    );
    assert.equal(
      after(() => run.script.send("console", "b:dismiss()")),
      "c",
    );
    assert.equal(
      after(() => run.script.send("restart")),
      "",
    );
  });

  it("orders and colours hints by kind", async () => {
    const run = await userSide(
      'for _, kind in ipairs({ "unmarked", "error", "info", "tutorial", "rejection" }) do state:add_hint(Hint[kind], kind) end',
    );
    const nodes = run.script.scene.nodes.slice(-10);
    assert.deepEqual(
      nodes.toSorted((a, b) => b.y - a.y).flatMap((node) => node.text ?? []),
      ["error", "rejection", "tutorial", "info", "unmarked"],
    );
    assert.equal(new Set(nodes.flatMap((node) => node.fill ?? [])).size, 5);
  });

  it("tells of the simulation, the info panel and the tool in hand", async () => {
    const run = await userSide(
      "function show() local p = state:get_partial_interaction() print(state:is_at_start(), state:get_simulation_speed(), state:is_info_tab_open(), p and p.interaction.type) end show()",
    );
    run.script.setState({ speed: 2 });
    for (const [event, value] of [
      ["play"],
      ["infoTab"],
      ["aim", { x: 3, y: 3 }],
      ["console", "show()"],
      ["closeInfo"],
      ["interact", { x: 3, y: 3 }],
      ["restart"],
    ])
      run.script.send(event, value);
    assert.deepEqual(run.lines, ["true\t1.0\tfalse\tnil", "false\t2.0\ttrue\tPlace", "true\t2.0\tfalse\tnil"]);
  });

  for (const [part, text] of [
    ["toolbar_menu", "Tools"],
    ["transport_menu", "Restart"],
    ["interface_hints", "Step 0; physics is not simulated"],
  ]) {
    it(`suppresses the ${part} until it is given false`, async () => {
      const run = await userSide("", { setup: 'builder:add_menu_section("Tools", {})' });
      run.script.send("play");
      const shown = ["", "false", "true"].map(
        (flag) => (run.script.send("console", `state:suppress_${part}(${flag})`), run.texts.includes(text)),
      );
      assert.deepEqual(shown, [false, true, false]);
    });
  }

  it("looks up where a panel is", async () => {
    const run = await frame(
      'c:draw_rectangle(state:lookup_interface_parameter("transport"), white) state:lookup_interface_parameter("other")',
    );
    assert.deepEqual(areaOf(run.script.scene.nodes.at(-1)), areaOf(run.node((node) => node.id === "transport")));
    assert.deepEqual(run.calls, [["lookup_interface_parameter", "other"]]);
  });

  it("labels info toggles and hears their clicks", async () => {
    const run = await userSide(
      'state:set_info_menu_key("hard", "Off") state:on_info_key_click(function(key) state:set_info_menu_key(key, key .. " on") end)',
    );
    for (const text of ["Info", "Off"]) run.script.send("click", text);
    assert.deepEqual([run.texts.includes("Off"), run.texts.includes("hard on")], [false, true]);
  });

  it("refreshes on request after the scripts finish, or when the simulation is next at its start", async () => {
    const run = await userSide('print(n) if not n then state:request_level_refresh({ n = 1 }) print("done") end');
    run.script.send("play");
    run.script.send("console", "state:request_level_refresh({ n = 2 })");
    run.script.tick(3);
    assert.deepEqual(run.lines, ["nil", "done", "1"]);
    run.script.send("restart");
    assert.deepEqual(run.lines.slice(3), ["2"]);
  });

  it("survives scripts that always ask for a refresh", async () => {
    const run = await userSide("print(1) state:request_level_refresh()");
    run.script.tick(2);
    assert.equal(run.lines.join(""), "1111");
  });

  it("reruns the scripts in a fresh state on a resize", async () => {
    const run = await userSide(
      "print(seen, state:get_extent()) seen = true state:on_interface_update(function() print('once') end)",
    );
    run.script.send("resize", { width: 8, height: 6 });
    run.script.tick();
    assert.deepEqual(run.lines, ["nil\t20\t20", "nil\t8\t6", "once"]);
  });
});

describe("Warp Factory: saved keys", () => {
  it("come back exactly, in another run on the same storage", async () => {
    const source = `if k then print(k.big, k.float, k.inf, k[true], k[2][1], k.bytes == "\\xff\\0é", k.v, k.turn == R1, __proto__) end
      state:on_save(function(save) save:set("__proto__", false) save:set("k", { big = math.maxinteger, float = 2.0, inf = -1/0,
        [true] = "t", [2] = { "x" }, bytes = "\\xff\\0é", v = Vectord.new(1, 2.5), turn = R1 }) end)`;
    const storage = memoryStorage();
    (await userSide(source, { storage })).script.send("save");
    assert.deepEqual((await userSide(source, { storage })).lines, [
      "9223372036854775807\t2.0\t-inf\tt\tx\ttrue\tVectord(1, 2.5)\ttrue\tfalse",
    ]);
  });

  function stored(entries) {
    const storage = memoryStorage();
    for (const [name, value] of Object.entries(entries)) storage.valuesOf("setup.lua").set(name, value);
    return storage;
  }

  it("open from format 1", async () => {
    const storage = stored({
      format: 1,
      "key:a":
        '{"table":[["n",{"int":"3"}],["v",{"object":[["is","Vector"],["x",{"float":"1"}],["y",{"float":"2"}]]}]]}',
    });
    assert.deepEqual((await userSide("print(a.n, a.v.y)", { storage })).lines, ["3\t2"]);
  });

  it("are refused, and left alone, when newer or damaged", async () => {
    await assert.rejects(userSide("", { storage: stored({ format: 2 }) }), /newer ssc/);
    await assert.rejects(userSide("", { storage: stored({ format: 1, "key:a": '{"table":3}' }) }), /`a` is damaged/);
  });

  it("outlast a save callback that fails, and go when set to nil", async () => {
    const storage = stored({ format: 1, "key:a": '"kept"', "key:b": '"gone"' });
    const run = await userSide('state:on_save(function(save) save:set("b", nil) error("x") end)', { storage });
    run.script.send("save");
    assert.deepEqual(run.script.getState("saved"), { a: "kept" });
  });
});

describe("Warp Factory: drawing", () => {
  it("draws rectangles and atlas items in screen units", async () => {
    const run = await frame(
      'c:draw_menu_item("gear", Rectangled.new(-1, -1, 0, 0), { 0, 0, 1, 1 }) c:draw_rectangle(Rectangled.new(0, 0, c.aspect, 1), { 1, 0, 0, 0.5 }) c:draw_rectangle(Rectangled.new(0, 0, 0/0, 1), white)',
    );
    const box = run.script.scene.nodes.at(-1);
    assert.deepEqual([...areaOf(box), box.fill], [480, 0, 480, 270, "#ff000080"]);
    assert.deepEqual([...areaOf(run.node("gear")), run.node("gear").color], [210, 270, 270, 270, "#0000ffff"]);
  });

  it("aligns text to its point", async () => {
    const run = await frame(
      "for name, a in pairs({ l = ALIGN_LOWER, m = ALIGN_MIDDLE, u = ALIGN_UPPER }) do c:draw_text(Text.new(name, 0.2), white, a, a, Vectord.new(0, 0)) end",
    );
    assert.deepEqual(
      ["l", "m", "u"].map((text) => areaOf(run.node(text))),
      [
        [480, 216, 25.92, 54],
        [467.04, 243, 25.92, 54],
        [454.08, 270, 25.92, 54],
      ],
    );
  });

  it("wraps and indents text", async () => {
    const run =
      await frame(`local t = Text.new("x", 0.5) print(t.text, t.height, t.max_width, t.first_indentation, t.later_indentation, Text.new("", 1, 2).max_width)
      t = Text.new("", 0.1, 0.5, 0.1, 0.2) t.text = "one two three four\\nfive" c:draw_text(t, white, ALIGN_LOWER, ALIGN_UPPER, Vectord.new(0, 0))`);
    assert.deepEqual(run.lines, ["x\t0.5\tinf\t0.0\t0.0\t2.0"]);
    assert.deepEqual(
      run.script.scene.nodes.slice(-4).map(({ text, x, y }) => [text, x, y]),
      [
        ["one two", 507, 270],
        ["three", 534, 297],
        ["four", 534, 324],
        ["five", 507, 351],
      ],
    );
  });

  it("converts through the viewport", async () => {
    const run = await frame(
      `local v = c.viewport print(v.center, v.zoom, v:world_to_view(Vector.new(6, 3)), v:world_to_view(Vectord.new(4.5, 5)), v:view_to_world(Vectord.new(1, -1)))
      print(v:world_to_view(Rectangle.new(4, 5, 6, 7)), v:world_to_view(v:view_to_world(Rectangled.new(0, 0, 1, 1))))`,
      { state: { viewport: { x: 4, y: 5, zoom: 0.5 } } },
    );
    const unit = "Rectangled(Vectord(0, 0), Vectord(1, 1))";
    assert.deepEqual(run.lines, [
      "Vectord(4, 5)\t0.5\tVectord(1, -1)\tVectord(0.25, 0)\tVectord(6, 3)",
      `${unit}\t${unit}`,
    ]);
  });

  it("counts time always, and four steps a second while simulating", async () => {
    const run = await userSide(drawing('print(("%.2f %d %.2f"):format(c.time, c.step_count, c.step_time))'));
    run.script.tick(30);
    run.script.send("play");
    run.script.tick(34);
    assert.deepEqual([run.lines[30], run.lines[63]], ["1.00 0 0.00", "2.10 4 0.40"]);
  });

  it("refuses a collector that is kept past its frame", async () => {
    const run = await frame("kept = c");
    run.script.send("console", "kept:draw_rectangle(Rectangled.new(0, 0, 1, 1), { 1, 1, 1, 1 })");
    assert.match(run.lines[0], /console:1: a CollectorHandle can be used only during/);
  });
});

describe("Warp Factory: the mouse", () => {
  async function states(button, steps) {
    const run = await userSide(`state:on_interface_update(function(m) print(m.${button}) end)`);
    for (const events of steps) {
      for (const event of events)
        run.script.send(event, { x: 500, y: 200, button: { lmb: "left", mmb: 1, rmb: "right" }[button] });
      run.script.tick();
    }
    return run.lines.join(" ").replaceAll("MOUSE_", "");
  }

  for (const button of ["lmb", "mmb", "rmb"]) {
    it(`takes ${button} through its four states`, async () =>
      assert.equal(
        await states(button, [[], ["pointerDown"], [], [], ["pointerUp"], []]),
        "NONE CLICKED HELD HELD RELEASED NONE",
      ));
  }

  it("counts a browser's down, up and click as one press, and loses no quick click", async () => {
    assert.equal(await states("lmb", [["pointerDown", "pointerUp", "click"], [], []]), "CLICKED RELEASED NONE");
    assert.equal(await states("lmb", [["click", "click"], [], [], [], []]), "CLICKED RELEASED CLICKED RELEASED NONE");
  });

  it("gives the place, the aspect and the modifier keys", async () => {
    const run = await userSide(
      'state:on_interface_update(function(m) print(m.where, ("%.2f"):format(m.aspect), m.shift, m.ctrl, m.rmb) end)',
    );
    run.script.send("click", { x: 750, y: 135, shift: true });
    run.script.send("pointerMove", { at: [0, -0.5], ctrl: true });
    run.script.tick(3);
    assert.deepEqual(
      [run.lines[0], run.lines[2]],
      ["Vectord(1, 0.5)\t1.78\ttrue\tfalse\tMOUSE_NONE", "Vectord(0, -0.5)\t1.78\tfalse\ttrue\tMOUSE_NONE"],
    );
  });

  it("is captured by giving true or by a panel, and not by setting the member", async () => {
    const run = await userSide(
      "for i = 1, 3 do state:on_interface_update(function(m) print(m.captured) m.captured = true return i == 2 end) end",
    );
    run.script.tick();
    run.script.send("pointerMove", { x: 10, y: 530 });
    run.script.tick();
    assert.equal(run.lines.join(" "), "false false true true true true");
  });

  it("refuses malformed events", async () => {
    const { script } = await userSide("");
    for (const [event, value] of [
      ["click", { x: 1 }],
      ["click", "Nothing"],
      ["menu", "none"],
      ["interact", { x: 1.5, y: 1 }],
      ["jump"],
    ])
      assert.throws(() => script.send(event, value), { name: "InputError" });
  });
});
