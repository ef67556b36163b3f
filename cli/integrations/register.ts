// `node --import ssc-toolchain/register app.mjs` lets the program import scripts as they are.
import { register } from "node:module";

register("./loader.js", import.meta.url);
