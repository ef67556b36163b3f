import type * as ThreadMain from "../build/thread-main.js";
import { Chunks } from "./chunks.js";

const { helpBuild } = new Chunks(__filename, require).require("./thread-main.js") as typeof ThreadMain;
void helpBuild();
