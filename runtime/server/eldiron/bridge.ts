import type { Bridge } from "../../core/bridge.js";
import type { Host } from "../../core/host.js";
import { commands } from "./commands/index.js";
import { datumOf, toPlain } from "./datum.js";
import { characterOf } from "./start.js";

/** The commands, as given by a bare character in an empty world. */
export function eldironBridge(host: Host): Bridge {
  const self = host.use(characterOf);
  return Object.fromEntries(
    Object.entries(commands).map(([name, command]): [string, Bridge[string]] => [
      name,
      (...args) => {
        const result = command(self, ...args.map((arg) => (typeof arg === "boolean" ? arg : datumOf(arg))));
        return result === undefined || typeof result === "boolean" || Array.isArray(result) ? result : toPlain(result);
      },
    ]),
  );
}
