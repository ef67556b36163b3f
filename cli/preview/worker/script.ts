// The worker of a compiled script. The script's bundle is put before this one.
import { serveThePage } from "../../../hosts/preview/runner.js";
import type { ScriptModule } from "../../run/link.js";
import { playbackOf } from "./playback.js";

declare const sscScript: ScriptModule;

serveThePage((setup, options) => Promise.resolve(playbackOf(sscScript.start, setup, options)));
