import type { Point } from "./api/geometry.js";
import type { Constant } from "./lua/values.js";

export const BUTTONS = ["left", "middle", "right"] as const;
export type Button = (typeof BUTTONS)[number];

/** A place in screen units, and the keys that were held there. */
export interface Pointer extends Point {
  readonly shift: boolean;
  readonly ctrl: boolean;
}

interface Change {
  readonly button: Button;
  readonly isDown: boolean;
  readonly pointer: Pointer;
}

export interface MouseFrame extends Pointer {
  readonly buttons: readonly Constant[];
}

/** Turns events into one state for each frame. Presses wait their turn, so that a quick click is not lost. */
export class Mouse {
  pointer: Pointer = { x: 0, y: 0, shift: false, ctrl: false };
  private readonly down = new Set<Button>();
  private readonly changes: Change[] = [];

  set(button: Button, isDown: boolean): void {
    const wasDown = this.changes.findLast((change) => change.button === button)?.isDown ?? this.down.has(button);
    if (isDown !== wasDown) this.changes.push({ button, isDown, pointer: this.pointer });
  }

  nextFrame(): MouseFrame {
    const changed = new Map<Button, boolean>();
    const pointer = this.changes[0]?.pointer ?? this.pointer;
    for (let next; (next = this.changes[0]) && !changed.has(next.button); this.changes.shift()) {
      if (next.pointer.x !== pointer.x || next.pointer.y !== pointer.y) break;
      changed.set(next.button, next.isDown);
      if (next.isDown) this.down.add(next.button);
      else this.down.delete(next.button);
    }
    const stateOf = (button: Button): string => {
      if (changed.has(button)) return changed.get(button) ? "MOUSE_CLICKED" : "MOUSE_RELEASED";
      return this.down.has(button) ? "MOUSE_HELD" : "MOUSE_NONE";
    };
    return { ...pointer, buttons: BUTTONS.map((button) => ({ is: "MouseButtonState", constant: stateOf(button) })) };
  }
}
