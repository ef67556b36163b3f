import { createContext, Script } from "node:vm";
import type { Watchdog } from "../../hosts/warp-factory/context.js";

const LONGEST_TIMEOUT = 2 ** 31 - 1;
const scope = createContext({ action: undefined });
const call = new Script("action()");

/** `vm`'s timeout is the one way to stop WebAssembly that never returns, short of a worker. */
export const watchdog: Watchdog = (milliseconds, action) => {
  scope.action = action;
  try {
    call.runInContext(scope, { timeout: Math.min(LONGEST_TIMEOUT, Math.ceil(milliseconds)), displayErrors: false });
    return true;
  } catch (error) {
    // The error comes from the other context, so it is no instance of this one's `Error`.
    if ((error as { code?: unknown } | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
    throw error;
  } finally {
    scope.action = undefined;
  }
};
