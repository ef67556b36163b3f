import assert from "node:assert/strict";
import { CellGrid, Ui } from "../../../runtime/ui/index.js";
import { outputOf, runScript } from "../../support/scripts.js";

const state = { "screen.w": 12, "screen.h": 7 };
const CORNER = "func Corner(c)\n  c.anchor = top_left\n  c.dock = top_left\n  return c\n";

/** Runs set-up code on the first frame and `each` on all, on a screen of 12 by 7. */
async function show(setUp, { each = "", ticks = 1 } = {}) {
  const run = await runScript(
    `${CORNER}?loc.begin\n${setUp.replaceAll(/^/gm, "  ").replaceAll(";", "\n  ")}\n${each}`,
    { state, ticks },
  );
  assert.deepEqual(run.errors, []);
  return run;
}

async function rows(setUp, options) {
  return (await show(setUp, options)).script.screen.toText().split("\n");
}

function colorsAt({ script }, x, y) {
  const { foreground, background } = script.screen.cell(x, y);
  return [foreground, background];
}

describe("components", () => {
  it("are placed by anchor, dock, x and y", async () => {
    assert.deepEqual(await rows("var p = ui.AddPanel();p.w = 4;p.h = 3"), ["", "", "    ┌──┐", "    │  │", "    └──┘"]);
    const run = await show(
      "var p = ui.AddPanel();p.anchor = right_bottom;p.dock = bottom_right;p.x = -1;p.y = -2;>@p.absoluteX@ @p.absoluteY@ @p.anchor@ @p.ax@ @p.ay@ @p.dx@ @p.dy@",
    );
    assert.deepEqual(run.output, ["6 0 bottom_right right bottom right bottom"]);
  });

  it("take each half of anchor and dock, and follow their parent", async () => {
    const run = await show(
      "var p = Corner(ui.AddPanel());p.x = 3;var t = ui.AddText();p.Add(t);t.ax = left;t.ay = top;t.dx = right;t.dy = bottom;>@t.absoluteX@ @t.absoluteY@ @t.dock@ @t.parent = p@ @ui.root.w@",
    );
    assert.deepEqual(run.output, ["8 5 bottom_right True 12"]);
  });

  it("inherit visibility unless they have their own", async () => {
    const setUp =
      'var p = Corner(ui.AddPanel());p.visible = false;for word : ["a", "b", "c"];  var t = Corner(ui.AddText(word));  t.y = p.children.Count();  p.Add(t);p.children[1].visible = true;p.children[2].visible = false';
    assert.deepEqual(await rows(setUp), ["", "b"]);
    assert.deepEqual(await rows("Corner(ui.AddText(a));ui.root.visible = false"), [""]);
  });

  it("draw in child order, under prints and over boxes", async () => {
    assert.deepEqual(
      await rows("Corner(ui.AddText(aaaa));Corner(ui.AddText(#bb));>`2,0,c;draw.Box(0, 0, 6, 1, #fff, 7)"),
      ["abca-+"],
    );
  });

  it("leave the tree by Recycle, Remove, Clear and ui.Clear", async () => {
    const setUp =
      "var kids = ui.root.children;var p = ui.AddPanel();for i = 1..4;  p.Add(ui.AddText(i));var first = p.children[0];first.Recycle();p.Remove(p.children[0]);p.Remove(1);>@first.parent@ @p.children[0].text@ @p.children.Count()@;p.Clear();>@p.children.Count()@ @kids.Count()@;ui.Clear();>@kids.Count()@";
    assert.deepEqual((await show(setUp)).output, ["null 3 1", "0 1", "0"]);
  });

  it("are gone after the location repeats", async () => {
    const { script } = await show("ui.AddPanel()");
    script.send("loop");
    script.tick();
    assert.equal(script.screen.toText(), "");
  });

  it("refuse wrong use with a line", async () => {
    const run = await runScript(
      'var p = ui.AddPanel()\nvar q = ui.AddPanel()\np.Add(q)\nq.Add(p)\np.absoluteX = 1\np.x = "a"\np.Add(3)\nui.AddStyle(ab)',
    );
    assert.deepEqual(
      run.errors.map(({ line, message }) => `${line} ${message}`),
      [
        "4 a panel cannot be put inside itself",
        "5 `absoluteX` of a Panel cannot be assigned",
        '6 a number is needed, but this is the string "a"',
        "7 a component is needed, but this is the int 3",
        "8 a style takes 9 glyphs, but this has 2",
      ],
    );
  });
});

