import type { Keys, ScriptEvent } from "../../protocol.js";

function nameOf({ names, takesCharacters }: Keys, { key }: KeyboardEvent): string | undefined {
  const lowered = key.toLowerCase();
  if (Object.hasOwn(names, lowered)) return names[lowered];
  return takesCharacters && Array.from(key).length === 1 ? lowered : undefined;
}

/** Whether the browser or a control has its own use for a key. */
function isTaken({ target, key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (metaKey || altKey || (ctrlKey && key !== "Control")) return true;
  if (!(target instanceof Element)) return false;
  return (
    target.matches("input, textarea, select") || (target.matches("button, summary") && [" ", "Enter"].includes(key))
  );
}

/** Turns keys into a platform's events, wherever on the page they are pressed. */
export class Keyboard {
  keys: Keys | undefined;
  /** By physical key, since Shift may change a key's character while it is down. */
  private readonly held = new Map<string, ScriptEvent>();

  constructor(private readonly send: (event: ScriptEvent) => void) {
    addEventListener("keydown", (event) => this.press(event));
    addEventListener("keyup", ({ code }) => this.release(code));
    addEventListener("blur", () => this.held.forEach((_, code) => this.release(code)));
  }

  private press(event: KeyboardEvent): void {
    const { keys } = this;
    const value = keys && !event.defaultPrevented && !isTaken(event) ? nameOf(keys, event) : undefined;
    if (!keys || value === undefined) return;
    event.preventDefault();
    if (event.repeat) return;
    this.held.set(event.code, { name: keys.up, value });
    this.send({ name: keys.down, value });
  }

  private release(code: string): void {
    const event = this.held.get(code);
    this.held.delete(code);
    if (event) this.send(event);
  }
}
