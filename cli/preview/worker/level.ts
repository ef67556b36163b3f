// The worker of a Warp Factory level.
import { warpFactoryApi } from "../../../compiler/libraries/warp-factory/index.js";
import { serveThePage } from "../../../hosts/preview/runner.js";
import { memoryFiles, openLevel } from "../../../hosts/warp-factory/index.js";
import { playbackOf } from "./playback.js";

/** Lua's WebAssembly as a `data:` URL, which the build fills in. */
declare const LUA_WASM: string;

function bytesOf(base64: string): Uint8Array {
  return Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
}

serveThePage(async (setup, options) => {
  const files = memoryFiles(setup.files.map(([path, content]) => [path, bytesOf(content)]));
  const { memory, ...limits } = setup.limits;
  const level = await openLevel({ files, api: warpFactoryApi, wasm: LUA_WASM, memory });
  return playbackOf(level.start, { ...setup, limits }, options);
});
