import { readFileSync } from "node:fs";
import { join } from "node:path";
import { warpFactoryApi } from "../../../compiler/libraries/warp-factory/index.js";
import { memoryFiles, openLevel } from "../../../hosts/warp-factory/index.js";
import { ROOT } from "../../support/cli.js";

/** A PNG whose header claims this size. */
export function png(width, height) {
  const bytes = readFileSync(join(ROOT, "examples/warp-factory/tally/crate.png"));
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  return bytes;
}

/** Starts a level that is held in memory. */
export async function level(setup, { files = {}, memory, watchdog, ...options } = {}) {
  const all = memoryFiles(Object.entries({ "setup.lua": setup, "a.png": png(48, 20), ...files }));
  const { start } = await openLevel({ files: all, api: warpFactoryApi, memory, watchdog });
  const trace = [];
  const script = start({ ...options, onTrace: (entry) => trace.push(entry) });
  const ofType = (type) => trace.filter((entry) => entry.type === type);
  return {
    script,
    start,
    trace,
    /** Output, with any errors among it. */
    get lines() {
      return trace.flatMap((entry) =>
        entry.type === "error" ? `${entry.phase} ${entry.file}:${entry.line}: ${entry.message}` : (entry.text ?? []),
      );
    },
    get calls() {
      return ofType("call").map(({ op, args }) => [op, ...args]);
    },
    get texts() {
      return script.scene.nodes.flatMap((node) => node.text ?? []);
    },
    node: (test) => script.scene.nodes.find(typeof test === "string" ? (node) => node.text === test : test),
  };
}

/** A level whose one user script is `user.lua`. */
export function userSide(source, { setup = "", ...options } = {}) {
  return level(`${setup} builder:add_user_script(builder:open_text("user"))`, {
    files: { "user.lua": source },
    ...options,
  });
}

export function areaOf({ x, y, width, height }) {
  return [x, y, width, height].map((number) => Math.round(number * 100) / 100);
}
