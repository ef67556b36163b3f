import { fail } from "../core/errors.js";
import { charge, chargeLength } from "../core/meter.js";
import { asCollection, Collection, JavaIterator } from "./collection.js";
import { noteHeld, noteObject } from "./memory.js";
import { asInt, equals, hashOf, type Value } from "./values.js";

class ListIterator extends JavaIterator {
  private at = 0;

  constructor(private readonly list: List) {
    super(list);
  }

  hasNext(): boolean {
    return this.at !== this.list.size();
  }

  protected advance(): Value {
    return this.list.get(this.at++);
  }

  protected dropLast(): void {
    this.list.remove(--this.at);
  }
}

/** `java.util.ArrayList`. */
export class List extends Collection {
  version = 0;
  private items: Value[] = [];

  constructor() {
    super();
    noteObject();
  }

  get description(): string {
    return "a list";
  }

  override parts(): readonly Value[] {
    return this.items;
  }

  override equals(other: Value): boolean {
    if (!(other instanceof List) || other.size() !== this.size()) return false;
    return this.snapshot().every((item, index) => equals(item, other.get(index)));
  }

  override hashCode(): number {
    return this.snapshot().reduce<number>((hash, item) => (Math.imul(hash, 31) + hashOf(item)) | 0, 1);
  }

  size(): number {
    return this.items.length;
  }

  snapshot(): Value[] {
    chargeLength(this.items.length);
    return this.items.slice();
  }

  iterator(): JavaIterator {
    return new ListIterator(this);
  }

  clear(): null {
    this.replaceItems([]);
    return null;
  }

  get(index: Value): Value {
    return this.items[this.position(index, this.items.length - 1)] ?? null;
  }

  set(index: Value, value: Value): Value {
    const old = this.get(index);
    noteHeld(value, this.items.length);
    this.items[asInt(index)] = value;
    return old;
  }

  add(first: Value, inserted?: Value): boolean | null {
    const { items } = this;
    noteHeld(inserted === undefined ? first : inserted, items.length + 1);
    if (inserted === undefined) items.push(first);
    else items.splice(this.shiftingFrom(first, items.length), 0, inserted);
    this.version++;
    return inserted === undefined ? true : null;
  }

  addAll(first: Value, second?: Value): boolean {
    const { items } = this;
    const at = second === undefined ? items.length : this.shiftingFrom(first, items.length);
    const added = asCollection(second === undefined ? first : second).snapshot();
    for (const item of added) noteHeld(item, items.length + added.length);
    for (const item of added.concat(items.splice(at))) items.push(item);
    this.version++;
    return added.length > 0;
  }

  /** An int is a position, and never a value to search for. */
  override remove(value?: Value): Value {
    if (typeof value !== "number") return super.remove(value);
    const at = this.shiftingFrom(value, this.items.length - 1);
    this.version++;
    return (at === 0 ? this.items.shift() : this.items.splice(at, 1)[0]) ?? null;
  }

  override contains(value: Value): boolean {
    return this.indexOf(value) >= 0;
  }

  indexOf(value: Value, extra?: Value): number {
    if (extra !== undefined) this.miscounted("indexOf", "1 argument");
    const index = this.items.findIndex((item) => equals(value, item));
    chargeLength(index < 0 ? this.items.length : index);
    return index;
  }

  lastIndexOf(value: Value, extra?: Value): number {
    if (extra !== undefined) this.miscounted("lastIndexOf", "1 argument");
    const index = this.items.findLastIndex((item) => equals(value, item));
    chargeLength(this.items.length - index);
    return index;
  }

  protected override removeValue(value: Value): boolean {
    const index = this.indexOf(value);
    if (index >= 0) this.remove(index);
    return index >= 0;
  }

  protected override removeMarked(marks: readonly boolean[]): void {
    this.replaceItems(this.items.filter((_item, index) => !marks[index]));
  }

  private replaceItems(items: Value[]): void {
    this.items = items;
    this.version++;
  }

  private position(given: Value, most: number): number {
    const index = asInt(given);
    return index >= 0 && index <= most
      ? index
      : fail(`position ${index} is out of range for a list of size ${this.items.length}`);
  }

  /** A position from which the later elements must move. */
  private shiftingFrom(given: Value, most: number): number {
    const index = this.position(given, most);
    charge((this.items.length - index) >> 8);
    return index;
  }
}
