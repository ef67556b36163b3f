export interface Target {
  readonly atMost?: number;
  readonly atLeast?: number;
}

/** What a file in `bench/suites` is given. */
export interface Bench {
  /** A folder of real Stonescript, if one was named. */
  readonly corpus: string | undefined;
  /** Prints one figure, and holds it to its target. */
  figure(label: string, value: number, detail: string, target?: Target): void;
  note(text: string): void;
}

export interface Suite {
  readonly title: string;
  run(bench: Bench): void | Promise<void>;
}
