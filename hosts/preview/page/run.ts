import type { Command, Playable, Reply } from "../protocol.js";

/** On top of the script's own time limit, which stops it wherever it can, and with a line. */
const GRACE_MILLISECONDS = { start: 20_000, later: 2000 };
const LONGEST_TIMER = 2 ** 31 - 1;

interface Order {
  readonly command: Command;
  readonly settle: (refusal: string | undefined) => void;
}

export interface RunListener {
  reply(reply: Reply): void;
  /** The worker has been ended. */
  failure(message: string): void;
}

function isMove(command: Command | undefined): boolean {
  return command?.kind === "send" && command.event.name === "pointerMove";
}

/** One run of a script, in a worker of its own. Commands wait while the worker is busy, and then go together. */
export class Run {
  private readonly url: string;
  private readonly worker: Worker;
  private readonly limit: number;
  private waiting: Order[] = [];
  private sent: Order[] | undefined;
  private watchdog: number | undefined;
  private isEnded = false;

  constructor(
    { code, setup }: Playable,
    private readonly listener: RunListener,
  ) {
    this.limit = setup.limits.milliseconds;
    this.url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
    this.worker = new Worker(this.url);
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    this.worker.onerror = ({ message }) =>
      this.fail(`ssc has a bug, and this is not your script's mistake: ${message}`);
  }

  /** Gives the reason, if the script refuses the command. */
  order(command: Command): Promise<string | undefined> {
    if (this.isEnded) return Promise.resolve(undefined);
    if (isMove(command) && isMove(this.waiting.at(-1)?.command)) this.waiting.pop()?.settle(undefined);
    queueMicrotask(() => this.flush());
    return new Promise((settle) => this.waiting.push({ command, settle }));
  }

  end(): void {
    this.isEnded = true;
    clearTimeout(this.watchdog);
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    URL.revokeObjectURL(this.url);
    for (const { settle } of [...(this.sent ?? []), ...this.waiting.splice(0)]) settle(undefined);
  }

  private flush(): void {
    if (this.sent || this.waiting.length === 0) return;
    [this.sent, this.waiting] = [this.waiting, []];
    const commands = this.sent.map(({ command }) => command);
    const grace = GRACE_MILLISECONDS[commands.some(({ kind }) => kind === "start") ? "start" : "later"];
    this.watchdog = setTimeout(
      () => this.fail(`stopped after ${this.limit} ms in one tick; is this an endless loop?`),
      Math.min(LONGEST_TIMER, this.limit + grace),
    );
    this.worker.postMessage(commands);
  }

  private receive(reply: Reply): void {
    clearTimeout(this.watchdog);
    const orders = this.sent ?? [];
    this.sent = undefined;
    orders.forEach(({ settle }, index) => settle(reply.refusals[index]));
    this.listener.reply(reply);
    this.flush();
  }

  private fail(message: string): void {
    this.end();
    this.listener.failure(message);
  }
}
