import { fstatSync, write, writeSync } from "node:fs";
import { type Paint, printableLine } from "../../compiler/core/code-frame.js";
import { escapeUnit } from "../../compiler/core/javascript.js";
import type { Palette } from "../../hosts/terminal/ansi.js";
import { Exit } from "../errors.js";
import { causeOf, errorCode, orNothing } from "./files.js";

const FULL_BUFFER = 32_768;
/** Past this, a line is written at once, whoever has to wait. */
const LARGEST_BUFFER = 8 * FULL_BUFFER;
/** The reader has had enough, as `head` does, or the terminal has gone. */
const CLOSED = new Set(["EPIPE", "ECONNRESET", "EOF", "EIO"]);
const STYLES = { error: "1;31", warning: "1;33", strong: "1", faint: "2", good: "32" };

/** `node:tty` brings all of Node's networking with it, so it is asked only about what could be a terminal. */
export function isTerminal(descriptor: number): boolean {
  const isDevice = process.platform === "win32" || orNothing(() => fstatSync(descriptor).isCharacterDevice());
  return isDevice === true && process.getBuiltinModule("node:tty").isatty(descriptor);
}

function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A standard stream that waits for its reader, so that a busy script cannot flood memory. */
class Output {
  readonly isTerminal: boolean;
  /** Its reader has gone, so what is written now is dropped. */
  isClosed = false;
  /** Whether the process ends with standard output. A command that has a verdict to reach, or something to save, turns this off. */
  endsProcess = true;
  private readonly colored: boolean;
  private pending = "";

  constructor(private readonly descriptor: number) {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    this.isTerminal = isTerminal(descriptor) && TERM !== "dumb";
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

  get isFull(): boolean {
    return this.pending.length > FULL_BUFFER;
  }

  /** Writes a line, which may wait for the next `flush`. */
  queue(line: string): void {
    this.append(`${line}\n`);
  }

  /** The same for a part of a line. */
  append(text: string): void {
    this.pending += text;
    if (this.pending.length > LARGEST_BUFFER) this.flush();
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
    const bytes = this.take();
    for (let written = 0; written < bytes.length && !this.isClosed;) {
      try {
        written += writeSync(this.descriptor, bytes, written);
      } catch (error) {
        this.onFailure(error);
      }
    }
  }

  /** Like `flush`, but a signal can be heard while it waits for a slow reader. */
  async drain(): Promise<void> {
    const bytes = this.take();
    for (let written = 0; written < bytes.length && !this.isClosed;) {
      written += await new Promise<number>((resolve) =>
        write(this.descriptor, bytes, written, (error, count) => {
          if (error) this.onFailure(error);
          resolve(error ? 0 : count);
        }),
      );
    }
  }

  private take(): Buffer {
    const text = this.pending;
    this.pending = "";
    if (text === "" || process.platform !== "win32" || !this.isTerminal) return Buffer.from(text);
    // A Windows console needs Node's own translation of text and escapes.
    (this === stdout ? process.stdout : process.stderr).write(text);
    return Buffer.alloc(0);
  }

  private onFailure(error: unknown): void {
    if (errorCode(error) === "EAGAIN") return pause(1);
    this.isClosed = true;
    if (this === stdout && !CLOSED.has(errorCode(error) ?? "")) {
      printProblem(`cannot write the output: ${causeOf(error)}`);
      process.exit(Exit.Usage);
    }
    // Not at once: a command that was printing its last words still gets to set its exit status.
    if (this === stdout && this.endsProcess) setImmediate(() => process.exit());
  }
}

export const stdout: Output = new Output(1);
export const stderr: Output = new Output(2);
export type { Output };

export function printProblem(message: string): void {
  stderr.line(`${stderr.paint("error", "error")}: ${printableLine(message)}`);
}

/** JSON on one line, with nothing in it that a terminal or a line reader would act on. */
export function jsonLine(value: unknown): string {
  return JSON.stringify(value).replaceAll(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escapeUnit);
}
