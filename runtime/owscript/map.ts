import { asCollection, Collection, type JavaIterator, listed } from "./collection.js";
import { Entry, HashTable, spreadHash, TableIterator } from "./hash-table.js";
import { equals, hashOf, mismatch, textOf, type Value } from "./values.js";

function sumOfHashes(values: readonly Value[]): number {
  return values.reduce<number>((sum, value) => (sum + hashOf(value)) | 0, 0);
}

/** `java.util.HashMap`. */
export class HashMap extends HashTable {
  /** It compares by identity, so it must be the same each time. */
  private valueView: View | undefined = undefined;

  get description(): string {
    return "a map";
  }

  toString(): string {
    const text = (value: Value): string => (value === this ? "(this Map)" : textOf(value));
    return listed("{", this.entries(), "}", ({ key, value }) => `${text(key)}=${text(value)}`);
  }

  override equals(other: Value): boolean {
    return other instanceof HashMap && this.entrySet().equals(other.entrySet());
  }

  override hashCode(): number {
    return sumOfHashes(this.entries());
  }

  size(): number {
    return this.count;
  }

  isEmpty(): boolean {
    return this.count === 0;
  }

  get(key: Value): Value {
    return this.lookUp(key)?.value ?? null;
  }

  getOrDefault(key: Value, fallback: Value): Value {
    const entry = this.lookUp(key);
    return entry ? entry.value : fallback;
  }

  put(key: Value, value: Value): Value {
    const hash = spreadHash(key);
    const entry = this.lookUp(key, hash);
    if (entry) return entry.setValue(value);
    this.insert(key, hash, value);
    return null;
  }

  putIfAbsent(key: Value, value: Value): Value {
    return this.get(key) ?? this.put(key, value);
  }

  putAll(other: Value): null {
    const entries = other instanceof HashMap ? other.entries() : mismatch("a map", other);
    if (entries.length > 0) this.reserve(entries.length);
    for (const { key, value } of entries) this.put(key, value);
    return null;
  }

  remove(key?: Value): Value {
    const entry = key === undefined ? this.miscounted("remove", "1 argument") : this.lookUp(key);
    if (entry) this.unlink(entry);
    return entry?.value ?? null;
  }

  containsKey(key: Value): boolean {
    return this.lookUp(key) !== undefined;
  }

  containsValue(value: Value): boolean {
    return this.values().contains(value);
  }

  clear(): null {
    this.empty();
    return null;
  }

  keySet(): Collection {
    return new KeyView(this, keyOf);
  }

  values(): Collection {
    return (this.valueView ??= new View(this, ({ value }) => value));
  }

  entrySet(): Collection {
    return new EntryView(this, (entry) => entry);
  }
}

function keyOf({ key }: Entry): Value {
  return key;
}

/** A map seen as a collection. */
class View extends Collection {
  constructor(
    protected readonly map: HashMap,
    private readonly pick: (entry: Entry) => Value,
  ) {
    super();
  }

  get description(): string {
    return "a view of a map";
  }

  override parts(): readonly Value[] {
    return [this.map];
  }

  size(): number {
    return this.map.size();
  }

  clear(): null {
    return this.map.clear();
  }

  iterator(): JavaIterator {
    return new TableIterator(this.map, this.pick);
  }

  snapshot(): Value[] {
    return this.map.entries().map(this.pick);
  }
}

/** A view whose elements are distinct, and are found by their hash. */
abstract class SetView extends View {
  protected abstract entryOf(value: Value): Entry | undefined;

  override equals(other: Value): boolean {
    return other instanceof SetView && other.size() === this.size() && this.containsAll(other);
  }

  override hashCode(): number {
    return sumOfHashes(this.snapshot());
  }

  override contains(value: Value): boolean {
    return this.entryOf(value) !== undefined;
  }

  protected override removeValue(value: Value): boolean {
    const entry = this.entryOf(value);
    if (entry) this.map.unlink(entry);
    return entry !== undefined;
  }
}

class KeyView extends SetView {
  protected entryOf(key: Value): Entry | undefined {
    return this.map.lookUp(key);
  }
}

class EntryView extends SetView {
  protected entryOf(value: Value): Entry | undefined {
    if (!(value instanceof Entry)) return undefined;
    const entry = this.map.lookUp(value.key);
    return entry && equals(entry.value, value.value) ? entry : undefined;
  }
}

/** `java.util.HashSet`: the keys of a map of its own. */
export class HashSet extends KeyView {
  constructor() {
    super(new HashMap(), keyOf);
  }

  override get description(): string {
    return "a set";
  }

  add(value: Value, extra?: Value): boolean {
    if (extra !== undefined) this.miscounted("add", "1 argument");
    const hash = spreadHash(value);
    if (this.map.lookUp(value, hash)) return false;
    this.map.insert(value, hash, null);
    return true;
  }

  addAll(other: Value, extra?: Value): boolean {
    if (extra !== undefined) this.miscounted("addAll", "1 argument");
    const before = this.size();
    for (const value of asCollection(other).snapshot()) this.add(value);
    return this.size() > before;
  }
}
