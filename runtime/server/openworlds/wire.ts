// The bytes of requests and replies, which are those of Java's `DataInput` and `DataOutput`.

type Refuse = (reason: string) => never;

const LONGEST_TEXT = 0xffff;
const NO_BYTES = new Uint8Array(0);

function refuse(reason: string): never {
  throw new RangeError(reason);
}

function widthOf(unit: number): number {
  return unit > 0x7ff ? 3 : unit === 0 || unit > 0x7f ? 2 : 1;
}

/** Takes values from the front of some bytes. */
export class Reader {
  private at = 0;

  constructor(
    readonly bytes: Uint8Array,
    private readonly what = "reply",
    private readonly fail: Refuse = refuse,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  byte(): number {
    return (this.take(1) << 24) >> 24;
  }

  unsignedShort(): number {
    return this.take(2);
  }

  int(): number {
    return this.take(4);
  }

  boolean(): boolean {
    return this.take(1) !== 0;
  }

  /** Modified UTF-8, in which each UTF-16 unit is encoded alone. */
  utf(): string {
    const length = this.take(2);
    this.need(length);
    const end = this.at + length;
    const units: string[] = [];
    while (this.at < end) {
      const lead = this.take(1);
      const more = lead < 0x80 ? 0 : lead >> 5 === 0b110 ? 1 : lead >> 4 === 0b1110 ? 2 : Infinity;
      if (this.at + more > end) this.malformed();
      let unit = more === 0 ? lead : lead & (0x3f >> more);
      for (let left = more; left > 0; left--) {
        const next = this.take(1);
        if (next >> 6 !== 0b10) this.malformed();
        unit = (unit << 6) | (next & 0x3f);
      }
      units.push(String.fromCharCode(unit));
    }
    return units.join("");
  }

  private malformed(): never {
    return this.fail(`the ${this.what} has a text that is not modified UTF-8, at byte ${this.at}`);
  }

  private need(count: number): void {
    if (count > this.remaining)
      this.fail(
        `the ${this.what} is too short: it ends after ${this.bytes.length} of the ${this.at + count} bytes needed`,
      );
  }

  private take(count: number): number {
    this.need(count);
    let value = 0;
    for (let left = count; left > 0; left--) value = (value << 8) | (this.bytes[this.at++] ?? 0);
    return value;
  }
}

/** Gathers values as bytes. A number keeps its low bits. */
export class Writer {
  private buffer = NO_BYTES;
  private length = 0;

  constructor(
    private readonly limit = Infinity,
    private readonly fail: Refuse = refuse,
  ) {}

  byte(value: number): this {
    return this.put(value, 1);
  }

  unsignedShort(value: number): this {
    return this.put(value, 2);
  }

  int(value: number): this {
    return this.put(value, 4);
  }

  boolean(value: boolean): this {
    return this.put(value ? 1 : 0, 1);
  }

  utf(text: string): this {
    let size = 0;
    for (let at = 0; at < text.length && size <= LONGEST_TEXT; at++) size += widthOf(text.charCodeAt(at));
    if (size > LONGEST_TEXT) this.fail(`a text of more than ${LONGEST_TEXT} bytes cannot be sent`);
    this.reserve(2 + size);
    this.put(size, 2);
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      const width = widthOf(unit);
      if (width === 1) this.put(unit, 1);
      else if (width === 2) this.put(0xc080 | ((unit >> 6) << 8) | (unit & 0x3f), 2);
      else this.put(0xe08080 | ((unit >> 12) << 16) | (((unit >> 6) & 0x3f) << 8) | (unit & 0x3f), 3);
    }
    return this;
  }

  toBytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.slice(0, this.length);
  }

  private reserve(count: number): void {
    const needed = this.length + count;
    if (needed > this.limit) this.fail(`the reply has grown past ${this.limit} bytes`);
    if (needed <= this.buffer.length) return;
    const larger = new Uint8Array(Math.max(32, needed * 2));
    larger.set(this.buffer);
    this.buffer = larger;
  }

  private put(value: number, count: number): this {
    this.reserve(count);
    for (let shift = (count - 1) * 8; shift >= 0; shift -= 8) this.buffer[this.length++] = value >> shift;
    return this;
  }
}

/** Such as "00 2a". */
export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
}
