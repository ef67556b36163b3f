import { stderr } from "./output.js";

const QUIET_MILLISECONDS = 250;
const REDRAW_MILLISECONDS = 80;
const BAR_CELLS = 24;

/** A one-line bar on a terminal, shown only once the work has proved to be long. */
export class Progress {
  private nextDraw = performance.now() + QUIET_MILLISECONDS;
  private done = 0;
  private visible = false;

  constructor(
    private readonly label: string,
    private readonly total: number,
  ) {}

  advance(count = 1): void {
    this.done = Math.min(this.done + count, this.total);
    if (!stderr.isTerminal || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MILLISECONDS;
    const filled = Math.round((this.done / this.total) * BAR_CELLS);
    stderr.write(`\r${this.label} ${"█".repeat(filled)}${"░".repeat(BAR_CELLS - filled)} ${this.done}/${this.total}`);
    this.visible = true;
  }

  clear(): void {
    if (this.visible) stderr.write("\r\x1b[K");
    this.visible = false;
  }
}
