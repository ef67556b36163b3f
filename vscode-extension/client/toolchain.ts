import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { packagePath } from "../../cli/package-root.js";

/** The extension's own copy of `ssc`, and the program behind the Testing view. */
export const CLI = packagePath("lib/cli.mjs");
export const CASES = packagePath("lib/cases.mjs");

/** The editor's own Node, so that none need be installed. On the desktop it is Electron, which must be told to be Node. */
export const NODE = process.execPath;
export const NODE_ENVIRONMENT = { ELECTRON_RUN_AS_NODE: "1" };

export interface Tool {
  readonly child: ChildProcessWithoutNullStreams;
  /** Never rejects. `complaint` is the end of what it wrote to standard error. */
  readonly ended: Promise<{ readonly status: number; readonly complaint: string }>;
  onLine(listener: (line: string) => void): void;
}

const LONGEST_COMPLAINT = 4000;

export function startTool(args: readonly string[], cwd: string, { colored = false } = {}): Tool {
  const env = { ...process.env, ...NODE_ENVIRONMENT, FORCE_COLOR: colored ? "1" : "0" };
  const child = spawn(NODE, args, { cwd, env, windowsHide: true });
  let complaint = "";
  child.stdout.setEncoding("utf8");
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    complaint = (complaint + text).slice(-LONGEST_COMPLAINT);
  });
  // A write fails only once the tool has gone, which `ended` reports.
  child.stdin.on("error", () => undefined);
  return {
    child,
    ended: new Promise((resolve) => {
      child.once("error", ({ message }) => resolve({ status: 1, complaint: message }));
      child.once("close", (status) => resolve({ status: status ?? 1, complaint: complaint.trim() }));
    }),
    onLine: (listener) => void createInterface({ input: child.stdout }).on("line", listener),
  };
}
