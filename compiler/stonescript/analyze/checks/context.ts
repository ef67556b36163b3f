import type { Reporter } from "../../../core/diagnostics.js";
import type { Expr, Resolution } from "../model.js";
import type { Types } from "../types.js";

export interface CheckContext {
  readonly resolution: Resolution;
  readonly types: Types;
  readonly reporter: Reporter;
  /** Unquoted text that has been reported, or that its place shows to be meant. */
  readonly settled: Set<Expr>;
  /** Words in places that want text. */
  readonly welcome: Set<Expr>;
}