describe("a Panel", () => {
  it("clips its children when asked", async () => {
    const setUp = "var p = Corner(ui.AddPanel());p.w = 3;p.style = 0;p.Add(Corner(ui.AddText(abcdef)))";
    assert.deepEqual([await rows(setUp), await rows(`${setUp};p.clip = true`)], [["abcdef"], ["abc"]]);
  });

  it("has a style, whose negative leaves the inside, and a colour", async () => {
    const setUp =
      'Corner(ui.AddText("xxx\\nxxx"));var p = Corner(ui.AddPanel());p.w = 3;p.h = 3;p.color = #red;p.style = ui.AddStyle("12#456789")';
    assert.deepEqual(
      [await rows(setUp), await rows(`${setUp};p.style = -2`)],
      [
        ["12x", "456", "789"],
        ["╔═╗", "║x║", "╚═╝"],
      ],
    );
    assert.equal(colorsAt(await show(setUp), 0, 0)[0], 0xff0000);
  });

  it("reorders a child that is added again", async () => {
    assert.deepEqual(await rows("var a = Corner(ui.AddText(a));var b = Corner(ui.AddText(b));ui.root.Add(b, 0)"), [
      "a",
    ]);
  });
});

describe("a Text", () => {
  it("wraps and aligns", async () => {
    const setUp = 'var t = Corner(ui.AddText());t.text = "ab cde fghijkl";t.w = 6';
    assert.deepEqual(await rows(setUp), ["ab cde", "fghijk", "l"]);
    assert.equal((await rows(`${setUp};t.align = right`))[2], "     l");
    assert.equal((await rows(`${setUp};t.align = center`))[2], "  l");
  });

  it("colours tagged parts, and leaves the tags out of its lines", async () => {
    const run = await show(
      'var t = Corner(ui.AddText("a[color=#00ff00]b[color=#red]c[/color]d[/color]e f"));t.color = #00f;t.w = 5;>`0,5,@t.lines@',
    );
    assert.deepEqual(
      [0, 1, 2, 3, 4].map((x) => colorsAt(run, x, 0)[0]),
      [0xff, 0xff00, 0xff0000, 0xff00, 0xff],
    );
    assert.deepEqual(run.output, ["[abcde, f]"]);
  });
});

describe("a Button", () => {
  const handlers = "func Down(b)\n  >down @b.text@\nfunc Up()\n  >up\nfunc Pressed(b, extra)\n  >pressed @extra@";
  const setUp =
    "var b = Corner(ui.AddButton());b.text = Go;b.w = 6;b.h = 3;b.tcolor = #red;b.bcolor = #blue;b.hcolor = #green;b.sound = buy;b.SetDown(Down);b.SetUp(Up);b.SetPressed(Pressed)";

  async function after(events, more = "") {
    const run = await show(setUp + more, { each: handlers });
    for (const [event, x] of events) run.script.send(event, { x, y: 1 });
    run.script.tick(events.length + 1);
    return run;
  }

  it("shows its label in its style and colours, and lights up while it is held", async () => {
    assert.deepEqual(await rows(`${setUp};b.style = 7`, { each: handlers }), ["+----+", "| Go |", "+----+"]);
    const idle = await after([]);
    assert.deepEqual([colorsAt(idle, 0, 0)[0], colorsAt(idle, 2, 1)[0]], [0x0000ff, 0xff0000]);
    assert.equal(colorsAt(await after([["pointerDown", 1]]), 0, 0)[0], 0x00ff00);
  });

  it("calls back on down, up and press, and sounds", async () => {
    const run = await after([["click", 5]]);
    assert.deepEqual(run.output, ["down Go", "up", "pressed null"]);
    assert.deepEqual(run.trace.at(-1), { tick: 2, type: "call", op: "button.sound", args: ["buy"] });
  });

  it("is not pressed by a drag, a miss, or when hidden or covered", async () => {
    assert.deepEqual(
      (
        await after([
          ["pointerDown", 1],
          ["pointerUp", 9],
        ])
      ).output,
      ["down Go"],
    );
    assert.deepEqual(
      (
        await after([
          ["pointerDown", 9],
          ["pointerUp", 1],
        ])
      ).output,
      ["up"],
    );
    assert.deepEqual((await after([["click", 6]])).output, []);
    assert.deepEqual((await after([["click", 1]], ";b.visible = false")).output, []);
    assert.deepEqual((await after([["click", 1]], ";Corner(ui.AddButton())")).output, []);
  });

  it("starts at the top left for an old script", async () => {
    assert.deepEqual(await outputOf(">@ui.AddButton().dock@", { state: { "ui.buttonDock": "top_left" } }), [
      "top_left",
    ]);
  });
});

