import { locate, ScriptError } from "../../../runtime/core/errors.js";
import { charge } from "../../../runtime/core/meter.js";
import { LevelError, type Place, type ProblemCode } from "../errors.js";
import { Heap } from "./heap.js";
import { PRELUDE, PRELUDE_NAME } from "./prelude.js";
import { Stack } from "./stack.js";
import { formatValue, type HostFunction, type LuaReference, type LuaValue, typeOf } from "./values.js";
import { LIBRARIES, REGISTRY, textAt, type Wasm, withText, wordAt } from "./wasm.js";

/** Lua text, under the name that its errors carry. */
export interface Chunk {
  readonly name: string;
  readonly text: string;
}

export interface SandboxOptions {
  readonly memory: number;
  readonly seed: number;
  /** `print`, `name_of` and `find_module`, for the prelude. */
  readonly host: Readonly<Record<string, HostFunction>>;
  /** Of every object of the API. */
  readonly metamethods: Readonly<Record<string, HostFunction>>;
  /** Where a line of a chunk is in the level's files, if it is. */
  placeOf(chunk: string, line: number): Place | undefined;
  /** Stands in when no line is to blame. */
  readonly start: Place;
}

const Status = { Ok: 0, Yield: 1, Memory: 4 } as const;
const GLOBALS = 2n;
const COUNT_MASK = 8;
const INSTRUCTIONS_PER_HOOK = 500;
/** What a call of the API costs, in steps. */
const CALL_COST = 100;
/** The size of `lua_Debug` and the offsets of its fields. */
const Debug = { Size: 128, Source: 16, SourceLength: 20, Line: 24 } as const;
const FRAMES_SEARCHED = 50;
const LONGEST_MESSAGE = 2000;
const TOO_DEEP = "C stack overflow";
const COLLECT: HostFunction = () => [];

/**
 * A Lua state for a guest. When its budget is spent, a JavaScript exception unwinds through the interpreter, where no
 * `pcall`, message handler or `__close` sees it, and the state never runs again.
 */
export class Sandbox {
  private readonly heap: Heap;
  private readonly stack: Stack;
  private readonly callbacks: readonly number[];
  private readonly scratch: number;
  private readonly collect: LuaReference;
  /** Scripts never run on the main thread, whose pending `__close` handlers would run when the state is closed. */
  private readonly worker: number;
  /** A C function that runs `entered`. */
  private readonly entrance: number;
  private entered = (): void => {};
  private current: number;
  private raised: LevelError | undefined;
  private phase: "idle" | "running" | "closed" = "idle";

  constructor(
    private readonly wasm: Wasm,
    private readonly options: SandboxOptions,
  ) {
    this.heap = new Heap(wasm, options.memory);
    this.scratch = wasm._malloc(Debug.Size);
    const dispatcher = wasm.addFunction((thread = 0) => this.dispatch(thread), "ii");
    const hook = wasm.addFunction((thread = 0) => this.count(thread), "vii");
    this.entrance = wasm.addFunction(() => {
      this.entered();
      return 0;
    }, "ii");
    this.callbacks = [dispatcher, hook, this.entrance];
    this.stack = new Stack(wasm, dispatcher, this.scratch);

    const main = this.heap.state;
    const metamethods = { ...options.metamethods, __gc: COLLECT, __metatable: false };
    this.stack.push(main, new Map(Object.entries(metamethods)));
    this.stack.metatable = this.stack.keep(main, "table");
    this.collect = this.openLibraries(main);
    this.current = this.worker = wasm._lua_newthread(main);
    wasm._lua_sethook(this.worker, hook, COUNT_MASK, INSTRUCTIONS_PER_HOOK);
  }

  /** False once a call has been cut off. */
  get isUsable(): boolean {
    return this.phase === "idle";
  }

  /** The line of the level that is running. */
  get place(): Place {
    return this.placeIn(this.current) ?? this.placeIn(this.worker) ?? this.options.start;
  }

  setGlobal(name: string, value: LuaValue): void {
    const main = this.heap.state;
    this.wasm._lua_rawgeti(main, REGISTRY, GLOBALS);
    this.stack.push(main, name);
    this.stack.push(main, value);
    this.wasm._lua_rawset(main, -3);
    this.wasm._lua_settop(main, -2);
  }

