import type { SceneRect } from "../../core/api.js";
import { parseColor, toHex } from "../../core/color.js";
import { clockText, dateText } from "../format.js";
import { type Align, leadingInteger } from "../layout.js";
import { INPUT_LOOKS } from "./inputs.js";
import type { Look, Painter, Sheet } from "./painter.js";
import { COLORS, type Font, FONTS, lineHeight, NORMAL_FONT, textHeight, textWidth } from "./theme.js";

const BULLET_INDENT = 16;
const IMAGE_SIDE = 96;
const MOST_LINE_STEPS = 200;

function fontOf(textType: string): Font {
  return FONTS.get(textType) ?? NORMAL_FONT;
}

function write(painter: Painter, rect: SceneRect, textType: string, align: Align, wrap: boolean): void {
  const font = fontOf(textType);
  const indent = textType === "BULLET" ? BULLET_INDENT : 0;
  const opacity = textType === "BLINKINGWARNING" && painter.age % 1 >= 0.5 ? 0.2 : undefined;
  if (indent > 0)
    painter.box({ x: rect.x + 3, y: rect.y + 6, width: 6, height: 6 }, { fill: COLORS.accent, radius: 3 });
  painter.text({ ...rect, x: rect.x + indent, width: Math.max(0, rect.width - indent) }, painter.item.text, font, {
    align,
    wrap,
    opacity,
  });
}

function paragraph(textType: string, align: Align = "left"): Look {
  return {
    size: ({ item }, room) => [
      room,
      textHeight(item.text, fontOf(textType), room - (textType === "BULLET" ? BULLET_INDENT : 0)),
    ],
    draw: (painter, rect) => write(painter, rect, textType, align, true),
  };
}

/** One line from an `OSDText` call, which hangs from a point. */
export function labelLook(textType: string, align: Align): Look {
  const font = fontOf(textType);
  const slack = (textType === "BULLET" ? BULLET_INDENT : 0) + font.size;
  return {
    size: ({ item }) => [2 * Math.ceil((textWidth(item.text, font) * 1.2 + slack) / 2), lineHeight(font)],
    draw(painter, rect) {
      const x = rect.x - { left: 0, center: rect.width / 2, right: rect.width }[align];
      write(painter, { ...rect, x }, textType, align, false);
    },
  };
}

function button(fill: string, border: string, color: string = COLORS.text): Look {
  return {
    size: ({ item, sheet }, room) => [
      Math.min(room, Math.max(sheet.buttonWidth, textWidth(item.text, NORMAL_FONT) + 32)),
      28,
    ],
    draw(painter, rect) {
      const { onClick } = painter;
      painter.box(rect, { fill, border, borderWidth: 1, radius: 5, onClick });
      painter.text(
        rect,
        painter.item.text,
        { ...NORMAL_FONT, color },
        { align: "center", verticalAlign: "middle", onClick },
      );
    },
  };
}

const listButton: Look = {
  size: (_painter, room) => [room, 26],
  draw(painter, rect) {
    const { onClick } = painter;
    const inner = { ...rect, x: rect.x + 10, width: Math.max(0, rect.width - 20) };
    painter.box(rect, { fill: "#ffffff14", radius: 3, onClick });
    painter.text(inner, painter.item.text, NORMAL_FONT, { verticalAlign: "middle", onClick });
    painter.box({ ...rect, width: 3 }, { fill: COLORS.accent, onClick });
  },
};

function image(opacity?: number): Look {
  return {
    size: () => [IMAGE_SIDE, IMAGE_SIDE],
    draw(painter, rect) {
      const { item, sheet, onClick } = painter;
      const isRelative = sheet.baseUrl !== "" && !/^[a-z][a-z\d+.-]*:/i.test(item.text);
      const source = isRelative ? `${sheet.baseUrl.replace(/\/$/, "")}/${item.text.replace(/^\//, "")}` : item.text;
      painter.add({ ...rect, kind: "image", source, opacity, onClick });
    },
  };
}

function colorOf({ item }: Painter, otherwise: string): string {
  const color = parseColor(item.text);
  return color === undefined || color > 0xffffff ? otherwise : toHex(color);
}

function shape(draw: Look["draw"]): Look {
  return { size: (_painter, room) => [room, 24], draw };
}

const line: Look = {
  size: ({ item }, room) => [item.place && item.place.height > 0 ? 1 : room, 1],
  draw(painter, { x, y, width, height }) {
    // A scene has only upright boxes, so a slope is a staircase of them.
    const steps = Math.min(width, height) <= 3 ? 1 : Math.min(width, height, MOST_LINE_STEPS);
    for (let step = 0; step < steps; step++) {
      const rect = {
        x: x + (width * step) / steps,
        y: y + (height * step) / steps,
        width: width / steps,
        height: height / steps,
      };
      painter.box(rect, { fill: colorOf(painter, COLORS.faded) });
    }
  },
};

/** Text that the item works out. */
function reading(textType: string, read: (painter: Painter) => string): Look {
  const font = fontOf(textType);
  return {
    size: (painter) => [textWidth(read(painter), font) + font.size, lineHeight(font)],
    draw: (painter, rect) => painter.text(rect, read(painter), font, { align: painter.item.place ? "left" : "center" }),
  };
}

export const LOOKS: ReadonlyMap<string, Look> = new Map(
  Object.entries({
    TEXT: paragraph("NORMAL"),
    BIGTEXT: paragraph("BIG"),
    SMALLTEXT: paragraph("SMALL"),
    FADEDTEXT: paragraph("FADED"),
    BULLET: paragraph("BULLET"),
    TEXTRIGHT: paragraph("NORMAL", "right"),
    BIGTEXTRIGHT: paragraph("BIG", "right"),
    SMALLTEXTRIGHT: paragraph("SMALL", "right"),
    BUTTON: button("#2f69a8", "#5b9bdc"),
    EXITBUTTON: button("#3b4a5e", "#66798f"),
    APPLYBUTTON: button("#2c7a53", "#56b585"),
    APPLYEXITBUTTON: button("#2c7a53", "#a5e3c3"),
    FADEDBUTTON: button("#252f3d", "#364355", COLORS.faded),
    LISTBUTTON: listButton,
    IMAGE: image(),
    EXITIMAGE: image(),
    FADEDIMAGE: image(0.4),
    RECT: shape((painter, rect) => painter.box(rect, { fill: colorOf(painter, "#33445a") })),
    LAYERRECT: shape((painter, rect) => painter.box(rect, { fill: `${colorOf(painter, "#000000")}66` })),
    BOX: shape((painter, rect) => painter.box(rect, { border: colorOf(painter, COLORS.faded), borderWidth: 1 })),
    LINE: line,
    COUNTDOWN: reading("BIGGOLD", ({ item, age }) =>
      clockText(Math.max(0, Math.ceil(leadingInteger(item.text) - age))),
    ),
    DATE: reading("NORMAL", ({ item, sheet }) => dateText(leadingInteger(item.text) || sheet.moment.unixTime)),
    ...INPUT_LOOKS,
  }),
);

/** Items that show nothing, and change how later ones do. */
export const CONTROLS: ReadonlyMap<string, (sheet: Sheet, text: string) => void> = new Map([
  ["HTTPSET", (sheet: Sheet, text: string): void => void (sheet.baseUrl = text)],
  ["BUTTONMINWIDTH", (sheet, text) => void (sheet.buttonWidth = leadingInteger(text))],
  ["MINHEIGHT", (sheet, text) => void (sheet.height = Math.max(sheet.height, leadingInteger(text)))],
]);