describe("an Anim", () => {
  async function film(setUp, ticks, each = "") {
    const { script } = await show(`var a = Corner(ui.AddAnim("1\\n%%\\n2\\n%%\\n3"));${setUp}`, { each, ticks: 0 });
    return Array.from({ length: ticks }, () => (script.tick(), script.screen.toText())).join("");
  }

  it("plays over its duration, once or in a loop", async () => {
    assert.equal(await film("a.duration = 6", 3), "111");
    assert.equal(await film("a.duration = 6;a.Play()", 8), "11223333");
    assert.equal(await film("a.loop = true;a.playOnStart = true;a.gamePause = true", 7), "1231231");
  });

  it("pauses, resumes, stops and jumps", async () => {
    assert.equal(
      await film(
        "a.loop = true;a.Play()",
        8,
        "?time = 1\n  a.Pause()\n?time = 3\n  a.Play()\n?time = 4\n  a.Stop()\n?time = 6\n  a.frame = 2",
      ),
      "12221133",
    );
    const run = await show('var a = ui.AddAnim("1\\n%%\\n2");a.Play()', {
      ticks: 5,
      each: "?time = 1\n  a.Pause()\n?time = 2\n  a.Play()\n>@a.playing@ @a.paused@ @a.frame@",
    });
    assert.deepEqual(run.output.slice(0, 4), ["True False 0", "True True 1", "True False 1", "False False 1"]);
  });

  it("loads new art, holds repeated frames, and keeps layers in step", async () => {
    assert.equal(await film('a.Load("x\\n%% {repeat:2}\\ny");a.Play()', 4), "xxyy");
    assert.equal(await film('var l = a.AddLayer("#a\\n%%\\n#b\\n%%\\nc");a.Play()', 3), "1a2bc");
    assert.equal(await film('a.AddLayer("#a");a.Recycle()', 1), "");
  });

  it("flips, pivots and takes a colour and its art's size", async () => {
    const setUp = 'var a = Corner(ui.AddAnim("(ab\\n_/"))';
    assert.deepEqual(await rows(`${setUp};a.flipX = true`), ["ba)", " \\_"]);
    assert.deepEqual(await rows(`${setUp};a.flipY = true`), ["‾\\", "(ab"]);
    assert.deepEqual(await rows(`${setUp};a.pivotX = 1;a.pivotY = -1`), ["", "ab", "/"]);
    const run = await show(`${setUp};a.color = #0f0;>\`0,5,@a.w@ @a.h@`);
    assert.deepEqual([colorsAt(run, 0, 0)[0], run.output], [0x00ff00, ["3 2"]]);
  });
});

describe("a Canvas", () => {
  const canvas = "var c = Corner(ui.AddCanvas());c.w = 3;c.h = 2";

  it("is filled and set, and keeps its cells when resized", async () => {
    assert.deepEqual(
      await rows(
        `${canvas};c.Set(".");c.Set(1, 1, x);c.Set(0, 0, "#");c.Set(7, 0, y);c.w = 4;c.Set(3, 0, c.Get(1, 1))`,
      ),
      [" ..x", ".x.."],
    );
  });

  it("colours all cells or one", async () => {
    const run = await show(
      `${canvas};c.Set(o);c.SetFG(#111111);c.SetBG(#222222);c.SetFG(1, 0, #333333);c.SetBG(1, 0, #444444);c.Set(2, 0, #555555, x);c.Set(0, 1, #666666, #777777, y)`,
    );
    assert.deepEqual(
      [colorsAt(run, 0, 0), colorsAt(run, 1, 0), colorsAt(run, 2, 0), colorsAt(run, 0, 1)],
      [
        [0x111111, 0x222222],
        [0x333333, 0x444444],
        [0x555555, 0x222222],
        [0x666666, 0x777777],
      ],
    );
  });

  for (const [blend, mixed] of Object.entries({
    Opaque: 0x8000ff,
    Multiply: 0x200080,
    Divide: 0x80ff80,
    Add: 0xc040ff,
    Subtract: 0x004000,
  })) {
    it(`blends by ${blend}`, async () => {
      const run = await show(
        `var t = Corner(ui.AddText(x));t.color = #404080;var u = Corner(ui.AddCanvas());u.SetBG(#404080);${canvas};c.blend = ${blend};c.SetFG(#8000ff);c.SetBG(#8000ff)`,
      );
      assert.deepEqual(colorsAt(run, 0, 0), [blend === "Opaque" ? 0x404080 : mixed, mixed]);
    });
  }
});

