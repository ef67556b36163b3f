export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Gives the event loop a turn, in which a signal that is being held back is heard. */
export function heedSignals(): Promise<void> {
  // The first may run before the loop has polled again.
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

/**
 * Ctrl-C and the like end the process at once, wherever it is. During `work` they do so only where it waits,
 * and after `tidy`. Work that is long must therefore call `heedSignals` often.
 */
export async function holdingSignals<Result>(
  work: () => Result | Promise<Result>,
  tidy?: () => void | Promise<void>,
): Promise<Result> {
  function release(): void {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
  async function end(signal: NodeJS.Signals): Promise<void> {
    try {
      await tidy?.();
    } finally {
      release();
      // A shell can tell from this, and not from an exit status, that the user wants its loop to stop too.
      process.kill(process.pid, signal);
    }
  }
  function onSignal(signal: NodeJS.Signals): void {
    void end(signal);
  }

  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await work();
  } finally {
    await heedSignals();
    release();
  }
}
