import { type CellGrid, Layer } from "../../core/cells.js";
import { parseColor, WHITE } from "../../core/color.js";
import type { GameState } from "./state.js";

/** A print's text, and where it goes. A plain message has no `form`. */
export interface Print {
  readonly form: string | undefined;
  readonly x: number;
  readonly y: number;
  readonly color: number;
  readonly text: string;
}

const HEADER = /^([`ohcf])(-?\d+),(-?\d+),(?:#+(\w+),)?/;
/** A foe's head is this far above its feet. Its real height is not known outside the game. */
const FOE_HEIGHT = 3;

export function parsePrint(source: string): Print {
  const header = HEADER.exec(source);
  if (!header) {
    const isFace = source.startsWith("(");
    return { form: isFace ? "(" : undefined, x: 0, y: 0, color: WHITE, text: isFace ? source.slice(1) : source };
  }
  const [{ length }, form, x, y, color] = header;
  return {
    form,
    x: Number(x),
    y: Number(y),
    color: (color === undefined ? undefined : parseColor(color)) ?? WHITE,
    text: source.slice(length),
  };
}

export function playerCell(state: GameState): readonly [x: number, y: number] {
  return [state.int("pos.x") - state.int("screen.x"), state.int("pos.z") - state.int("pos.y")];
}

function originOf(
  form: string | undefined,
  state: GameState,
  screen: CellGrid,
): readonly [x: number, y: number] | undefined {
  if (form === "`") return [0, 0];
  if (form === "c") return [screen.width >> 1, screen.height >> 1];
  const [x, y] = playerCell(state);
  if (form === "f")
    return state.values.foe === "" ? undefined : [x + state.int("foe.distance"), state.int("foe.z") - FOE_HEIGHT];
  if (form === "(") return state.values.bighead === true ? [x - 2, y - 1] : undefined;
  return [x, y];
}

function withLineBreaks(text: string): string {
  return text.includes("\\n") ? text.replaceAll("\\n", "\n") : text;
}

export function drawPrint({ form, x, y, color, text }: Print, state: GameState, screen: CellGrid): void {
  const origin = originOf(form, state, screen);
  const layer = form === "h" || form === "(" ? Layer.Head : Layer.Prints;
  if (origin)
    screen.write(origin[0] + x, origin[1] + y, withLineBreaks(form === "(" ? `(${text}` : text), color, layer);
}

/** Centres a plain message on the top rows. Here `#` is an ordinary glyph. */
export function drawMessage(text: string, screen: CellGrid): void {
  const rows = withLineBreaks(text).split("\n", screen.height);
  const left = Math.max(0, (screen.width - Math.max(...rows.map(({ length }) => length))) >> 1);
  rows.forEach((row, y) => {
    Array.from(row.slice(0, screen.width * 2)).forEach((glyph, x) =>
      screen.put(left + x, y, glyph.codePointAt(0) ?? 0, WHITE, Layer.Prints),
    );
  });
}
