import { type Wasm, wordAt } from "./wasm.js";

/** Marks the allocator's place in Lua's `global_State`, whose first two fields are the allocator and this value. */
const MARK = 0x55c0ffee;
/** Where `global_State` keeps the seed of string hashes, in a 32-bit build of Lua 5.4. */
const SEED_OFFSET = 72;

/** The allocator of one Lua state, which holds it to a cap. */
export class Heap {
  used = 0;
  /** Set while Lua code runs. A refusal at any other time would find no Lua frame to raise its error in. */
  isCapped = false;
  readonly state: number;
  private readonly allocator: number;
  private firstBlock: number | undefined;
  private isSeeded = false;

  constructor(
    private readonly wasm: Wasm,
    readonly cap: number,
  ) {
    this.allocator = wasm.addFunction(
      (_mark = 0, block = 0, oldSize = 0, newSize = 0) =>
        this.resize(block, block === 0 ? 0 : oldSize >>> 0, newSize >>> 0),
      "iiiii",
    );
    this.state = wasm._lua_newstate(this.allocator, MARK);
  }

  close(): void {
    this.wasm._lua_close(this.state);
    this.wasm.removeFunction(this.allocator);
  }

  private resize(block: number, oldSize: number, newSize: number): number {
    if (newSize === 0) {
      this.used -= oldSize;
      if (block !== 0) this.wasm._free(block);
      return 0;
    }
    if (this.isCapped && newSize > oldSize && this.used + newSize - oldSize > this.cap) return 0;
    if (!this.isSeeded && this.firstBlock !== undefined) this.fixSeed(this.firstBlock);
    const moved = this.wasm._realloc(block, newSize);
    if (moved !== 0) this.used += newSize - oldSize;
    this.firstBlock ??= moved;
    return moved;
  }

  /**
   * Lua seeds its hashes from the clock, so `pairs` would give another order on each run, and it has no call to
   * prevent that. At its second allocation the seed is set and no string has been hashed yet.
   */
  private fixSeed(block: number): void {
    this.isSeeded = true;
    for (let at = block; at < block + this.used - SEED_OFFSET; at += 4) {
      if (wordAt(this.wasm, at) !== this.allocator || wordAt(this.wasm, at + 4) !== MARK) continue;
      this.wasm.HEAP32[(at + SEED_OFFSET) >>> 2] = 0;
      return;
    }
  }
}
