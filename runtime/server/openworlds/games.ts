import { fail } from "../../core/errors.js";
import { charge } from "../../core/meter.js";
import type { WorldSettings } from "./settings.js";

/** In steps. */
const GAME_COST = 2000;

/** One game's own run of the game script. Arguments and results are in the form of the script's language. */
export interface GameScript {
  /** Runs the top level. */
  start(): void;
  call(name: string, args: readonly unknown[]): unknown;
  /** An estimate of the bytes that it holds. It need not count past `ceiling`. */
  weigh(ceiling: number): number;
}

export class Game {
  /** When each player's session last sent a request. */
  readonly players = new Map<string, number>();
  /** How many of the players have not gone on to another game. */
  present = 0;
  state = "ON_GOING";
  /** When it ended or timed out. */
  overSince: number | undefined;
  script: GameScript | undefined;
  weight = 0;

  constructor(
    readonly id: number,
    readonly size: number,
    readonly isPrivate: boolean,
    public playerTimeout: number,
  ) {}

  get isOver(): boolean {
    return this.overSince !== undefined;
  }

  getGameId(): number {
    return this.id;
  }
}

/** The games of one widget: who sits where, matchmaking, and the monitor. */
export class Games {
  /** Makes the script of a new game, if the widget has one. */
  makeScript: () => GameScript | undefined = () => undefined;
  private readonly byId = new Map<number, Game>();
  private readonly bySession = new Map<string, Game>();
  /** Public games with a free seat, oldest first. */
  private readonly waiting = new Set<Game>();
  private lastId = 0;
  private totalWeight = 0;

  constructor(private readonly settings: WorldSettings) {}

  get count(): number {
    return this.byId.size;
  }

  find(id: number): Game | undefined {
    return this.byId.get(id);
  }

  /** Notes a request, and gives the game that its session is in. */
  visit(session: string): Game | undefined {
    const game = this.bySession.get(session);
    if (!game) return undefined;
    const now = this.settings.now();
    this.checkTimeout(game, now);
    game.players.set(session, now);
    return game;
  }

  /** The public game for a player. Asking again while it goes on gives the same one, since clients poll. */
  match(session: string, size: number): Game | undefined {
    const current = this.bySession.get(session);
    if (current && !current.isOver && !current.isPrivate && current.size === size) return current;
    for (const game of this.waiting) {
      if (game.size === size && this.isGoingOn(game)) return game;
    }
    return undefined;
  }

  isGoingOn(game: Game): boolean {
    this.checkTimeout(game, this.settings.now());
    return !game.isOver;
  }

  /** Opens a game, which exists only if `prepare` succeeds. */
  open(size: number, isPrivate: boolean, prepare: (game: Game) => void): Game {
    const { games, playersInGame, playerTimeout } = this.settings.limits;
    if (!(size >= 1 && size <= playersInGame)) fail(`a game needs from 1 to ${playersInGame} players, not ${size}`);
    if (this.byId.size >= games) fail(`this widget already has ${games} games, which is its limit`);
    charge(GAME_COST);
    const game = new Game((this.lastId = (this.lastId % 0x7fffffff) + 1), size, isPrivate, playerTimeout);
    game.script = this.makeScript();
    prepare(game);
    this.byId.set(game.id, game);
    if (!isPrivate) this.waiting.add(game);
    return game;
  }

  /** A game that its last player leaves is removed at once. */
  seat(session: string, game: Game): void {
    const before = this.bySession.get(session);
    if (before === game) return;
    const { playersInGame } = this.settings.limits;
    if (game.players.size >= playersInGame && !game.players.has(session))
      fail(`a game cannot have more than ${playersInGame} players`);
    this.bySession.set(session, game);
    game.players.set(session, this.settings.now());
    game.present++;
    if (game.players.size >= game.size) this.waiting.delete(game);
    if (before && --before.present === 0) this.remove(before);
  }

  setState(game: Game, state: string, since = this.settings.now()): void {
    game.state = state;
    game.overSince = state === "ENDED" || state === "PLAYER_TIMEDOUT" ? (game.overSince ?? since) : undefined;
  }

  /** Removes a game that holds too much, and says why. When the widget is full, only a game above its share must go. */
  enforceMemory(game: Game): string | undefined {
    if (!game.script || !this.byId.has(game.id)) return undefined;
    const { gameMemory, totalGameMemory, games } = this.settings.limits;
    const weight = game.script.weigh(gameMemory);
    this.totalWeight += weight - game.weight;
    game.weight = weight;
    const isGreedy = this.totalWeight > totalGameMemory && weight > totalGameMemory / games;
    if (weight <= gameMemory && !isGreedy) return undefined;
    this.remove(game);
    const holder =
      weight > gameMemory ? `it held more than ${gameMemory}` : `this widget's games held more than ${totalGameMemory}`;
    return `game ${game.id} was removed, because ${holder} bytes`;
  }

  /** The monitor's round: flags games with a silent player, and removes those that have been over for a while. */
  monitor(): void {
    const now = this.settings.now();
    for (const game of this.byId.values()) {
      this.checkTimeout(game, now);
      if (game.overSince !== undefined && now - game.overSince >= this.settings.limits.sweepAfter) this.remove(game);
    }
  }

  private checkTimeout(game: Game, now: number): void {
    if (game.isOver) return;
    for (const seenAt of game.players.values()) {
      if (now - seenAt > game.playerTimeout) return this.setState(game, "PLAYER_TIMEDOUT", now);
    }
  }

  private remove(game: Game): void {
    if (!this.byId.delete(game.id)) return;
    this.waiting.delete(game);
    for (const session of game.players.keys()) if (this.bySession.get(session) === game) this.bySession.delete(session);
    this.totalWeight -= game.weight;
    // Another game may still hold this one as a value.
    game.script = undefined;
    game.players.clear();
  }
}
