import { fail } from "../../core/errors.js";
import type { Host } from "../../core/host.js";
import { nested } from "../../core/meter.js";
import { type Game, Games } from "./games.js";
import { memoryVault, WIDGET_LIMITS, type WorldSettings } from "./settings.js";
import { Stores } from "./stores.js";
import { Reader, Writer } from "./wire.js";

export const MILLISECONDS_PER_TICK = 1000;

export interface Request {
  readonly session: string;
  readonly command: number;
  readonly body: Uint8Array;
}

/** What a script sees when no request was described. */
export const DEFAULT_REQUEST: Request = { session: "player", command: 1, body: new Uint8Array(0) };

/** One request while it is answered. The controller and the game script share it. */
interface Exchange {
  readonly request: Request;
  readonly input: Reader;
  readonly output: Writer;
  game: Game | undefined;
  /** The games whose scripts have run. */
  readonly played: Game[];
  /** What was assigned in this request. */
  playerTimeout: number | undefined;
  state: string | undefined;
}

/** One widget's games and stores, and the request that it is answering. */
export class World {
  readonly games: Games;
  readonly stores: Stores;
  exchange: Exchange;
  private isOpeningGame = false;

  constructor(readonly settings: WorldSettings) {
    this.games = new Games(settings);
    this.stores = new Stores(settings);
    this.exchange = this.begin(DEFAULT_REQUEST);
  }

  begin(request: Request): Exchange {
    return (this.exchange = {
      request,
      input: new Reader(request.body, "request", fail),
      output: new Writer(this.settings.limits.replyBytes, fail),
      game: this.games.visit(request.session),
      played: [],
      playerTimeout: undefined,
      state: undefined,
    });
  }

  /** Ends a request, failed or not, and says why a game had to be removed, if one was. */
  finish(): string | undefined {
    let problem: string | undefined;
    for (const game of this.exchange.played.splice(0)) problem = this.games.enforceMemory(game) ?? problem;
    return problem;
  }

  monitor(): void {
    this.games.monitor();
    this.stores.closeIdle();
  }

  startGame(size: number): Game {
    return this.enter(this.games.match(this.exchange.request.session, size) ?? this.open(size, false));
  }

  createPrivateGame(size: number): Game {
    return this.enter(this.open(size, true));
  }

  joinPrivateGame(id: number): Game | null {
    const game = this.games.find(id);
    return game?.isPrivate && this.games.isGoingOn(game) ? this.enter(game) : null;
  }

  call(name: string, args: readonly unknown[]): unknown {
    const game = this.exchange.game ?? fail("`CALL` needs a game, and this player is in none; start or join one first");
    const script = game.script ?? fail("`CALL` needs a game script, and this widget has no game.ows");
    this.play(game);
    return nested(() => script.call(name, args));
  }

  private play(game: Game): void {
    if (!this.exchange.played.includes(game)) this.exchange.played.push(game);
  }

  private refuseWhileOpening(): void {
    if (this.isOpeningGame) fail("a game's top level cannot start or join a game");
  }

  /** The game's top level sees the new game as the caller's, though the caller is seated only if it succeeds. */
  private open(size: number, isPrivate: boolean): Game {
    this.refuseWhileOpening();
    const { exchange } = this;
    const { game: before, playerTimeout } = exchange;
    this.isOpeningGame = true;
    try {
      return this.games.open(size, isPrivate, (game) => {
        game.playerTimeout = playerTimeout ?? game.playerTimeout;
        exchange.game = game;
        game.script?.start();
        this.play(game);
      });
    } finally {
      exchange.game = before;
      this.isOpeningGame = false;
    }
  }

  private enter(game: Game): Game {
    this.refuseWhileOpening();
    this.games.seat(this.exchange.request.session, game);
    return (this.exchange.game = game);
  }
}

/** A run's world. Until a server has given it another, it lives in memory and follows the run's ticks. */
export function worldOf(host: Host): { current: World } {
  const now = (): number => host.startTime + host.tick * MILLISECONDS_PER_TICK;
  const holder = { current: new World({ scriptId: 1, now, vault: memoryVault(), limits: WIDGET_LIMITS }) };
  host.attachments.push({ afterTick: () => holder.current.monitor() });
  return holder;
}
