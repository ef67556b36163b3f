import type { Script } from "../../runtime/core/api.js";
import { FRAMES_PER_SECOND } from "../../runtime/stonescript/game/state.js";
import { type Palette, RESET, ScreenDiffer } from "./ansi.js";
import { type Control, InputDecoder, KeyHolder } from "./input.js";

export interface Terminal {
  readonly columns: number;
  readonly rows: number;
  readonly palette: Palette;
  write(text: string): void;
}

export interface Session {
  readonly script: Script;
  /** Runs one frame. */
  step(): void;
}

/** The other screen, no cursor, no wrapping, and mouse reports in SGR form. */
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?1000h\x1b[?1003h\x1b[?1006h";
const LEAVE = `${RESET}\x1b[?1006l\x1b[?1003l\x1b[?1000l\x1b[?7h\x1b[?25h\x1b[?1049l`;
const FRAME_MILLISECONDS = 1000 / FRAMES_PER_SECOND;
const NOTICE_FRAMES = 5 * FRAMES_PER_SECOND;
const HELP = "arrows Enter Z X C 1 2 · p pause · r restart · q quit";

/** Plays a script in a terminal: the picture above, and one row for the status and errors below it. */
export class Player {
  /** Resolves when the user quits. */
  readonly finished: Promise<void>;
  private finish = (): void => {};
  private readonly differ: ScreenDiffer;
  private readonly decoder = new InputDecoder();
  private readonly keys = new KeyHolder((event, key) => this.session.script.send(event, key));
  private session: Session;
  private paused = false;
  private notice: { readonly text: string; readonly isError: boolean; framesLeft: number } | undefined;
  private shownStatus = "";
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly terminal: Terminal,
    private readonly newSession: () => Session,
  ) {
    this.differ = new ScreenDiffer(terminal.palette);
    this.finished = new Promise((resolve) => (this.finish = resolve));
    this.session = newSession();
  }

  open(): void {
    this.terminal.write(ENTER);
    let due = performance.now();
    const loop = (): void => {
      const now = performance.now();
      // A late frame is not made up for: the game slows down rather than jumps.
      due = Math.max(due + FRAME_MILLISECONDS, now);
      this.timer = setTimeout(loop, due - now);
      this.keys.releaseStale(now);
      if (!this.paused) this.step();
      this.draw();
    };
    loop();
  }

  /** Gives the terminal back as it was. It is safe to call twice. */
  close(): void {
    if (this.timer === undefined) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.terminal.write(LEAVE);
    this.finish();
  }

  restart(): void {
    this.notice = undefined;
    this.paused = false;
    this.session = this.newSession();
  }

  /** Shows a line of plain text in the status row for a while. A passing remark does not hide an error. */
  announce(text: string, isError: boolean, frames = NOTICE_FRAMES): void {
    if (isError || !this.notice?.isError) this.notice = { text, isError, framesLeft: frames };
  }

  receive(chunk: string): void {
    for (const gesture of this.decoder.decode(chunk)) {
      if (gesture.kind === "control") this.control(gesture.control);
      else if (gesture.kind === "key") this.keys.press(gesture.key, performance.now());
      else this.session.script.send(gesture.kind, gesture);
    }
  }

  private control(control: Control): void {
    if (control === "quit") this.close();
    if (control === "restart") this.restart();
    if (control === "pause") this.paused = !this.paused;
    if (control === "step") {
      this.paused = true;
      this.step();
    }
  }

  private step(): void {
    if (this.session.script.halted) return;
    if (this.notice && --this.notice.framesLeft <= 0) this.notice = undefined;
    this.session.step();
  }

  private draw(): void {
    const { columns, rows, palette } = this.terminal;
    const { script } = this.session;
    const picture = this.differ.update(script.screen, columns, rows - 1);
    const state = script.halted ? "stopped · " : this.paused ? `paused at ${script.ticks} · . step · ` : "";
    const text = Array.from(state + (this.notice?.text ?? HELP))
      .slice(0, columns)
      .join("");
    const style = palette === "none" ? "" : this.notice?.isError ? "\x1b[1;31m" : "\x1b[2m";
    const status = `\x1b[${Math.min(rows, script.screen.height + 1)};1H\x1b[2K${style}${text}${RESET}`;
    const output = picture + (status === this.shownStatus && !picture.includes("\x1b[2J") ? "" : status);
    this.shownStatus = status;
    if (output !== "") this.terminal.write(output);
  }
}
