import type { StoredValue } from "../../../runtime/core/api.js";
import type { Stored } from "../protocol.js";

const VERSION = 1;

interface Saved {
  readonly version: number;
  readonly scripts: readonly (readonly [file: string, values: readonly (readonly [string, StoredValue])[]])[];
}

// JSON has no NaN or infinities.
function encode(_key: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? { number: String(value) } : value;
}

function decode(_key: string, value: unknown): unknown {
  return value instanceof Object && "number" in value ? Number(value.number) : value;
}

/** What scripts store, kept by the browser. Where it cannot be kept, it lasts as long as the page. */
export class BrowserStorage {
  values: Stored = new Map();
  /** Why nothing is being kept, if that is so. */
  trouble: string | undefined;

  constructor(private readonly key: string) {
    this.attempt("what the script stored earlier cannot be read, and was left as it is", () => {
      const text = localStorage.getItem(key);
      if (text === null) return;
      const { version, scripts } = JSON.parse(text, decode) as Saved;
      if (version !== VERSION) throw new Error("Another version");
      this.values = new Map(scripts.map(([file, values]) => [file, new Map(values)]));
    });
  }

  save(values: Stored): void {
    this.values = values;
    if (this.trouble !== undefined) return;
    const saved: Saved = { version: VERSION, scripts: Array.from(values, ([file, own]) => [file, [...own]]) };
    this.attempt("the browser refused to store more", () =>
      localStorage.setItem(this.key, JSON.stringify(saved, encode)),
    );
  }

  forget(): void {
    [this.values, this.trouble] = [new Map(), undefined];
    this.attempt("the browser refused its storage", () => localStorage.removeItem(this.key));
  }

  private attempt(cause: string, action: () => void): void {
    try {
      action();
    } catch {
      this.trouble = `${cause}; what it stores now lasts only until the page is closed`;
    }
  }
}
