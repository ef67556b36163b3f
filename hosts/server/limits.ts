import type { Limits } from "../../runtime/core/api.js";
import { WIDGET_LIMITS } from "../../runtime/server/openworlds/settings.js";

/** The budget of one request. It is tighter than that of `ssc run`, because other requests wait meanwhile. */
export const REQUEST_BUDGET: Limits = {
  steps: 10_000_000,
  milliseconds: 1000,
  callDepth: 1000,
  stringLength: 1_000_000,
  collectionSize: 200_000,
};

/** Times are in milliseconds. */
export const SERVER_LIMITS = {
  ...WIDGET_LIMITS,
  requestMemory: 256 << 20,
  bodyBytes: 1 << 17,
  logBytes: 8 << 20,
  sessionLife: 24 * 3_600_000,
  sessionsOfUser: 1000,
  /** Failed logins within `loginWindow`, from one address: for one name, and for all names. */
  loginFailures: 5,
  addressFailures: 100,
  loginWindow: 60_000,
};
export type ServerLimits = Readonly<typeof SERVER_LIMITS>;
