import { ScriptError } from "../../core/errors.js";
import type { Host } from "../../core/host.js";
import { flattenState } from "../../core/state.js";
import type { Instance } from "../instance.js";
import type { Value } from "../values.js";
import { type FrameInput, Input } from "./input.js";
import { drawMessage, drawPrint, parsePrint } from "./prints.js";
import { GameState, type StateValues } from "./state.js";

/** Shipped pets walk up to 36 columns behind the player. */
const PLAYER_COLUMN = 38;

/** A library's part in each frame. */
export interface FrameListener {
  /** Runs before the script's body, on the same budget. */
  beforeBody(input: FrameInput, file: string): void;
  afterBody(): void;
}

/** The stand-in for Stone Story RPG: it counts frames, keeps the state and records commands, but simulates no fight. */
export class Game {
  readonly model: GameState;
  readonly state: StateValues;
  readonly input = new Input();
  readonly listeners: FrameListener[] = [];
  pagesTurned = 0;
  /** The tick on which the location last started. */
  private lapStart = 0;
  private message: string | undefined;
  /** What this frame's commands have asked to hold. */
  private readonly equipped = new Map<string, string>();

  constructor(readonly host: Host) {
    this.model = new GameState(host);
    this.state = this.model.values;
  }

  setState(state: Readonly<Record<string, unknown>>): void {
    for (const [name, value] of flattenState(state)) this.model.set(name, value);
    this.host.screen.resize(this.model.int("screen.w"), this.model.int("screen.h"));
    this.turnPages(0);
  }

  /** The camera follows the player, but for the pages that the script has turned. */
  turnPages(count: number): void {
    const { model } = this;
    this.pagesTurned += count;
    model.evolve("screen.i", this.pagesTurned | 0);
    model.evolve("screen.x", (model.int("pos.x") - PLAYER_COLUMN + this.pagesTurned * model.int("screen.w")) | 0);
  }

  getState(name: string): Value {
    return this.model.get(name);
  }

  runFrame(main: Instance): void {
    const { host, model } = this;
    const input = this.input.nextFrame();
    if (input.repeats) this.lapStart = host.tick;
    model.startFrame(host.tick - this.lapStart, host.tick === 0, input.repeats, input.key);
    if (input.pointer) {
      model.evolve("input.x", input.pointer.x);
      model.evolve("input.y", input.pointer.y);
    }
    host.screen.clear();
    host.screen.phase = host.tick;
    for (const listener of this.listeners) listener.beforeBody(input, main.definition.file);
    try {
      main.runBody();
    } catch (thrown) {
      this.endBrokenFrame();
      throw thrown;
    }
    this.endFrame();
  }

  /** Draws as much as the budget still allows. What broke the frame is the error to report. */
  private endBrokenFrame(): void {
    try {
      this.endFrame();
    } catch (thrown) {
      if (!(thrown instanceof ScriptError)) throw thrown;
    }
  }

  private endFrame(): void {
    if (this.message !== undefined) drawMessage(this.message, this.host.screen);
    this.message = undefined;
    for (const listener of this.listeners) listener.afterBody();
    if (this.equipped.size === 0) return;
    for (const [hand, criteria] of this.equipped) this.model.evolve(hand, criteria);
    this.equipped.clear();
  }

  print(source: string): void {
    const print = parsePrint(source);
    this.host.output(print.text);
    if (print.form === undefined) this.message = print.text;
    else drawPrint(print, this.model, this.host.screen);
  }

  command(word: string, text: string): void {
    this.host.action("effect", word, [text]);
    if (word === "equipL") this.equipped.set("item.left", text);
    if (word === "equipR") this.equipped.set("item.right", text);
    if (word === "equip") this.equipped.set("item.left", "").set("item.right", text);
    if (word !== "loadout") return;
    this.equipped.set("item.left", this.loadoutItem("item.GetLoadoutL", text));
    this.equipped.set("item.right", this.loadoutItem("item.GetLoadoutR", text));
  }

  private loadoutItem(query: string, loadout: string): string {
    const item = this.model.answer(query, loadout);
    return typeof item === "string" ? item : "";
  }
}

export function gameOf(host: Host): Game {
  return new Game(host);
}
