import assert from "node:assert/strict";
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { CLI, eventually, folderWith, ROOT } from "../support/cli.js";

const USUAL_SERVER = "http://127.0.0.1:8080";

/** Someone who follows one page, in a copy of the examples, with the package installed. */
export class Reader {
  folder = folderWith({ "node_modules/.bin/ssc": `#!/bin/sh\nexec node "${CLI}" "$@"\n` });
  /** Of the widget server that this reader started. Its port is a free one, since 8080 may be someone else's. */
  serverUrl = undefined;
  running: { child: ChildProcess; closed: Promise<unknown> }[] = [];

  constructor() {
    const bin = this.path("node_modules/.bin");
    chmodSync(join(bin, "ssc"), 0o755);
    cpSync(join(ROOT, "examples"), this.path("examples"), { recursive: true });
    symlinkSync(join(ROOT, "lib"), this.path("lib"));
    symlinkSync(ROOT, this.path("node_modules/ssc-toolchain"));
    symlinkSync(join(ROOT, "node_modules/esbuild"), this.path("node_modules/esbuild"));
    const PATH = [bin, dirname(process.execPath), process.env.PATH].join(delimiter);
    this.options = { cwd: this.folder, env: { PATH }, encoding: "utf8", timeout: 50_000 };
  }

  path(name) {
    return join(this.folder, name);
  }

  save(name, text) {
    writeFileSync(this.path(name), text);
  }

  read(name) {
    return readFileSync(this.path(name), "utf8");
  }

  /** Runs a line of sh, and gives its standard output. */
  run(command, wanted = 0) {
    const { status, stdout, stderr } = spawnSync("sh", ["-c", command], this.options);
    assert.equal(status, wanted, `${command}\n${stdout}${stderr}`);
    return stdout;
  }

  runModule(text) {
    assert.ok(this.serverUrl || !text.includes(USUAL_SERVER), "no server has been started");
    this.save("snippet.mjs", text.replaceAll(USUAL_SERVER, this.serverUrl));
    return this.run("node snippet.mjs");
  }

  /** Starts a command that goes on until it is stopped, and gives what it has printed once it is ready. */
  async start(command) {
    const child = spawn("sh", ["-c", `exec ${command}`], this.options);
    this.running.push({ child, closed: once(child, "close") });
    let [stdout, stderr] = ["", ""];
    child.stdout.on("data", (text) => (stdout += text));
    child.stderr.on("data", (text) => (stderr += text));
    await eventually(() => /(http:|Watching).*\n/.test(stdout) || child.exitCode !== null);
    assert.equal(child.exitCode, null, `${command}\n${stdout}${stderr}`);
    return stdout;
  }

  /** Types a command. Its comment may say `writes PATH` or `prints URL`, which must then be so. */
  async type(command, comment) {
    const stdout = await this.outputOf(command);
    const [, written] = /\bwrites (\S+[./]\w+)/.exec(comment) ?? [];
    const [, url] = /\bprints (http\S+)/.exec(comment) ?? [];
    if (written) assert.ok(existsSync(this.path(written)), `${command} did not write ${written}`);
    if (url) assert.equal(stdout.replace(this.serverUrl, USUAL_SERVER).trim(), url);
  }

  async outputOf(command) {
    if (command === "npm start") return this.run(JSON.parse(readFileSync(join(ROOT, "package.json"))).scripts.start);
    if (command.endsWith("play.mjs")) return this.run(`${command} ${this.serverUrl ?? assert.fail("no server")}`);
    if (!/^ssc (serve|preview) /.test(command))
      return command.includes("--watch") ? this.start(command) : this.run(command);
    const stdout = await this.start(`${command} --port 0`);
    const [url] = /http:\S+/.exec(stdout);
    if (command.startsWith("ssc serve")) this.serverUrl = url;
    else assert.equal((await fetch(`${url}playable`)).status, 200);
    return stdout;
  }

  async leave() {
    for (const { child } of this.running) child.kill();
    for (const { closed } of this.running) await closed;
  }
}
