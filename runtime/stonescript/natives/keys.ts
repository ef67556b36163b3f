import { fail } from "../../core/errors.js";
import { toText } from "../convert.js";
import { type Callable, describe, type Value } from "../values.js";

const DEFAULT_BINDINGS = `Pause P Space, Leave L, Inventory I, Mindstone M, Potion Q, ItemLeft E, ItemRight R,
  Up W UpArrow, Down S DownArrow, Left A LeftArrow, Right D RightArrow, Primary Return KeypadEnter, Back X,
  Ability1 LeftShift RightShift, Ability2 LeftControl RightControl, BumpL Z, BumpR C,
  Dynamic1 F, Dynamic2 T, Dynamic3 G, Dynamic4 V, Dynamic5 B`;
const NONE = "None";

interface Binding {
  readonly action: string;
  keys: string[];
}

function defaultBindings(): Binding[] {
  return DEFAULT_BINDINGS.split(",").map((entry) => {
    const [action = "", ...keys] = entry.trim().split(" ");
    return { action, keys };
  });
}

function same(a: string, b: Value): boolean {
  return a.toLowerCase() === toText(b).toLowerCase();
}

export function keyNatives(): Record<
  "Bind" | "ResetBinds" | "GetKeyAct" | "GetActKey" | "GetActKey2" | "GetActLabel",
  Callable
> {
  let bindings = defaultBindings();
  const bindingOf = (action: Value): Binding | undefined => bindings.find((binding) => same(binding.action, action));
  return {
    Bind(action, ...keys) {
      const target = bindingOf(action) ?? fail(`${describe(action)} is not an action`);
      for (const binding of bindings)
        binding.keys = binding.keys.filter((held) => !keys.some((key) => same(held, key)));
      target.keys = keys.map(toText).filter((key) => !same(NONE, key));
    },
    ResetBinds() {
      bindings = defaultBindings();
    },
    GetKeyAct: (key) => bindings.find(({ keys }) => keys.some((held) => same(held, key)))?.action ?? NONE,
    GetActKey: (action) => bindingOf(action)?.keys[0] ?? NONE,
    GetActKey2: (action) => bindingOf(action)?.keys[1] ?? NONE,
    GetActLabel: (action) => bindingOf(action)?.keys[0]?.charAt(0) ?? "",
  };
}
