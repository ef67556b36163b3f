import { fail } from "../../core/errors.js";
import type { Host } from "../../core/host.js";
import { chargeLength } from "../../core/meter.js";
import type { Game } from "./games.js";
import type { Store } from "./stores.js";
import { type World, worldOf } from "./world.js";

/** The library under the names by which scripts know it. The caller has checked the types of the arguments. */
export class OpenWorldsNatives {
  private readonly holder: { readonly current: World };

  constructor(private readonly host: Host) {
    this.holder = host.use(worldOf);
  }

  private get world(): World {
    return this.holder.current;
  }

  get SCRIPT_ID(): number {
    return this.world.settings.scriptId;
  }

  get CMD_ID(): number {
    return this.world.exchange.request.command;
  }

  get SESSION_ID(): string {
    return this.world.exchange.request.session;
  }

  get PLAYER_TIMEOUT(): number {
    const { exchange, settings } = this.world;
    return exchange.game?.playerTimeout ?? exchange.playerTimeout ?? settings.limits.playerTimeout;
  }

  /** It holds for the caller's game, and for one that this request goes on to open. */
  set PLAYER_TIMEOUT(milliseconds: number) {
    const { exchange } = this.world;
    exchange.playerTimeout = milliseconds;
    if (exchange.game) exchange.game.playerTimeout = milliseconds;
  }

  get GAME_STATE(): string {
    const { game, state } = this.world.exchange;
    return game?.state ?? state ?? "";
  }

  set GAME_STATE(state: string) {
    const { exchange, games } = this.world;
    if (exchange.game) games.setState(exchange.game, state);
    else exchange.state = state;
  }

  CALL(name: string, ...args: unknown[]): unknown {
    return this.world.call(name, args);
  }

  READ_BYTE(): number {
    return this.world.exchange.input.byte();
  }

  READ_UNSIGNEDSHORT(): number {
    return this.world.exchange.input.unsignedShort();
  }

  READ_INT(): number {
    return this.world.exchange.input.int();
  }

  READ_BOOLEAN(): boolean {
    return this.world.exchange.input.boolean();
  }

  READ_UTF(): string {
    return this.world.exchange.input.utf();
  }

  WRITE_BYTE(value: number): void {
    this.world.exchange.output.byte(value);
  }

  WRITE_UNSIGNEDSHORT(value: number): void {
    this.world.exchange.output.unsignedShort(value);
  }

  WRITE_INT(value: number): void {
    this.world.exchange.output.int(value);
  }

  WRITE_BOOLEAN(value: boolean): void {
    this.world.exchange.output.boolean(value);
  }

  WRITE_UTF(text: string): void {
    chargeLength(text.length);
    this.world.exchange.output.utf(text);
  }

  START_GAME(players: number): Game {
    return this.world.startGame(players);
  }

  CREATE_NEW_PRIVATE_GAME(players: number): Game {
    return this.world.createPrivateGame(players);
  }

  JOIN_PRIVATE_GAME(gameId: number): Game | null {
    return this.world.joinPrivateGame(gameId);
  }

  FIND_GAME_BY_ID(gameId: number): Game | null {
    return this.world.games.find(gameId) ?? null;
  }

  GET_STORE(sessionId: string): Store {
    return this.world.stores.ofSession(sessionId);
  }

  LOG(message: string): void {
    this.host.output(message);
  }

  RANDOM_INT(max: number): number {
    if (!(max > 0)) fail(`\`RANDOM_INT\` needs a number above 0, not ${max}`);
    return Math.floor(this.host.random() * max);
  }
}

export function openworldsNatives(host: Host): OpenWorldsNatives {
  return new OpenWorldsNatives(host);
}
