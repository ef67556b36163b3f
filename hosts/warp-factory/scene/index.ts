import type { Scene } from "../../../runtime/core/api.js";
import type { Level } from "../level.js";
import { HEIGHT, WIDTH } from "./draw.js";
import { drawInterface } from "./interface.js";
import { drawWorld } from "./world.js";

/** Runs no Lua: the overlays are those of the last frame. */
export function sceneOf(level: Level): Scene {
  const size = { width: WIDTH, height: HEIGHT };
  const { lower, upper } = level.overlays;
  const backdrop = { kind: "box", id: "backdrop", x: 0, y: 0, ...size, fill: "#0e121a" } as const;
  return { ...size, nodes: [backdrop, ...drawWorld(level), ...lower, ...drawInterface(level), ...upper] };
}
