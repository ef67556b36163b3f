// The objects that a script gets from its library.
import { fail } from "../core/errors.js";
import { Game } from "../server/openworlds/games.js";
import type { Store } from "../server/openworlds/stores.js";
import { List } from "./list.js";
import { HashMap, HashSet } from "./map.js";
import { asInt, asString, hashOfText, JavaObject, type Value } from "./values.js";

export function NEW_MAP(): Value {
  return new HashMap();
}

export function NEW_SET(): Value {
  return new HashSet();
}

export function NEW_LIST(): Value {
  return new List();
}

const CLASSES = new Map([
  ["java.util.HashMap", NEW_MAP],
  ["java.util.HashSet", NEW_SET],
  ["java.util.ArrayList", NEW_LIST],
]);

export function create(name: string): Value {
  return CLASSES.get(name)?.() ?? fail(`\`create\` makes only ${[...CLASSES.keys()].join(", ")}`);
}

class GameObject extends JavaObject {
  constructor(private readonly id: number) {
    super();
  }

  get description(): string {
    return "a Game";
  }

  toString(): string {
    return `Game ${this.id}`;
  }

  override equals(other: Value): boolean {
    return other instanceof GameObject && other.id === this.id;
  }

  override hashCode(): number {
    return this.id;
  }

  getGameId(): number {
    return this.id;
  }
}

class StoreObject extends JavaObject {
  constructor(private readonly store: Store) {
    super();
  }

  get description(): string {
    return "a Store";
  }

  toString(): string {
    return "Store";
  }

  override equals(other: Value): boolean {
    return other instanceof StoreObject && other.store.user === this.store.user;
  }

  override hashCode(): number {
    return hashOfText(this.store.user);
  }

  GET_INT(key: Value): number {
    return this.store.GET_INT(asString(key));
  }

  GET_UTF(key: Value): string {
    return this.store.GET_UTF(asString(key));
  }

  PUT_INT(key: Value, value: Value): null {
    this.store.PUT_INT(asString(key), asInt(value));
    return null;
  }

  PUT_UTF(key: Value, value: Value): null {
    this.store.PUT_UTF(asString(key), asString(value));
    return null;
  }

  SAVE(): null {
    this.store.SAVE();
    return null;
  }
}

/** Makes a script's value of what the Open Worlds library gave. */
export function adopt(given: Game | Store | null): Value {
  return given && (given instanceof Game ? new GameObject(given.id) : new StoreObject(given));
}
