import type { Platform } from "../run/platform.js";
import { platform as eldrin } from "./eldrin.js";

/** A project sends its own `startup` events. */
export const platform: Platform = { ...eldrin, defaultEvents: [], defaultTicks: 1 };
