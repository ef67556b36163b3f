import type { Value as PlainValue } from "../../core/api.js";
import type { Bridge } from "../../core/bridge.js";
import { CellGrid } from "../../core/cells.js";
import { fail } from "../../core/errors.js";
import type { Host } from "../../core/host.js";
import { checkCollectionSize } from "../../core/meter.js";
import { NativeObject } from "../../stonescript/classes.js";
import { toText } from "../../stonescript/convert.js";
import { pointOf } from "../../stonescript/game/input.js";
import { get, invoke, set } from "../../stonescript/members.js";
import { type Callable, float, plainNumber, type Value } from "../../stonescript/values.js";
import { Ui } from "../ui.js";
import { handleOf } from "./components.js";
import { drawNatives, treeNatives } from "./natives.js";

const CALLBACK_SETTER = /^set(pressed|down|up)$/i;
/** Methods whose first argument may be a component. To `Remove`, a number is always one. */
const TAKES_COMPONENT = /^(add|remove)$/i;

/** Numbers the components from 1, for languages that cannot hold Stonescript's objects. */
class Handles {
  private readonly components: Value[] = [];
  private readonly numbers = new Map<Value, number>();

  component(handle: PlainValue | undefined): Value {
    const component = typeof handle === "number" ? this.components[handle - 1] : undefined;
    return (
      component ?? fail(`${JSON.stringify(typeof handle === "object" ? "this value" : handle)} is not a component`)
    );
  }

  toPlain(value: Value): PlainValue {
    if (Array.isArray(value)) return value.map((item) => this.toPlain(item));
    if (typeof value === "number") return plainNumber(value);
    if (!(value instanceof NativeObject)) return typeof value === "string" || typeof value === "boolean" ? value : null;
    checkCollectionSize(this.components.length);
    if (!this.numbers.has(value)) this.numbers.set(value, this.components.push(value));
    return this.numbers.get(value) ?? null;
  }
}

function toScript(value: PlainValue | undefined = null): Value {
  if (typeof value === "number") return value === (value | 0) ? value | 0 : float(value);
  return value === null || typeof value === "string" || typeof value === "boolean"
    ? value
    : fail("the ui takes only numbers, strings and bools");
}

/** `ui` and `draw` for a language that has no frames: what it draws stays until it is cleared. */
export function uiBridge(host: Host): Bridge {
  const { screen } = host;
  const [ui, backdrop, handles] = [new Ui(screen), new CellGrid(screen.width, screen.height), new Handles()];
  host.attachments.push({
    afterTick: () => ui.advance(),
    paint() {
      screen.overlay(backdrop);
      ui.draw();
    },
    receive(event, value) {
      if (event !== "uiClick") return false;
      const { x, y } = pointOf(value);
      ui.pointerDown(x, y);
      ui.pointerUp(x, y);
      return true;
    },
  });

  function call(handle: PlainValue, member: PlainValue, ...args: PlainValue[]): Value {
    const [component, name] = [handles.component(handle), toText(toScript(member))];
    const values = args.map((arg, index) =>
      index === 0 && TAKES_COMPONENT.test(name) ? handles.component(arg) : toScript(arg),
    );
    if (!CALLBACK_SETTER.test(name) || values.length !== 1) return invoke(component, name, ...values);
    const event = toText(values[0] ?? null);
    return invoke(component, name, (button: Value) => host.raise(event, handles.toPlain(button)));
  }

  const namespace = (prefix: string, natives: Readonly<Record<string, Callable>>): [string, Bridge[string]][] =>
    Object.entries(natives).map(([name, run]) => [
      `${prefix}.${name}`,
      (...args) => handles.toPlain(run(...args.map(toScript)) ?? null),
    ]);

  return {
    ...Object.fromEntries([
      ...namespace("ui", treeNatives(host, ui)),
      ...namespace("draw", drawNatives(host, ui, backdrop)),
    ]),
    "ui.root": () => handles.toPlain(handleOf(ui.root)),
    "ui.Get": (handle, member) => handles.toPlain(get(handles.component(handle), toText(toScript(member)))),
    "ui.Set": (handle, member, value) => set(handles.component(handle), toText(toScript(member)), toScript(value)),
    "ui.Call": (handle, member, ...args) => handles.toPlain(call(handle, member, ...args)),
  };
}
