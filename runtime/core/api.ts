// The types of a compiled module. This file is copied beside built modules, so it imports nothing.

/** A value as it passes between a script and JavaScript. */
export type Value =
  | null
  | boolean
  | number
  | bigint
  | string
  | readonly Value[]
  | { readonly [name: string]: Value }
  | ((...args: Value[]) => Value | void);

export interface OutputEntry {
  readonly tick: number;
  readonly type: "output";
  readonly text: string;
}

/** `effect` is one of the platform's commands, and `call` any other request to the host. */
export interface ActionEntry {
  readonly tick: number;
  readonly type: "effect" | "call";
  readonly op: string;
  readonly args: readonly string[];
}

export interface ErrorEntry {
  readonly tick: number;
  readonly type: "error";
  /** `internal` is a fault in `ssc` itself. */
  readonly phase: "compile" | "runtime" | "internal";
  readonly message: string;
  readonly file: string;
  readonly line: number;
}

export type TraceEntry = OutputEntry | ActionEntry | ErrorEntry;

/** `steps` and `milliseconds` hold for each tick, event or call on its own. `Infinity` lifts a limit. */
export interface Limits {
  /** Loop passes and calls. Output and work on long texts count for more than one. */
  readonly steps: number;
  /** Wall-clock time: a backstop for steps that are very slow. */
  readonly milliseconds: number;
  readonly callDepth: number;
  readonly stringLength: number;
  readonly collectionSize: number;
  /** Entries in the trace, for each tick, event or call. Every 256 characters of text count as one more. */
  readonly traceEntries?: number;
  /** Bytes by which the live heap may grow during the run. By default, half of the room that the engine has left. */
  readonly memory?: number;
}

/** A whole float is wrapped, to keep it apart from an int. */
export type StoredValue = null | boolean | number | string | { readonly float: number };

/** Values that outlast a run. Each script file has its own. */
export interface Storage {
  valuesOf(file: string): Map<string, StoredValue>;
  /** Called after a script has changed one of the maps. */
  changed(): void;
}

export interface StartOptions {
  /** Game state by name, such as `{ hp: 12, "foe.distance": 4 }`. It holds until it is set again. */
  readonly state?: Readonly<Record<string, unknown>>;
  readonly seed?: number;
  /** The clock at tick 0, in milliseconds since 1970. */
  readonly startTime?: number;
  readonly limits?: Partial<Limits>;
  readonly storage?: Storage;
  readonly onTrace?: (entry: TraceEntry) => void;
}

export interface Cell {
  readonly glyph: string;
  /** `0xRRGGBB`. */
  readonly foreground: number;
  readonly background: number;
}

/** The grid of cells, as the last tick left it. */
export interface Screen {
  readonly width: number;
  readonly height: number;
  cell(x: number, y: number): Cell;
  /** The glyphs, without blanks at the end of a row or empty rows at the bottom. */
  toText(): string;
}

/** An event for `Script.send`, which a host raises when the user acts on a part of the scene. */
export interface SceneAction {
  readonly event: string;
  readonly value: { readonly [name: string]: Value };
}

/** Pixels, from the scene's top left. */
export interface SceneRect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** What every node has. Colours are `#rrggbb` or `#rrggbbaa`. */
export interface SceneArea extends SceneRect {
  /** Stays the same from tick to tick for the same thing. */
  readonly id?: string;
  readonly clip?: SceneRect;
  readonly opacity?: number;
  readonly hint?: string;
  readonly onClick?: SceneAction;
  /** Makes the node draggable. Dropping it sends the target's `onDrop`, with this added to the value as `dragged`. */
  readonly drag?: Value;
  readonly onDrop?: SceneAction;
}

export interface SceneBox extends SceneArea {
  readonly kind: "box";
  readonly fill?: string;
  readonly border?: string;
  readonly borderWidth?: number;
  readonly radius?: number;
}

/** Plain text, never markup. It wraps at the node's width if `wrap` is set. */
export interface SceneText extends SceneArea {
  readonly kind: "text";
  readonly text: string;
  readonly color: string;
  readonly size: number;
  readonly align?: "left" | "center" | "right";
  readonly verticalAlign?: "top" | "middle" | "bottom";
  readonly bold?: boolean;
  readonly wrap?: boolean;
}

/** Raw pixels, four bytes each. Two bitmaps with one `key` are the same, so a host may cache by it. */
export interface Bitmap {
  readonly key: string;
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
}

export interface SceneImage extends SceneArea {
  readonly kind: "image";
  /** A string is a URL, or a path in the project. */
  readonly source: string | Bitmap;
  /** The part of the picture to show, in its own pixels. */
  readonly crop?: SceneRect;
  readonly tint?: string;
}

/** A text field. Each edit sends `onChange`, with the new text added to the value as `text`. */
export interface SceneInput extends SceneArea {
  readonly kind: "input";
  readonly text: string;
  readonly multiline?: boolean;
  readonly onChange: SceneAction;
}

export type SceneNode = SceneBox | SceneText | SceneImage | SceneInput;

/** The second surface: boxes, text and images, in drawing order. */
export interface Scene {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly SceneNode[];
}

// oxlint-disable-next-line typescript/no-explicit-any -- only `any` lets this stand for every list of parameters
type AnyFunction = (...args: any[]) => unknown;

/** One run of a script. */
export interface Script<
  Functions extends Record<keyof Functions, AnyFunction> = Record<string, (...args: Value[]) => Value>,
> {
  /** Runs frames, or ticks of the clock. It stops early if a tick runs out of budget. */
  tick(count?: number): void;
  send(event: string, value?: unknown): void;
  /** Calls one of the script's functions. An error goes to `onTrace` and is also thrown, with `file` and `line`. */
  call<Name extends keyof Functions & string>(
    name: Name,
    ...args: Parameters<Functions[Name]>
  ): ReturnType<Functions[Name]>;
  setState(state: Readonly<Record<string, unknown>>): void;
  /** Reads state by the name that `setState` takes. */
  getState(name: string): Value;
  readonly screen: Screen;
  /** What the libraries show now. It is laid out on each read. */
  readonly scene: Scene;
  /** The number of ticks that have run. */
  readonly ticks: number;
  /** Whether the last tick, event or call ran out of budget. */
  readonly halted: boolean;
}
