import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

/** Beside the launchers. It holds the command line in chunks, each a function, with the engine's compiled form of it. */
export const CHUNK_FOLDER = "command";

type Chunk = (module: { exports: object }, require: (name: string) => unknown, launcher: string) => void;

function cacheOf(file: string): Buffer | undefined {
  try {
    return readFileSync(`${file}.cache`);
  } catch {
    // Everyday commands have caches for all their chunks. The others can spare the time.
    return undefined;
  }
}

/**
 * Loads chunks on demand, sooner than Node loads ES modules, which it has no code cache for.
 * The engine ignores a cache that was made by another version of it, or under other flags.
 */
export class Chunks {
  private readonly loaded = new Map<string, object>();
  private readonly scripts = new Map<string, Script>();

  constructor(
    private readonly launcher: string,
    private readonly requirePackage: (name: string) => unknown,
  ) {}

  readonly require = (name: string): unknown => {
    let exports = this.loaded.get(name);
    exports ??= name.startsWith("./") ? this.run(name.slice(2)) : (this.requirePackage(name) as object);
    this.loaded.set(name, exports);
    return exports;
  };

  /** Saves what the engine has compiled so far. */
  writeCaches(): void {
    for (const [file, script] of this.scripts) writeFileSync(`${file}.cache`, script.createCachedData());
  }

  private run(name: string): object {
    const filename = join(dirname(this.launcher), CHUNK_FOLDER, name);
    const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData: cacheOf(filename) });
    this.scripts.set(filename, script);
    const module = { exports: {} };
    (script.runInThisContext() as Chunk)(module, this.require, this.launcher);
    return module.exports;
  }
}