describe("the screen", () => {
  it("takes each form of print, with # transparent, for one frame", async () => {
    assert.deepEqual(await rows(">first;>hi;>`0,1,abc\\nd;>`0,1,#red,#X;>c0,0,m;>`-1,5,［］＂"), [
      "     hi",
      "aXc",
      "d",
      "      m",
      "",
      ']"',
    ]);
    assert.deepEqual(await rows(">`0,0,x", { ticks: 2 }), [""]);
    const { script } = await runScript(">o0,0,o\n>h0,0,hh\n>f0,0,f\n>(^^)", {
      state: { foe: "bat", "foe.distance": 5, bighead: true, "pos.x": 500 },
    });
    assert.deepEqual(
      script.screen
        .toText()
        .split("\n")
        .slice(11)
        .map((row) => row.slice(36)),
      ["       f", "", "(^^)", "  oh"],
    );
  });

  it("holds no control character", async () => assert.deepEqual(await rows(">`0,0,a\x1b[2Jb\x9bc"), ["a [2Jb c"]));

  it("takes the draw functions", async () => {
    const run = await show(
      ">`0,0,gone;draw.Clear();ui.AddPanel().style = 0;draw.Bg(5, 3, #red);draw.Bg(0, 0, #blue, 2, 2);draw.Box(0, 0, 3, 2, #fff, 1);>`0,6,@draw.GetSymbol(2, 0)@;draw.Player(-28, -14)",
    );
    assert.deepEqual(run.script.screen.toText().split("\n"), [
      "┌─┐       O",
      "└─┘      /|\\",
      "         / \\",
      "",
      "",
      "",
      "┐",
    ]);
    assert.deepEqual([colorsAt(run, 5, 3)[1], colorsAt(run, 1, 1)[1], colorsAt(run, 2, 1)[1]], [0xff0000, 0x0000ff, 0]);
  });

  it("converts between world and screen, and turns pages", async () => {
    const text =
      ">@screen.FromWorldX(pos.x)@ @screen.ToWorldX(38)@ @screen.ToWorldZ(screen.FromWorldZ(9))@\nscreen.Next()\nscreen.Next()\nscreen.Previous()\n>@screen.i@ @screen.FromWorldX(pos.x)@\nscreen.ResetOffset()\n>@screen.i@";
    assert.deepEqual(await outputOf(text, { state: { "pos.x": 100 } }), ["38 100 9", "1 -42", "0"]);
  });

  it("follows the pointer", async () => {
    const run = await runScript(">@input.x@,@input.y@ @key@", { ticks: 0 });
    run.script.send("click", [4, 2]);
    run.script.tick(2);
    assert.deepEqual(run.output, ["4,2 primaryBegin", "4,2 primaryEnd"]);
  });

  it("shows a banner for three seconds, and traces the game's own screens", async () => {
    const run = await show("ui.ShowBanner(Hi, there);ui.OpenInv();ui.OpenMind()", { ticks: 90 });
    assert.match(run.script.screen.toText(), /─{12}\n {5}Hi\n {3}there/);
    assert.deepEqual(
      run.trace.map(({ op, args }) => [op, ...args]),
      [["ui.ShowBanner", "Hi", "there"], ["ui.OpenInv"], ["ui.OpenMind"]],
    );
    run.script.tick();
    assert.equal(run.script.screen.toText(), "");
  });
});

describe("the ui library from JavaScript", () => {
  it("lays out, draws and takes clicks with no script", () => {
    const ui = new Ui(new CellGrid(8, 3));
    const clicks = [];
    Object.assign(ui.addButton(), { text: "OK", w: 8, h: 3, onPressed: ({ text }) => clicks.push(text) });
    ui.drawFrame();
    ui.pointerDown(1, 1);
    ui.pointerUp(2, 1);
    assert.deepEqual([ui.screen.toText(), clicks], ["┌──────┐\n│  OK  │\n└──────┘", ["OK"]]);
  });
});