  /** Throws if the chunk does not compile. It may be called while a script runs. */
  checkSyntax(chunk: Chunk): void {
    this.compile(this.heap.state, chunk);
    this.wasm._lua_settop(this.heap.state, -2);
  }

  run(chunk: Chunk): LuaValue {
    this.compile(this.worker, chunk);
    return this.resume([]);
  }

  /** Gives the first result. A table comes back empty. */
  call(callback: LuaReference, ...args: LuaValue[]): LuaValue {
    this.stack.push(this.worker, callback);
    return this.resume(args);
  }

  close(): void {
    if (this.phase === "closed") return;
    this.phase = "closed";
    this.heap.isCapped = false;
    this.heap.close();
    this.wasm._free(this.scratch);
    for (const callback of this.callbacks) this.wasm.removeFunction(callback);
  }

  private openLibraries(main: number): LuaReference {
    const { wasm, stack, options } = this;
    const libraries = new Map<LuaValue, LuaValue>();
    for (const name of LIBRARIES) {
      wasm[`_luaopen_${name}`](main);
      libraries.set(name === "base" ? "_G" : name, stack.keep(main, "table"));
    }
    this.compile(main, { name: PRELUDE_NAME, text: PRELUDE });
    for (const value of [new Map(Object.entries(options.host)), BigInt(options.seed), libraries])
      stack.push(main, value);
    wasm._lua_callk(main, 3, 1, 0, 0);
    return stack.keep(main, "function");
  }

  /** Leaves the compiled chunk on the stack, or else gives Lua's complaint. */
  private load(thread: number, name: string, text: string): string | undefined {
    const { wasm } = this;
    const status = withText(wasm, text, (bytes, length) =>
      withText(wasm, `@${name}`, (chunkName) =>
        withText(wasm, "t", (textOnly) => wasm._luaL_loadbufferx(thread, bytes, length, chunkName, textOnly)),
      ),
    );
    if (status === Status.Ok) return undefined;
    const message = this.stack.text(thread, -1);
    wasm._lua_settop(thread, -2);
    return message;
  }

  private compile(thread: number, { name, text }: Chunk): void {
    const message = this.load(thread, name, text);
    if (message === undefined) return;
    if (message !== TOO_DEEP) throw this.errorOf("lua-syntax", message, this.options.placeOf(name, 1));
    // Lua gives no line for this, but it is where the shortest start of the text with the same fault ends.
    let [good, bad] = [0, text.length];
    while (bad - good > 1) {
      const middle = (good + bad) >> 1;
      const complaint = this.load(thread, name, text.slice(0, middle));
      if (complaint === undefined) this.wasm._lua_settop(thread, -2);
      [good, bad] = complaint === TOO_DEEP ? [good, middle] : [middle, bad];
    }
    const line = text.slice(0, bad).split("\n").length;
    throw this.errorOf("lua-syntax", "this nests too deep for Lua", this.options.placeOf(name, line));
  }

  /** Unlike a protected call, a resume leaves the failed frames standing, so even a lack of memory has a line. */
  private resume(args: readonly LuaValue[]): LuaValue {
    const { wasm, worker } = this;
    for (const value of args) this.stack.push(worker, value);
    this.phase = "running";
    const status = this.enter(() => wasm._lua_resume(worker, 0, args.length, this.scratch));
    this.current = worker;
    const failure = status === Status.Ok ? undefined : this.failureOf(status);
    const result = failure ? undefined : this.stack.peek(worker, 1);
    // This runs the script's pending `__close` handlers.
    if (failure) this.enter(() => wasm._lua_resetthread(worker));
    wasm._lua_settop(worker, 0);
    this.current = worker;
    this.phase = "idle";
    if (failure) throw failure;
    return result;
  }

  /**
   * Runs script code under the memory cap. Frames that an exception unwinds do not give back their part of the C stack,
   * so it is caught inside one more C call, which gives back all of it by returning.
   */
  private enter(action: () => number): number {
    const { wasm, heap } = this;
    let outcome = (): number => Status.Memory;
    this.entered = () => {
      heap.isCapped = true;
      try {
        const status = action();
        outcome = () => status;
      } catch (thrown) {
        outcome = () => {
          throw thrown;
        };
      }
      heap.isCapped = false;
    };
    wasm._lua_pushcclosure(heap.state, this.entrance, 0);
    wasm._lua_pcallk(heap.state, 0, 0, 0, 0, 0);
    return outcome();
  }

