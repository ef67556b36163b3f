import { fail } from "../../core/errors.js";
import { type Members, NativeClass, NativeObject, type Property } from "../../stonescript/classes.js";
import { toInt, toText } from "../../stonescript/convert.js";
import { callBack } from "../../stonescript/members.js";
import { describe, text, truthy, type Value, wrongType } from "../../stonescript/values.js";
import { Anim } from "../anim.js";
import { Button, type ButtonHandler } from "../button.js";
import { BLENDS, Canvas } from "../canvas.js";
import { columnIn, Component, rowIn } from "../component.js";
import { Panel } from "../panel.js";
import { Text } from "../text.js";

const handles = new WeakMap<Component, Value>();
const childLists = new WeakMap<Panel, Value[]>();

/** The one value by which scripts know a component. */
export function handleOf(component: Component | undefined): Value {
  if (!component) return null;
  const handle = handles.get(component) ?? newHandle(component);
  handles.set(component, handle);
  return handle;
}

function newHandle(component: Component): Value {
  if (component instanceof Panel) return new NativeObject(panelClass, component);
  if (component instanceof Text) return new NativeObject(textClass, component);
  if (component instanceof Button) return new NativeObject(buttonClass, component);
  if (component instanceof Anim) return new NativeObject(animClass, component);
  if (component instanceof Canvas) return new NativeObject(canvasClass, component);
  throw new Error("Scripts have no type for this component");
}

function toComponent(value: Value): Component {
  return value instanceof NativeObject && value.self instanceof Component
    ? value.self
    : wrongType("a component", value);
}

/** A live copy, so that what a script does to the array cannot damage the tree. */
function childrenOf(panel: Panel): Value[] {
  const known = childLists.get(panel);
  if (known) return known;
  const list = panel.children.map(handleOf);
  childLists.set(panel, list);
  panel.onSplice = (index, removed, ...added) => list.splice(index, removed, ...added.map(handleOf));
  return list;
}

type FieldOf<Self, Type> = { [Name in keyof Self]: Self[Name] extends Type ? Name : never }[keyof Self];

/** Fields that scripts read as they are, and assign through a conversion. */
function fields<Self, Type extends Value>(
  convert: (value: Value) => Type,
  ...names: FieldOf<Self, Type>[]
): Members<Self> {
  const property = (name: FieldOf<Self, Type>): Property<Self> => ({
    get: (self) => self[name] as Type,
    set(self, value) {
      (self[name] as Type) = convert(value);
    },
  });
  return Object.fromEntries(names.map((name) => [name, property(name)]));
}

function label(value: Value): string {
  return value === null ? "" : toText(text(value));
}

function visibility(value: Value): boolean | "inherit" {
  if (typeof value !== "string") return truthy(value);
  return /^(true|false)$/i.test(toText(value)) ? /true/i.test(value) : "inherit";
}

const common: Members<Component> = {
  ...fields<Component, number>(toInt, "x", "y", "w", "h"),
  ...fields<Component, string>(toText, "anchor", "dock"),
  ...fields<Component, Component["ax"]>((value) => columnIn(toText(value)), "ax", "dx"),
  ...fields<Component, Component["ay"]>((value) => rowIn(toText(value)), "ay", "dy"),
  ...fields<Component, Component["visible"]>(visibility, "visible"),
  absoluteX: { get: (self) => self.absoluteX },
  absoluteY: { get: (self) => self.absoluteY },
  parent: { get: (self) => handleOf(self.parent) },
  Recycle: (self) => self.recycle(),
};

const panelClass: NativeClass<Panel> = new NativeClass<Panel>("Panel", {
  ...common,
  ...fields<Panel, boolean>(truthy, "clip"),
  ...fields<Panel, string>(label, "color"),
  ...fields<Panel, number>(toInt, "style"),
  children: { get: childrenOf },
  Add: {
    counts: [1, 2],
    run: (self, child, index?: Value) => self.add(toComponent(child), index === undefined ? undefined : toInt(index)),
  },
  Remove: (self, which) => self.remove(which instanceof NativeObject ? toComponent(which) : toInt(which)),
  Clear: (self) => self.clear(),
});

const textClass: NativeClass<Text> = new NativeClass<Text>("Text", {
  ...common,
  ...fields<Text, string>(label, "text", "color"),
  ...fields<Text, Text["align"]>(
    (value) => (/center|right/i.test(toText(value)) ? columnIn(toText(value)) : "left"),
    "align",
  ),
  lines: { get: (self) => self.lines },
});

function handlerSetter(name: "onPressed" | "onDown" | "onUp"): (self: Button, callback: Value) => void {
  return (self, callback) => {
    if (callback !== null && typeof callback !== "function") wrongType("a function", callback);
    const handler: ButtonHandler | undefined = callback ? (button) => callBack(callback, handleOf(button)) : undefined;
    self[name] = handler;
  };
}

const buttonClass: NativeClass<Button> = new NativeClass<Button>("Button", {
  ...common,
  ...fields<Button, string>(label, "text", "tcolor", "bcolor", "hcolor", "sound"),
  ...fields<Button, number>(toInt, "style"),
  SetPressed: handlerSetter("onPressed"),
  SetDown: handlerSetter("onDown"),
  SetUp: handlerSetter("onUp"),
});

const animClass: NativeClass<Anim> = new NativeClass<Anim>("Anim", {
  ...common,
  ...fields<Anim, string>(label, "color"),
  ...fields<Anim, number>(toInt, "duration", "frame", "pivotX", "pivotY"),
  ...fields<Anim, boolean>(truthy, "loop", "flipX", "flipY", "gamePause", "playOnStart"),
  playing: { get: (self) => self.playing },
  paused: { get: (self) => self.paused },
  Play: (self) => self.play(),
  Pause: (self) => self.pause(),
  Stop: (self) => self.stop(),
  Load: (self, art) => self.load(toText(art)),
  AddLayer: (self, art) => handleOf(self.addLayer(toText(art))),
});

function colorSetter(
  fill: "fillForeground" | "fillBackground",
  set: "setForeground" | "setBackground",
): Members<Canvas>[string] {
  return {
    counts: [1, 3],
    run: (self, first, y?: Value, color: Value = null) =>
      y === undefined ? self[fill](toText(first)) : self[set](toInt(first), toInt(y), toText(color)),
  };
}

const canvasClass: NativeClass<Canvas> = new NativeClass<Canvas>("Canvas", {
  ...common,
  ...fields<Canvas, Canvas["blend"]>(
    (value) =>
      BLENDS.find((blend) => blend === toText(value).toLowerCase()) ?? fail(`${describe(value)} is not a blend mode`),
    "blend",
  ),
  Get: (self, x, y) => self.get(toInt(x), toInt(y)),
  Set: {
    counts: [1, 3, 4, 5],
    run(self, first, row?: Value, ...rest: Value[]) {
      if (row === undefined) return self.fill(toText(first));
      const [x, y] = [toInt(first), toInt(row)];
      self.set(x, y, toText(rest.pop() ?? null));
      const [foreground, background] = rest;
      if (foreground !== undefined) self.setForeground(x, y, toText(foreground));
      if (background !== undefined) self.setBackground(x, y, toText(background));
    },
  },
  SetFG: colorSetter("fillForeground", "setForeground"),
  SetBG: colorSetter("fillBackground", "setBackground"),
});
