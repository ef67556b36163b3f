import type { Bridge } from "../core/bridge.js";
import type { Host } from "../core/host.js";
import { osdFunctions } from "./functions.js";
import { osdOf } from "./osd.js";
import { summaryOf } from "./summary.js";

export function osdBridge(host: Host): Bridge {
  const osd = host.use(osdOf);
  osd.ticksPerSecond = host.ticksPerSecond;
  host.attachments.push({ getState: (name) => (name === "osd" ? summaryOf(osd) : undefined) });
  return host.use(osdFunctions);
}
