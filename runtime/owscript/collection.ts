import { fail } from "../core/errors.js";
import { charge, checkStringLength } from "../core/meter.js";
import { joined } from "./memory.js";
import { equals, JavaObject, mismatch, textOf, type Value } from "./values.js";

/** A list or map counts its changes of size, so that an iterator can tell when it has been left behind. */
export interface Versioned extends JavaObject {
  readonly version: number;
}

export abstract class JavaIterator extends JavaObject {
  private version: number;
  private canRemove = false;

  constructor(private readonly source: Versioned) {
    super();
    this.version = source.version;
  }

  get description(): string {
    return "an iterator";
  }

  toString(): string {
    return "Iterator";
  }

  override parts(): readonly Value[] {
    return [this.source];
  }

  abstract hasNext(): boolean;
  protected abstract advance(): Value;
  protected abstract dropLast(): void;

  next(): Value {
    this.checkVersion();
    if (!this.hasNext()) fail("`next()` was called on an iterator with nothing left");
    this.canRemove = true;
    return this.advance();
  }

  remove(extra?: Value): null {
    if (extra !== undefined) this.miscounted("remove", "no arguments");
    if (!this.canRemove) fail("`remove()` of an iterator needs a `next()` before it");
    this.checkVersion();
    this.dropLast();
    this.canRemove = false;
    this.version = this.source.version;
    return null;
  }

  private checkVersion(): void {
    if (this.version !== this.source.version)
      fail("the collection was changed while this iterator was going through it");
  }
}

/** Such as `[a, b]`. It stops as soon as the text is too long. */
export function listed<Item>(
  open: string,
  items: readonly Item[],
  close: string,
  text: (item: Item) => string,
): string {
  let length = 0;
  const texts = items.map((item) => {
    const part = text(item);
    checkStringLength((length += part.length + 2));
    charge(1 + (part.length >> 4));
    return part;
  });
  return joined(open + texts.join(", ") + close);
}

/** What lists, sets and the views of a map have in common. */
export abstract class Collection extends JavaObject {
  abstract size(): number;
  abstract clear(): null;
  abstract iterator(): JavaIterator;
  /** The elements as they are now. */
  abstract snapshot(): Value[];

  toString(): string {
    return listed("[", this.snapshot(), "]", (item) => (item === this ? "(this Collection)" : textOf(item)));
  }

  isEmpty(): boolean {
    return this.size() === 0;
  }

  contains(value: Value): boolean {
    return this.snapshot().some((item) => equals(value, item));
  }

  containsAll(other: Value): boolean {
    return asCollection(other)
      .snapshot()
      .every((item) => this.contains(item));
  }

  remove(value?: Value): Value {
    return value === undefined ? this.miscounted("remove", "1 argument") : this.removeValue(value);
  }

  removeAll(other: Value): boolean {
    const unwanted = asCollection(other);
    return this.removeWhere((item) => unwanted.contains(item));
  }

  retainAll(other: Value): boolean {
    const wanted = asCollection(other);
    return this.removeWhere((item) => !wanted.contains(item));
  }

  protected removeValue(value: Value): boolean {
    let isFound = false;
    return this.removeWhere((item) => !isFound && (isFound = equals(value, item)));
  }

  /** Every element is judged before any goes, since the judge may be this collection. */
  protected removeWhere(isUnwanted: (item: Value) => boolean): boolean {
    const verdicts = this.snapshot().map(isUnwanted);
    if (!verdicts.includes(true)) return false;
    this.removeMarked(verdicts);
    return true;
  }

  protected removeMarked(marks: readonly boolean[]): void {
    const iterator = this.iterator();
    for (const isMarked of marks) {
      iterator.next();
      if (isMarked) iterator.remove();
    }
  }
}

export function asCollection(value: Value): Collection {
  return value instanceof Collection ? value : mismatch("a list, a set or a view of a map", value);
}
