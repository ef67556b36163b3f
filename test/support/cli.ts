import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "lib/cli.cjs");

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "ssc-test-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds these files, and is removed when the tests end. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function node(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
  return { status, stdout, stderr };
}

/** Runs the built command. */
export function ssc(cwd, ...args) {
  return node(cwd, CLI, ...args);
}

export function jsonLines(text) {
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** Waits for a condition. The deadline only keeps a broken test from hanging. */
export async function eventually(condition, describe = () => String(condition)) {
  const deadline = Date.now() + 30_000;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for: ${describe()}`);
    await sleep(20);
  }
}

/** Starts the built command, for one that runs until it is stopped. */
export function startSsc(cwd, ...args) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd });
  const closed = new Promise((resolve) => child.once("close", (status, signal) => resolve({ status, signal })));
  let unread = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (unread += text));
  return {
    child,
    closed,
    /** Gives the match, and forgets the output up to its end. */
    async waitFor(pattern) {
      await eventually(
        () => pattern.test(unread),
        () => `${pattern} in:\n${unread}`,
      );
      const match = pattern.exec(unread);
      unread = unread.slice(match.index + match[0].length);
      return match;
    },
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return closed;
    },
  };
}
