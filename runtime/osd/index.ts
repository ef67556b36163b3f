// ScriptedOSD, for a script in any language: `host.use(osdFunctions)` gives the calls.
export { osdBridge } from "./bridge.js";
export { type OsdFunction, osdFunctions } from "./functions.js";
export type { Item, Layout } from "./layout.js";
export { type Osd, osdOf } from "./osd.js";
export { type Summary, summaryOf } from "./summary.js";
