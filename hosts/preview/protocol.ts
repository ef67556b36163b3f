// What passes between the command, the page, and the worker in which a script runs.
import type { Limits, Scene, StoredValue, TraceEntry } from "../../runtime/core/api.js";

export type StateTable = Readonly<Record<string, unknown>>;

export interface ScriptEvent {
  readonly name: string;
  readonly value?: unknown;
}

/** How the keyboard becomes events, each of which takes a key's name. */
export interface Keys {
  readonly down: string;
  readonly up: string;
  /** The platform's names, by `KeyboardEvent.key` in lower case. */
  readonly names: Readonly<Record<string, string>>;
  /** Whether any other character is sent as itself. */
  readonly takesCharacters?: boolean;
}

/** All that the page knows of a platform. */
export interface Profile {
  readonly label: string;
  readonly ticksPerSecond: number;
  /** Where a game sets its own pace: the state that holds a tick's length, and whether ticks wait for the player. */
  readonly pace?: { readonly milliseconds: string; readonly turnBased: string };
  /** `stand-in` cells only repeat the scene, and are shown when it is empty. Others are shown once they hold something. */
  readonly cells?: "always" | "stand-in";
  readonly font?: "monospace";
  /** The units of its own pointer events. A platform without any still gets `uiClick` for a press on a cell. */
  readonly pointer?: "cells" | "pixels";
  /** Whether output is addressed to the player, and so belongs on the stage. */
  readonly chats?: boolean;
  readonly keys?: Keys;
  /** Pairs of a control and what it does. */
  readonly legend: readonly (readonly [string, string])[];
  readonly events: readonly ScriptEvent[];
  /** The state that the editor shows from the start. */
  readonly watched: readonly string[];
  /** State for a run whose scenario does not set it. */
  readonly state?: StateTable;
}

/** A scenario and the project's settings, as plain data. `place` is a file and line, for complaints. */
export interface Setup {
  readonly seed?: number;
  readonly limits: Partial<Limits> & { readonly milliseconds: number };
  readonly state: StateTable;
  readonly events: readonly ScriptEvent[];
  readonly timeline: readonly {
    readonly tick: number;
    readonly place: string;
    readonly state: StateTable;
    readonly events: readonly ScriptEvent[];
  }[];
  readonly stateNames: readonly string[];
  /** The files that come with the script, in base 64, by their paths. */
  readonly files: readonly (readonly [path: string, content: string])[];
}

export interface Source {
  readonly shownPath: string;
  readonly text?: string;
}

/** A script that is ready to run. */
export interface Playable {
  /** The text of its worker. */
  readonly code: string;
  readonly profile: Profile;
  readonly setup: Setup;
  /** By the names that the trace uses. */
  readonly sources: readonly (readonly [file: string, source: Source])[];
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly code?: string;
  readonly place?: string;
  /** The line of code, cut round the fault. */
  readonly excerpt?: readonly [before: string, marked: string, after: string];
}

/** What the server says after each change. */
export interface Status {
  /** Changes when the playable does. It is missing while there is none. */
  readonly version?: string;
  /** Whether the playable is from before the source broke. */
  readonly isStale: boolean;
  readonly problems: readonly Problem[];
}

/** The data in the page itself. Without `playable`, the page asks its server. */
export interface Embedded {
  readonly title: string;
  /** Names what the script stores. A shared page uses its own address. */
  readonly storageKey?: string;
  readonly playable?: Playable;
}

export type Stored = Map<string, Map<string, StoredValue>>;

export type Command =
  | { readonly kind: "start"; readonly setup: Setup; readonly stored: Stored; readonly profile: Profile }
  | { readonly kind: "tick"; readonly count: number }
  | { readonly kind: "send"; readonly event: ScriptEvent }
  | { readonly kind: "set"; readonly state: StateTable }
  | { readonly kind: "watch"; readonly names: readonly string[] };

export interface Cells {
  readonly width: number;
  readonly height: number;
  /** A code point, a foreground and a background for each cell, row by row. */
  readonly data: Uint32Array;
}

export type Reading = { readonly value: unknown } | { readonly refusal: string };

export interface Pace {
  readonly ticksPerSecond: number;
  readonly isTurnBased: boolean;
}

export interface Frame {
  readonly pace: Pace;
  readonly ticks: number;
  readonly halted: boolean;
  readonly cells: Cells | undefined;
  readonly scene: Scene;
  readonly state: ReadonlyMap<string, Reading>;
}

/** The worker's answer to a list of commands. */
export interface Reply {
  /** For each command, why it was refused, if it was. */
  readonly refusals: readonly (string | undefined)[];
  readonly trace: readonly TraceEntry[];
  /** How many entries were left out of `trace`. */
  readonly skipped: number;
  readonly frame: Frame | undefined;
  /** Present when it has changed. */
  readonly stored: Stored | undefined;
}
