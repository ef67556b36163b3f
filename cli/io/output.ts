import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { type Paint, printable } from "../../compiler/core/code-frame.js";
import type { Palette } from "../../hosts/terminal/ansi.js";
import { errorCode } from "./files.js";

const BUFFER_CHARACTERS = 32_768;
const STYLES = { error: "1;31", warning: "1;33", strong: "1", faint: "2", good: "32" };

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A standard stream that is written synchronously, so that a busy script can neither flood memory nor outlive its reader. */
class Output {
  readonly isTerminal: boolean;
  private readonly colored: boolean;
  private pending = "";

  constructor(private readonly descriptor: number) {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    this.isTerminal = isatty(descriptor) && TERM !== "dumb";
    this.colored = FORCE_COLOR ? FORCE_COLOR !== "0" : this.isTerminal && !NO_COLOR;
  }

  /** Apple's Terminal and GNU screen are the common ones without true colour. */
  get palette(): Palette {
    const { COLORTERM, TERM = "", TERM_PROGRAM } = process.env;
    if (!this.colored) return "none";
    return !COLORTERM && (TERM_PROGRAM === "Apple_Terminal" || /^(screen|linux)/.test(TERM)) ? "256" : "true";
  }

  readonly paint = (role: Parameters<Paint>[0] | "good", text: string): string =>
    this.colored ? `\x1b[${STYLES[role]}m${text}\x1b[0m` : text;

  /** Writes a line, which may wait for the next `flush`. */
  queue(line: string): void {
    this.pending += `${line}\n`;
    if (this.pending.length > BUFFER_CHARACTERS) this.flush();
  }

  line(line: string): void {
    this.write(`${line}\n`);
  }

  write(text: string): void {
    if (this === stderr) stdout.flush();
    this.pending += text;
    this.flush();
  }

  flush(): void {
    if (this.pending === "") return;
    const text = this.pending;
    this.pending = "";
    // A Windows console needs Node's own translation of text and escapes.
    if (process.platform === "win32" && this.isTerminal)
      return void (this === stdout ? process.stdout : process.stderr).write(text);
    const bytes = Buffer.from(text);
    for (let written = 0; written < bytes.length;) {
      try {
        written += writeSync(this.descriptor, bytes, written);
      } catch (error) {
        // The reader has had enough, as `head` does, or the terminal has gone.
        if (["EPIPE", "EOF", "EIO"].includes(errorCode(error) ?? "")) process.exit();
        if (errorCode(error) !== "EAGAIN") throw error;
        pause(1);
      }
    }
  }
}

export const stdout: Output = new Output(1);
export const stderr: Output = new Output(2);
export type { Output };

export function printProblem(message: string): void {
  stderr.line(`${stderr.paint("error", "error")}: ${printable(message)}`);
}

/** JSON on one line, with nothing in it that a terminal or a line reader would act on. */
export function jsonLine(value: unknown): string {
  return JSON.stringify(value).replaceAll(
    /[\u007f-\u009f\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
