import { FAILED_REPLY } from "../../runtime/owscript/start.js";
import { bytesOf, REQUEST_EVENT, requestOf } from "../../runtime/server/openworlds/requests.js";
import { toHex } from "../../runtime/server/openworlds/wire.js";
import type { Fields } from "../io/toml.js";
import type { Assertion, Platform } from "../run/platform.js";
import { blaming } from "../run/scenario.js";
import { differenceOf } from "../testing/difference.js";

function readReplies(fields: Fields): Assertion[] {
  const written = fields.raw("replies");
  if (written === undefined) return [];
  if (!Array.isArray(written))
    return fields.complain("replies", '`replies` must be a list, such as ["00", [{ int = 7 }]]');
  const wanted = written.map((reply) =>
    reply === FAILED_REPLY ? FAILED_REPLY : toHex(blaming(fields, "replies", () => bytesOf(reply))),
  );
  return [
    (_script, trace) => {
      const given = trace.flatMap((entry) =>
        entry.type === "call" && entry.op === "reply" ? entry.args.slice(-1) : [],
      );
      return differenceOf("the replies differ", wanted, given);
    },
  ];
}

export const platform: Platform = {
  defaultEvents: [{ name: REQUEST_EVENT }],
  defaultTicks: 0,
  shorthands: [REQUEST_EVENT],
  playsInTerminal: false,
  stateNames: [],
  checkEvent: ({ name, value }) => void requestOf(name, value),
  readAssertions: readReplies,
};
