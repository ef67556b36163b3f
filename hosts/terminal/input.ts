export type Control = "quit" | "pause" | "step" | "restart";

export type Gesture =
  | { readonly kind: "key"; readonly key: string }
  | { readonly kind: "control"; readonly control: Control }
  | { readonly kind: "pointerDown" | "pointerUp" | "pointerMove"; readonly x: number; readonly y: number };

/** The game's own keys, except that a terminal cannot report Shift or Control alone. */
const KEYS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    w: "up",
    s: "down",
    a: "left",
    d: "right",
    "\r": "primary",
    "\n": "primary",
    " ": "primary",
    x: "back",
    z: "bumpL",
    c: "bumpR",
    1: "ability1",
    2: "ability2",
  }),
);
const ARROWS: ReadonlyMap<string, string> = new Map(Object.entries({ A: "up", B: "down", C: "right", D: "left" }));
const CONTROLS = new Map<string, Control>([
  ["q", "quit"],
  ["\x03", "quit"],
  ["\x04", "quit"],
  ["p", "pause"],
  [".", "step"],
  ["r", "restart"],
]);

/* oxlint-disable no-control-regex -- a terminal speaks in escapes */
const SEQUENCE = /\x1b\[<(\d+);(\d+);(\d+)([Mm])|\x1b(?:\[[\d;?]*|O)([@-~])|[^]/gu;
const UNFINISHED = /\x1b(?:\[[<\d;?]{0,20}|O)?$/;
/* oxlint-enable no-control-regex */
const MOTION_BIT = 32;
const WHEEL_BIT = 64;

function gestureOf([text, button, column, row, mark, final]: RegExpMatchArray): Gesture | undefined {
  if (button !== undefined) {
    const [code, x, y] = [Number(button), Number(column) - 1, Number(row) - 1];
    if (code & (MOTION_BIT | WHEEL_BIT | 3)) return { kind: "pointerMove", x, y };
    return { kind: mark === "M" ? "pointerDown" : "pointerUp", x, y };
  }
  const control = CONTROLS.get(text.toLowerCase());
  if (control) return { kind: "control", control };
  const key = final === undefined ? KEYS.get(text.toLowerCase()) : ARROWS.get(final);
  return key === undefined ? undefined : { kind: "key", key };
}

/** Reads keys and SGR mouse reports, which may arrive in any pieces. */
export class InputDecoder {
  private unfinished = "";

  decode(chunk: string): Gesture[] {
    const text = this.unfinished + chunk;
    this.unfinished = UNFINISHED.exec(text)?.[0] ?? "";
    return [...text.slice(0, text.length - this.unfinished.length).matchAll(SEQUENCE)].flatMap(
      (match) => gestureOf(match) ?? [],
    );
  }
}

/** A keyboard repeats a held key at gaps in this range. Quicker is a paste, and slower a second press. */
const REPEAT_GAP = { least: 8, most: 70 };
const HOLD_MILLISECONDS = 110;

/** A terminal reports no releases, so a key counts as held for as long as it keeps repeating. */
export class KeyHolder {
  private readonly lastSeen = new Map<string, number>();

  constructor(private readonly send: (event: "keyDown" | "keyUp", key: string) => void) {}

  press(key: string, now: number): void {
    const gap = now - (this.lastSeen.get(key) ?? Number.NaN);
    if (!(gap >= REPEAT_GAP.least && gap <= REPEAT_GAP.most)) {
      if (this.lastSeen.has(key)) this.send("keyUp", key);
      this.send("keyDown", key);
    }
    this.lastSeen.set(key, now);
  }

  releaseStale(now: number): void {
    for (const [key, seen] of this.lastSeen) {
      if (now - seen < HOLD_MILLISECONDS) continue;
      this.lastSeen.delete(key);
      this.send("keyUp", key);
    }
  }
}
