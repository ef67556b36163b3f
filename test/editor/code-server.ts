// code-server is VS Code in a browser. It is large, so it is installed into a cache and is no dependency.
import { execFileSync, execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { eventually, folderWith, ROOT } from "../support/cli.js";

const VERSION = "4.100.3";
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "ssc", `code-server-${VERSION}`);
const PACKAGE = join(CACHE, "node_modules/code-server");
const ENTRY = join(PACKAGE, "out/node/entry.js");
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.tips.enabled": false,
  "editor.minimap.enabled": false,
  "editor.wordBasedSuggestions": "off",
  "files.autoSave": "off",
  "files.hotExit": "off",
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "remote.autoForwardPorts": false,
  "security.workspace.trust.startupPrompt": "never",
  // So that a terminal's text is in the page.
  "terminal.integrated.gpuAcceleration": "off",
};

export function mochaGlobalSetup() {
  const done = join(CACHE, "installed");
  if (existsSync(done)) return;
  console.log(`Installing code-server ${VERSION} into ${CACHE}. This happens once.`);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, "package.json"), '{ "private": true }');
  const npm = (args, cwd) => execSync(`npm ${args}`, { cwd, stdio: ["ignore", "ignore", "inherit"] });
  const quietly = "--ignore-scripts --no-audit --no-fund --loglevel=error";
  npm(`install code-server@${VERSION} ${quietly}`, CACHE);
  for (const part of ["lib/vscode", "lib/vscode/extensions"]) npm(`install --omit=dev ${quietly}`, join(PACKAGE, part));
  // Of its native modules, only these two are needed: one to start at all, and one for terminals.
  npm("rebuild argon2 --build-from-source --loglevel=error", CACHE);
  npm("explore node-pty -- node-gyp rebuild --loglevel=error", join(PACKAGE, "lib/vscode"));
  writeFileSync(done, "");
}

/** Starts a VS Code that has nothing but the packed extension. */
export async function startCodeServer({ trusted }) {
  const home = folderWith({ "data/User/settings.json": JSON.stringify(SETTINGS) });
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
  const places = ["--config", "config.yaml", "--user-data-dir", "data", "--extensions-dir", "extensions"].map(
    (argument) => (argument.startsWith("--") ? argument : join(home, argument)),
  );
  const vsix = join(ROOT, "vscode-extension/dist/ssc.vsix");
  execFileSync(process.execPath, [ENTRY, ...places, "--install-extension", vsix], { env, stdio: "pipe" });

  const options = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check"];
  if (trusted) options.push("--disable-workspace-trust");
  const child = spawn(process.execPath, [ENTRY, ...places, ...options], { env });
  const kill = () => child.kill();
  process.once("exit", kill);
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (log += text));
  const address = () => /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1];
  await eventually(address, () => `code-server to start:\n${log}`);
  return {
    url: new URL(address()),
    userFolder: join(home, "data/User"),
    async stop() {
      process.off("exit", kill);
      kill();
      await once(child, "exit");
    },
  };
}
