import { fail } from "../../core/errors.js";
import { charge, chargeLength } from "../../core/meter.js";
import type { WorldSettings } from "./settings.js";

const KEY_OVERHEAD = 8;
/** In steps. It is enough to make the meter look at the clock after each wait for the disk. */
const DISK_COST = 5000;

function sizeOf(key: string, value: number | string | undefined): number {
  if (value === undefined) return 0;
  return KEY_OVERHEAD + key.length + (typeof value === "string" ? value.length : 0);
}

interface OpenStore {
  readonly handle: Store;
  readonly ints: Map<string, number>;
  readonly texts: Map<string, string>;
  size: number;
  isChanged: boolean;
  usedAt: number;
}

/** One user's store. It holds no data itself, so a game may keep it for as long as it likes. */
export class Store {
  constructor(
    private readonly stores: Stores,
    readonly user: string,
  ) {}

  GET_INT(key: string): number {
    chargeLength(key.length);
    return this.stores.open(this.user).ints.get(key) ?? 0;
  }

  GET_UTF(key: string): string {
    chargeLength(key.length);
    return this.stores.open(this.user).texts.get(key) ?? "";
  }

  PUT_INT(key: string, value: number): void {
    const store = this.stores.open(this.user);
    this.stores.put(store, store.ints, key, value);
  }

  PUT_UTF(key: string, value: string): void {
    const store = this.stores.open(this.user);
    this.stores.put(store, store.texts, key, value);
  }

  SAVE(): void {
    this.stores.save(this.user);
  }
}

/** The stores of one widget that are in use. */
export class Stores {
  private readonly byUser = new Map<string, OpenStore>();

  constructor(private readonly settings: WorldSettings) {}

  ofSession(session: string): Store {
    const user =
      this.settings.vault.userOf(session) ?? fail("`GET_STORE` needs the `SESSION_ID` of a user who is logged in");
    return this.open(user).handle;
  }

  open(user: string): OpenStore {
    const store = this.byUser.get(user) ?? this.load(user);
    store.usedAt = this.settings.now();
    return store;
  }

  put<Value extends number | string>(store: OpenStore, values: Map<string, Value>, key: string, value: Value): void {
    chargeLength(sizeOf(key, value));
    const { storeSize } = this.settings.limits;
    const before = values.get(key);
    if (before === value) return;
    const size = store.size + sizeOf(key, value) - sizeOf(key, before);
    if (size > storeSize && size > store.size) fail(`a store cannot hold more than ${storeSize} characters`);
    values.set(key, value);
    store.size = size;
    store.isChanged = true;
  }

  save(user: string): void {
    const store = this.open(user);
    if (!store.isChanged) return;
    charge(DISK_COST);
    this.settings.vault.save(user, { ints: [...store.ints], texts: [...store.texts] });
    store.isChanged = false;
  }

  closeIdle(): void {
    const cutoff = this.settings.now() - this.settings.limits.storeIdle;
    for (const [user, { usedAt }] of this.byUser) if (usedAt < cutoff) this.byUser.delete(user);
  }

  private load(user: string): OpenStore {
    charge(DISK_COST);
    const { ints = [], texts = [] } = this.settings.vault.load(user) ?? {};
    const size = [...ints, ...texts].reduce((sum, [key, value]) => sum + sizeOf(key, value), 0);
    const store = {
      handle: new Store(this, user),
      ints: new Map(ints),
      texts: new Map(texts),
      size,
      isChanged: false,
      usedAt: 0,
    };
    this.byUser.set(user, store);
    return store;
  }
}
