/** What one widget may use, beside the budget of each request. */
export const WIDGET_LIMITS = {
  replyBytes: 1 << 20,
  /** Each key counts its length and 8, and each text its length. */
  storeSize: 1 << 18,
  games: 10_000,
  playersInGame: 1000,
  /** Estimated bytes of the variables of one game, and of all games together. */
  gameMemory: 16 << 20,
  totalGameMemory: 256 << 20,
  /** Milliseconds: the first value of `PLAYER_TIMEOUT`, and how long a game lingers once it is over. */
  playerTimeout: 60_000,
  sweepAfter: 10_000,
  /** Milliseconds after which an unused store leaves memory, with any changes that were not saved. */
  storeIdle: 600_000,
};
export type WidgetLimits = Readonly<typeof WIDGET_LIMITS>;

export interface StoreContent {
  readonly ints: readonly (readonly [key: string, value: number])[];
  readonly texts: readonly (readonly [key: string, value: string])[];
}

/** Where one widget's stores are kept. */
export interface Vault {
  /** The user of a session, if there is such a session. */
  userOf(session: string): string | undefined;
  load(user: string): StoreContent | undefined;
  /** The content must be safe when this returns. */
  save(user: string, content: StoreContent): void;
}

/** What a server puts in place of the in-memory defaults. */
export interface WorldSettings {
  readonly scriptId: number;
  /** In milliseconds. */
  readonly now: () => number;
  readonly vault: Vault;
  readonly limits: WidgetLimits;
}

/** Without a server, each user has one session, which has the user's name. */
export function memoryVault(): Vault {
  const saved = new Map<string, StoreContent>();
  return {
    userOf: (session) => session,
    load: (user) => saved.get(user),
    save: (user, content) => void saved.set(user, content),
  };
}
