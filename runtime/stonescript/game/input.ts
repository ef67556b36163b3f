import { InputError } from "../../core/errors.js";
import { isRecord } from "../../core/state.js";

export const KEYS = ["left", "right", "up", "down", "primary", "back", "ability1", "ability2", "bumpL", "bumpR"];
export const EVENTS = ["key", "keyDown", "keyUp", "click", "pointerDown", "pointerUp", "pointerMove", "loop"];

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** What the player did for one frame. */
export interface FrameInput {
  /** The game value `key`. */
  readonly key: string;
  readonly pointer: Point | undefined;
  readonly button: "down" | "up" | undefined;
  readonly repeats: boolean;
}

interface Change {
  readonly key?: string;
  readonly down?: boolean;
  readonly point?: Point;
}

const NO_INPUT: FrameInput = { key: "", pointer: undefined, button: undefined, repeats: false };

function keyNamed(value: unknown): string {
  const key = KEYS.find((name) => typeof value === "string" && name.toLowerCase() === value.toLowerCase());
  if (key) return key;
  throw new InputError(`${JSON.stringify(value) ?? "nothing"} is not a key; the keys are ${KEYS.join(", ")}`);
}

export function pointOf(value: unknown): Point {
  const pair: readonly unknown[] = Array.isArray(value) ? value : isRecord(value) ? [value.x, value.y] : [];
  const [x, y] = pair;
  if (Number.isInteger(x) && Number.isInteger(y)) return { x: Number(x) | 0, y: Number(y) | 0 };
  throw new InputError("a pointer event takes a cell, such as `{ x = 10, y = 4 }`");
}

/** Queues presses and releases so that a script sees each of them, on a frame of its own. */
export class Input {
  private readonly queue: Change[] = [];
  private readonly held = new Set<string>();
  private repeats = false;

  receive(event: string, value: unknown): void {
    if (event === "loop") this.repeats = true;
    if (event === "key" || event === "keyDown") this.queue.push({ key: keyNamed(value), down: true });
    if (event === "key" || event === "keyUp") this.queue.push({ key: keyNamed(value), down: false });
    if (event === "click" || event === "pointerDown")
      this.queue.push({ key: "primary", down: true, point: pointOf(value) });
    if (event === "click" || event === "pointerUp")
      this.queue.push({ key: "primary", down: false, point: pointOf(value) });
    if (event === "pointerMove") this.queue.push({ point: pointOf(value) });
  }

  nextFrame(): FrameInput {
    if (this.queue.length === 0 && this.held.size === 0 && !this.repeats) return NO_INPUT;
    const changed = new Map<string, string>();
    let pointer: Point | undefined;
    let button: FrameInput["button"];
    const later: Change[] = [];
    for (const change of this.queue.splice(0)) {
      const { key, down, point } = change;
      if ((key !== undefined && changed.has(key)) || (point && button)) {
        later.push(change);
        continue;
      }
      pointer = point ?? pointer;
      if (key === undefined || down === this.held.has(key)) continue;
      changed.set(key, down ? "Begin" : "End");
      if (down) this.held.add(key);
      else this.held.delete(key);
      if (point) button = down ? "down" : "up";
    }
    for (const change of later) this.queue.push(change);
    const key = KEYS.filter((name) => changed.has(name) || this.held.has(name)).map(
      (name) => name + (changed.get(name) ?? ""),
    );
    const { repeats } = this;
    this.repeats = false;
    return { key: key.join(","), pointer, button, repeats };
  }
}
