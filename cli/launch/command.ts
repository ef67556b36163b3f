#!/usr/bin/env node
import type * as Main from "../main.js";
import { Chunks } from "./chunks.js";
import { earlyThread } from "./early-thread.js";

const args = process.argv.slice(2);
const thread = earlyThread(args, __filename);
const { main } = new Chunks(__filename, require).require("./main.js") as typeof Main;
void main(args, thread);
