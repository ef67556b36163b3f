import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { packagePath } from "../cli/package-root.js";

export const CLI = packagePath("lib/cli.cjs");

/** Extra certificates add a constant to every start of Node, which would flatter any ratio to `node -e 0`. */
export const WITHOUT_CERTIFICATES = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function milliseconds(action: () => void): number {
  const started = performance.now();
  action();
  return performance.now() - started;
}

/** The median time of each action. They take turns, so that a busy moment costs them all alike. */
export function race<Name extends string>(rounds: number, actions: Record<Name, () => void>): Record<Name, number> {
  const entries = Object.entries<() => void>(actions);
  const times = Array.from({ length: rounds }, () => entries.map(([, action]) => milliseconds(action)));
  return Object.fromEntries(
    entries.map(([name], column) => [name, median(times.map((row) => row[column] ?? Number.NaN))]),
  ) as Record<Name, number>;
}

/** Runs Node to its end, and gives its standard output. Any status but those allowed is an error. */
export function runNode(args: readonly string[], allowed: readonly number[] = [0], env = process.env): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    env,
  });
  if (status === null || !allowed.includes(status))
    throw new Error(`node ${args.join(" ")} ended with ${status}:\n${stderr}`);
  return stdout;
}

export interface Usage {
  readonly output: string;
  readonly milliseconds: number;
  /** The most memory that it held. */
  readonly megabytes: number;
}

export function usageOf(args: readonly string[], allowed?: readonly number[]): Usage {
  const started = performance.now();
  const text = runNode(["--require", packagePath("bench/peak-memory.cjs"), ...args], allowed);
  const [output = "", kilobytes] = text.split("\npeak ");
  return { output, milliseconds: performance.now() - started, megabytes: Number(kilobytes) / 1024 };
}

const scratch = mkdtempSync(join(tmpdir(), "ssc-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds these files, and is removed at the end. */
export function scratchFolder(files: Readonly<Record<string, string>> = {}): string {
  const folder = mkdtempSync(join(scratch, "work-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}
