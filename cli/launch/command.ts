#!/usr/bin/env node
import type * as Main from "../main.js";
import { Chunks } from "./chunks.js";

const { main } = new Chunks(__filename, require).require("./main.js") as typeof Main;
void main(process.argv.slice(2));
