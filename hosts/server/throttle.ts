/** Counts failures by key, within a window that starts at the first. */
export class Throttle {
  private readonly counts = new Map<string, { count: number; readonly until: number }>();

  constructor(
    private readonly limit: number,
    private readonly window: number,
  ) {}

  /** The milliseconds until the key may try again; 0 if it may now. */
  wait(key: string, now: number): number {
    const entry = this.counts.get(key);
    return entry && entry.count >= this.limit ? Math.max(0, entry.until - now) : 0;
  }

  fail(key: string, now: number): void {
    const entry = this.counts.get(key);
    if (entry && entry.until > now) entry.count++;
    else this.counts.set(key, { count: 1, until: now + this.window });
  }

  forgive(key: string): void {
    this.counts.delete(key);
  }

  sweep(now: number): void {
    for (const [key, { until }] of this.counts) if (until <= now) this.counts.delete(key);
  }
}
