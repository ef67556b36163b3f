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
  /** The elements, after `head` slots that are no longer used. So taking the first, as from a queue, moves nothing. */
  private slots: Value[] = [];
  private head = 0;

  constructor() {
    super();
    noteObject();
  }

  get description(): string {
    return "a list";
  }

  /** The elements alone, for work that is as slow as moving them anyway. */
  private get items(): Value[] {
    if (this.head > 0) this.compact();
    return this.slots;
  }

  override parts(): readonly Value[] {
    return this.slots;
  }

  override equals(other: Value): boolean {
    if (!(other instanceof List) || other.size() !== this.size()) return false;
    return this.snapshot().every((item, index) => equals(item, other.get(index)));
  }

  override hashCode(): number {
    return this.snapshot().reduce<number>((hash, item) => (Math.imul(hash, 31) + hashOf(item)) | 0, 1);
  }

  size(): number {
    return this.slots.length - this.head;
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
    return this.slots[this.head + this.position(index, this.size() - 1)] ?? null;
  }

  set(index: Value, value: Value): Value {
    const old = this.get(index);
    noteHeld(value, this.size());
    this.slots[this.head + asInt(index)] = value;
    return old;
  }

  add(first: Value, inserted?: Value): boolean | null {
    noteHeld(inserted === undefined ? first : inserted, this.size() + 1);
    if (inserted === undefined) this.slots.push(first);
    else this.slots.splice(this.head + this.shiftingFrom(first, this.size()), 0, inserted);
    this.version++;
    return inserted === undefined ? true : null;
  }

  addAll(first: Value, second?: Value): boolean {
    const at = second === undefined ? this.size() : this.shiftingFrom(first, this.size());
    const added = asCollection(second === undefined ? first : second).snapshot();
    for (const item of added) noteHeld(item, this.size() + added.length);
    for (const item of added.concat(this.slots.splice(this.head + at))) this.slots.push(item);
    this.version++;
    return added.length > 0;
  }

  /** An int is a position, and never a value to search for. */
  override remove(value?: Value): Value {
    if (typeof value !== "number") return super.remove(value);
    const removed = this.get(value);
    this.version++;
    if (value > 0) this.slots.splice(this.head + this.shiftingFrom(value, this.size()), 1);
    else {
      this.slots[this.head++] = null;
      if (this.head * 2 > this.slots.length) this.compact();
    }
    return removed;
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

  private compact(): void {
    charge(this.slots.length >> 8);
    this.slots = this.slots.slice(this.head);
    this.head = 0;
  }

  private replaceItems(items: Value[]): void {
    this.slots = items;
    this.head = 0;
    this.version++;
  }

  private position(given: Value, most: number): number {
    const index = asInt(given);
    return index >= 0 && index <= most
      ? index
      : fail(`position ${index} is out of range for a list of size ${this.size()}`);
  }

  /** A position from which the later elements must move. */
  private shiftingFrom(given: Value, most: number): number {
    const index = this.position(given, most);
    charge((this.size() - index) >> 8);
    return index;
  }
}
