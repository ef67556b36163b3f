import { charge, chargeLength } from "../core/meter.js";
import { JavaIterator } from "./collection.js";
import { joined, noteHeld, noteObject } from "./memory.js";
import { equals, hashOf, JavaObject, textOf, type Value } from "./values.js";

const FIRST_BUCKETS = 16;
const LOAD_FACTOR = 0.75;
/** A table with fewer buckets than this also grows when one bucket gets crowded. */
const SMALL_TABLE = 64;
const CROWDED_BUCKET = 9;

export class Entry extends JavaObject {
  following: Entry | undefined = undefined;

  constructor(
    readonly hash: number,
    readonly key: Value,
    public value: Value,
  ) {
    super();
  }

  get description(): string {
    return "an entry";
  }

  toString(): string {
    return joined(`${textOf(this.key)}=${textOf(this.value)}`);
  }

  override parts(): readonly Value[] {
    return [this.key, this.value];
  }

  override equals(other: Value): boolean {
    return other instanceof Entry && equals(this.key, other.key) && equals(this.value, other.value);
  }

  override hashCode(): number {
    return hashOf(this.key) ^ hashOf(this.value);
  }

  getKey(): Value {
    return this.key;
  }

  getValue(): Value {
    return this.value;
  }

  setValue(value: Value): Value {
    const old = this.value;
    noteHeld(value, 1);
    this.value = value;
    return old;
  }
}

export function spreadHash(key: Value): number {
  const hash = hashOf(key);
  return hash ^ (hash >>> 16);
}

function emptyBuckets(count: number): (Entry | undefined)[] {
  chargeLength(count);
  const buckets: (Entry | undefined)[] = [];
  for (let left = count; left > 0; left--) buckets.push(undefined);
  return buckets;
}

/** Java's table of buckets, which fixes the order in which maps and sets are seen. */
export abstract class HashTable extends JavaObject {
  version = 0;
  protected count = 0;
  /** Empty until the first key comes. */
  private buckets: (Entry | undefined)[] = [];

  constructor() {
    super();
    noteObject();
  }

  override parts(): readonly Value[] {
    const parts: Value[] = [];
    for (let entry = this.after(); entry; entry = this.after(entry)) parts.push(entry.key, entry.value);
    // Buckets take room even when they have been emptied.
    for (let spare = this.buckets.length >> 3; spare > this.count; spare--) parts.push(null);
    return parts;
  }

  /** The next entry in Java's order, or the first. */
  after(entry?: Entry): Entry | undefined {
    if (entry?.following) return entry.following;
    const { buckets } = this;
    for (let at = entry ? (entry.hash & (buckets.length - 1)) + 1 : 0; at < buckets.length; at++) {
      if (buckets[at]) return buckets[at];
    }
    return undefined;
  }

  chargeForWalk(): void {
    chargeLength(this.buckets.length);
  }

  entries(): Entry[] {
    this.chargeForWalk();
    const entries: Entry[] = [];
    for (let entry = this.after(); entry; entry = this.after(entry)) entries.push(entry);
    return entries;
  }

  lookUp(key: Value, hash = spreadHash(key)): Entry | undefined {
    if (this.count === 0) return undefined;
    for (let entry = this.buckets[hash & (this.buckets.length - 1)]; entry; entry = entry.following) {
      if (entry.hash === hash && (key === entry.key || equals(key, entry.key))) return entry;
      charge(1);
    }
    return undefined;
  }

  /** Adds a key that is not there yet. */
  insert(key: Value, hash: number, value: Value): void {
    noteHeld(key, this.count + 1);
    if (value !== null) noteHeld(value, 1);
    if (this.buckets.length === 0) this.buckets = emptyBuckets(FIRST_BUCKETS);
    const length = this.link(new Entry(hash, key, value));
    this.count++;
    this.version++;
    if (length >= CROWDED_BUCKET && this.buckets.length < SMALL_TABLE) this.grow();
    if (this.count > this.buckets.length * LOAD_FACTOR) this.grow();
  }

  unlink(entry: Entry): void {
    const at = entry.hash & (this.buckets.length - 1);
    let before = this.buckets[at];
    if (before === entry) this.buckets[at] = entry.following;
    else {
      while (before && before.following !== entry) before = before.following;
      if (before) before.following = entry.following;
    }
    entry.following = undefined;
    this.count--;
    this.version++;
  }

  protected empty(): void {
    const entries = this.entries();
    for (const entry of entries) entry.following = undefined;
    this.buckets.fill(undefined);
    this.count = 0;
    this.version++;
  }

  /** Sizes the table as `putAll` does before it adds so many keys. */
  protected reserve(count: number): void {
    if (this.buckets.length === 0)
      this.buckets = emptyBuckets(2 ** Math.ceil(Math.log2(Math.floor(count / LOAD_FACTOR + 1))));
    while (count > this.buckets.length * LOAD_FACTOR) this.grow();
  }

  /** Puts an entry at the end of its bucket, and gives the bucket's length. */
  private link(entry: Entry): number {
    const at = entry.hash & (this.buckets.length - 1);
    let last = this.buckets[at];
    if (!last) {
      this.buckets[at] = entry;
      return 1;
    }
    let length = 2;
    for (; last.following; last = last.following) length++;
    last.following = entry;
    return length;
  }

  private grow(): void {
    const entries = this.entries();
    const buckets = (this.buckets = emptyBuckets(this.buckets.length * 2));
    // Adding at the front, last first, keeps the order within each bucket.
    for (const entry of entries.toReversed()) {
      const at = entry.hash & (buckets.length - 1);
      entry.following = buckets[at];
      buckets[at] = entry;
    }
  }
}

export class TableIterator extends JavaIterator {
  private coming: Entry | undefined;
  private last: Entry | undefined = undefined;

  constructor(
    private readonly table: HashTable,
    private readonly pick: (entry: Entry) => Value,
  ) {
    super(table);
    table.chargeForWalk();
    this.coming = table.after();
  }

  hasNext(): boolean {
    return this.coming !== undefined;
  }

  protected advance(): Value {
    const entry = (this.last = this.coming);
    this.coming = this.table.after(entry);
    return entry ? this.pick(entry) : null;
  }

  protected dropLast(): void {
    if (this.last) this.table.unlink(this.last);
  }
}