  private failureOf(status: number): ScriptError {
    const place = this.placeIn(this.worker);
    if (status === Status.Yield) return this.errorOf("lua-error", "attempt to yield from outside a coroutine", place);
    if (status === Status.Memory) return this.errorOf("limit", this.outOfMemory, place);
    const thrown = this.stack.peek(this.worker, -1);
    if (typeof thrown !== "string") {
      const shown = typeof thrown === "object" ? `a ${typeOf(thrown)}` : formatValue(thrown);
      return this.errorOf("lua-error", `the script raised ${shown} as an error`, place);
    }
    return this.errorOf(
      this.raised && thrown.endsWith(this.raised.reason) ? this.raised.code : "lua-error",
      thrown,
      place,
    );
  }

  private get outOfMemory(): string {
    return `not enough memory: a level's Lua may use ${Number((this.heap.cap / 2 ** 20).toFixed(1))} MB`;
  }

  /** Lua puts a place before its messages, and each `coroutine.wrap` on the way adds another. The last is the cause. */
  private errorOf(code: ProblemCode, message: string, fallback: Place | undefined): ScriptError {
    let [place, reason] = [fallback ?? this.options.start, message];
    for (let match; (match = /^([^\n]{1,60}?):(\d+): /.exec(reason));) {
      const [prefix, chunk = "", line] = match;
      const named = this.options.placeOf(chunk, Number(line));
      if (!named && chunk !== PRELUDE_NAME) break;
      place = named ?? place;
      reason = reason.slice(prefix.length);
      if (named && named.line !== Number(line)) reason += ` (line ${line} of the script given here)`;
    }
    if (reason.length > LONGEST_MESSAGE) reason = `${reason.slice(0, LONGEST_MESSAGE)}…`;
    return locate(new LevelError(code, reason), place.file, place.line);
  }

  private placeIn(thread: number): Place | undefined {
    const { wasm, scratch } = this;
    for (let level = 0; level < FRAMES_SEARCHED && wasm._lua_getstack(thread, level, scratch); level++) {
      withText(wasm, "Sl", (what) => wasm._lua_getinfo(thread, what, scratch));
      const source = textAt(wasm, wordAt(wasm, scratch + Debug.Source), wordAt(wasm, scratch + Debug.SourceLength));
      const place = this.options.placeOf(source.slice(1), Math.max(1, wordAt(wasm, scratch + Debug.Line)));
      if (place) return place;
    }
    return undefined;
  }

  private count(thread: number): void {
    try {
      charge(INSTRUCTIONS_PER_HOOK);
    } catch (thrown) {
      this.current = thread;
      this.abandon(thrown);
    }
  }

  private abandon(thrown: unknown): never {
    const { file, line } = this.place;
    throw locate(thrown, file, line);
  }

  private dispatch(thread: number): number {
    const { wasm, stack, heap } = this;
    const callee = stack.callee(thread);
    if (callee === COLLECT || !callee) {
      stack.release(thread);
      return 0;
    }
    heap.isCapped = false;
    this.current = thread;
    let count: number | undefined;
    try {
      count = this.answer(thread, callee);
    } catch (thrown) {
      if (!(thrown instanceof ScriptError) || thrown.halts || thrown.internal) this.abandon(thrown);
      this.raised = thrown instanceof LevelError ? thrown : undefined;
      const { file, line } = thrown.file === "" ? this.place : thrown;
      stack.push(thread, `${file}:${line}: ${thrown.reason}`);
    }
    heap.isCapped = true;
    this.current = this.worker;
    return count ?? wasm._lua_error(thread);
  }

  private answer(thread: number, callee: HostFunction): number {
    const { wasm, stack } = this;
    charge(CALL_COST);
    const args: LuaValue[] = [];
    for (let index = 1, top = wasm._lua_gettop(thread); index <= top; index++) args.push(stack.read(thread, index));
    const results = callee(args);
    if (callee === this.options.metamethods.__newindex) stack.reweigh(thread);
    for (const result of results) stack.push(thread, result);
    if (this.isOverCap()) {
      stack.push(thread, this.collect);
      wasm._lua_callk(thread, 0, 0, 0, 0);
      if (this.isOverCap()) throw new LevelError("limit", this.outOfMemory);
    }
    return results.length;
  }

  private isOverCap(): boolean {
    return this.heap.used + this.stack.heldBytes > this.heap.cap;
  }
}
