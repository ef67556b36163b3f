import { type CellGrid, Layer } from "../../core/cells.js";
import { WHITE } from "../../core/color.js";
import type { Host } from "../../core/host.js";
import { charge } from "../../core/meter.js";
import { toInt, toText } from "../../stonescript/convert.js";
import { gameOf } from "../../stonescript/game/game.js";
import { playerCell } from "../../stonescript/game/prints.js";
import { traced } from "../../stonescript/natives/host.js";
import { type Callable, text, type Value } from "../../stonescript/values.js";
import { colorOf, intersection, Painter, type Rect } from "../painter.js";
import { Ui } from "../ui.js";
import { handleOf } from "./components.js";
import type { Component } from "../component.js";

/** What a component costs, in steps: it stays, and is drawn on every frame. */
const COMPONENT_COST = 500;
/** A stand-in for the player, whose real look depends on the gear. Its head is on the player's cell. */
const PLAYER = "#O\n/|\\\n/#\\";

export interface UiNatives {
  readonly ui: Readonly<Record<string, Value>>;
  readonly draw: Readonly<Record<string, Callable>>;
}

export function drawNatives(host: Host, ui: Ui, screen: CellGrid): UiNatives["draw"] {
  const { model } = host.use(gameOf);

  function painting(x: Value, y: Value, w: Value, h: Value): [Painter, Rect] {
    const [painter, area] = [
      new Painter(screen, ui.styles, Layer.Shapes),
      { x: toInt(x), y: toInt(y), w: toInt(w), h: toInt(h) },
    ];
    const seen = intersection(area, painter.clip);
    charge(Math.max(0, seen.w) * Math.max(0, seen.h));
    return [painter, area];
  }

  return {
    Bg(x, y, color, w = 1, h = 1) {
      const [[painter, area], paint] = [painting(x, y, w, h), colorOf(toText(color))];
      // Shipped HUDs colour the inside of a panel this way, so it lies over components.
      painter.eachCell(area, (column, row) => screen.paintBackground(column, row, paint, Layer.Prints));
    },
    Box(x, y, w, h, color, style) {
      const [painter, area] = painting(x, y, w, h);
      painter.box(area, toInt(style), colorOf(toText(color)));
    },
    Clear() {
      charge(screen.height);
      screen.clear();
    },
    GetSymbol: (x, y) => screen.cell(toInt(x), toInt(y)).glyph,
    Player(dx = 0, dy = 0) {
      const [x, y] = playerCell(model);
      screen.write(x - 1 + toInt(dx), y + toInt(dy), PLAYER, WHITE, Layer.Shapes);
    },
  };
}

export function treeNatives(host: Host, ui: Ui): Readonly<Record<string, Callable>> {
  const game = host.use(gameOf);
  const adding =
    (add: (...args: Value[]) => Component): Callable =>
    (...args) => {
      charge(COMPONENT_COST);
      return handleOf(add(...args));
    };

  return {
    AddPanel: adding(() => ui.addPanel()),
    AddText: adding((content = "") => ui.addText(text(content ?? ""))),
    AddButton: adding(() => {
      const point = text(game.model.get("ui.buttonDock"));
      return Object.assign(ui.addButton(), { anchor: point, dock: point });
    }),
    AddAnim: adding((art) => ui.addAnim(toText(art))),
    AddCanvas: adding(() => ui.addCanvas()),
    AddStyle: (glyphs) => ui.addStyle(toText(glyphs)),
    Clear: () => ui.clear(),
    OpenInv: traced(game, "ui.OpenInv"),
    OpenMind: traced(game, "ui.OpenMind"),
    ShowBanner: traced(game, "ui.ShowBanner", (title, subtitle?: Value) =>
      ui.showBanner(text(title), subtitle === undefined ? undefined : text(subtitle)),
    ),
  };
}

/** The `ui` and `draw` namespaces of one run. */
export function uiNatives(host: Host): UiNatives {
  const game = host.use(gameOf);
  const ui = new Ui(host.screen);

  game.listeners.push({
    beforeBody({ repeats, pointer, button }, file) {
      ui.fitScreen();
      if (repeats) ui.clear();
      if (!pointer || !button) return;
      try {
        const clicked = button === "down" ? ui.pointerDown(pointer.x, pointer.y) : ui.pointerUp(pointer.x, pointer.y);
        if (clicked) host.action("call", "button.sound", [clicked.sound]);
      } catch (error) {
        host.report(error, file, 1);
      }
    },
    afterBody: () => ui.drawFrame(),
  });

  return { ui: { ...treeNatives(host, ui), root: handleOf(ui.root) }, draw: drawNatives(host, ui, host.screen) };
}
