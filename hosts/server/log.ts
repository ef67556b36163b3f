import { appendFileSync, renameSync, statSync } from "node:fs";
import { makeFolderOf } from "../folders.js";
import { reasonOf, StartError } from "./refusal.js";

const LONGEST_TEXT = 4096;
const FLUSH_MILLISECONDS = 50;
const FLUSH_LENGTH = 1 << 16;
/** How much waits for a log that cannot be written. */
const MOST_WAITING = 1 << 20;

/** A script's text as one line, with nothing in it that a terminal would act on. */
export function oneLine(text: string): string {
  const shown = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  return shown.replaceAll(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu, (unit) =>
    unit === "\n" ? "\\n" : `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** One widget's log file. Lines are written in batches, and a full file becomes `NAME.log.1`. */
export class Log {
  private pending = "";
  private timer: NodeJS.Timeout | undefined;
  private stamp = { time: 0, text: "" };
  private isFailing = false;

  constructor(
    private readonly path: string,
    private readonly maxBytes: number,
    private readonly onProblem: (problem: string) => void,
  ) {
    try {
      makeFolderOf(path);
      appendFileSync(path, "");
    } catch (error) {
      throw new StartError(`cannot write the log ${path}: ${reasonOf(error)}`);
    }
  }

  write(level: "log" | "error" | "info", text: string): void {
    const time = Date.now();
    if (time !== this.stamp.time) this.stamp = { time, text: new Date(time).toISOString() };
    if (this.pending.length < MOST_WAITING) this.pending += `${this.stamp.text} ${level} ${oneLine(text)}\n`;
    if (!this.isFailing && (level === "error" || this.pending.length > FLUSH_LENGTH)) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), FLUSH_MILLISECONDS);
  }

  /** A log that cannot be written does not fail requests, and is complained of once. Its lines wait for the next try. */
  flush(): void {
    const text = this.pending;
    clearTimeout(this.timer);
    [this.pending, this.timer] = ["", undefined];
    if (text === "") return;
    try {
      makeFolderOf(this.path);
      if ((statSync(this.path, { throwIfNoEntry: false })?.size ?? 0) >= this.maxBytes)
        renameSync(this.path, `${this.path}.1`);
      appendFileSync(this.path, text);
      this.isFailing = false;
    } catch (error) {
      const isNews = !this.isFailing;
      [this.pending, this.isFailing] = [text, true];
      if (isNews) this.onProblem(`cannot write the log ${this.path}: ${reasonOf(error)}`);
    }
  }
}
