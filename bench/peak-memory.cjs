// Loaded before a program, it prints the most memory that the process held, in kB, as its last line.
const { writeSync } = require("node:fs");
const { isMainThread } = require("node:worker_threads");

if (isMainThread) process.on("exit", () => writeSync(1, `\npeak ${process.resourceUsage().maxRSS}`));
