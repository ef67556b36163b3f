import type { Worker } from "node:worker_threads";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import type { BuildFlags } from "./commands/build.js";
import type { CheckFlags } from "./commands/check.js";
import type { PreviewFlags } from "./commands/preview.js";
import type { RunFlags } from "./commands/run.js";
import type { ServeFlags } from "./commands/serve.js";
import type { TypesFlags } from "./commands/types.js";
import type { TestFlags } from "./commands/test.js";
import { Exit, UsageError } from "./errors.js";
import { printProblem, stderr, stdout } from "./io/output.js";
import type { CommonFlags } from "./project/settings.js";

// A command's code is loaded only when it runs, so that each starts as fast as it can.

let earlyThread: Worker | undefined;

function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function integer(text: string): number {
  if (!/^-?\d{1,15}$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

function count(text: string): number {
  if (text.startsWith("-")) throw new InvalidArgumentError("It must be 0 or more.");
  return integer(text);
}

const program = new Command("ssc")
  .description("Check, run, test and compile game scripts without the game.")
  .version(manifest.version)
  .configureOutput({ writeOut: (text) => stdout.write(text), writeErr: (text) => stderr.write(text) })
  .showHelpAfterError("Run `ssc --help` for usage.")
  .exitOverride();

function command(usage: string, description: string): Command {
  return program
    .command(usage)
    .description(description)
    .optionsGroup("Options of every command:")
    .option("--lang <name>", "the language, where the extension does not tell")
    .option("--root <dir>", "where imports start; may be repeated", repeatable)
    .option("--lib <name>", "a library of another platform that is meant to be used; may be repeated", repeatable)
    .option("--limit <name=value>", "change a limit, such as steps=1000000; may be repeated", repeatable)
    .optionsGroup("Options:");
}

function finish(status: Exit): void {
  process.exitCode = status;
}

command("build <paths...>", "compile files or folders to JavaScript modules")
  .option("-o, --out <dir>", "where the modules go", "dist")
  .option("--bundle", "make one self-contained file for each entry")
  .option("--html", "make one page for each entry, which plays it with nothing else")
  .option("--scenario <file>", "with --html, a TOML file of game state, events and a timeline")
  .option("--minify", "make the output small")
  .option("--watch", "build again when a file changes")
  .action(async (paths: string[], flags: BuildFlags) => {
    finish(await (await import("./commands/build.js")).build(paths, flags, earlyThread));
    // All is written by now, and to take the heaps apart would only cost time.
    if (!flags.watch) process.exit();
  });

command("check <paths...>", "report errors and warnings")
  .addOption(new Option("--format <format>", "how to print them").choices(["text", "json"]).default("text"))
  .action(async (paths: string[], flags: CheckFlags) =>
    finish(await (await import("./commands/check.js")).check(paths, flags)),
  );

command("lsp", "start the language server, for an editor")
  .option("--stdio", "speak on standard input and output, which is the only way")
  .option("--clientProcessId <id>", "end when this process does")
  .action(async (flags: CommonFlags) => finish((await import("./commands/lsp.js")).lsp(flags)));

command("run <path>", "run a script; on a terminal, play it")
  .option("--ticks <n>", "how many frames or ticks to run", count)
  .option("--scenario <file>", "a TOML file of game state, events and a timeline")
  .option("--seed <n>", "the seed of random numbers", integer)
  .option("--trace", "print all that happens, as JSON lines")
  .option("--screen", "print the last frame in place of the output")
  .option("--color", "with --screen, print it in colour")
  .option("--screenshot <file.svg>", "save the last frame as a picture")
  .option("--storage <file>", "keep what the script stores in this file")
  .option("--play", "play in the terminal, even if the scenario sets `ticks`")
  .action(async (path: string, flags: RunFlags) => finish(await (await import("./commands/run.js")).run(path, flags)));

command("preview <path>", "show a script, a project or a level on a live page")
  .option("--port <n>", "the port to listen on; 0 picks a free one", count)
  .option("--host <address>", "the address to listen on", "127.0.0.1")
  .option("--allow-host <name>", "also answer to this host name, as behind a proxy; may be repeated", repeatable)
  .option("--editor", "for editors: allow framing, and read unsaved texts from standard input")
  .option("--scenario <file>", "a TOML file of game state, events and a timeline")
  .option("--seed <n>", "the seed of random numbers", integer)
  .action(async (path: string, flags: PreviewFlags) =>
    finish(await (await import("./commands/preview.js")).preview(path, flags)),
  );

command("test [paths...]", "run the cases in *.test.toml files")
  .option("-k, --filter <text>", "run only the cases whose names hold this text")
  .option("--junit <file>", "also write the results as JUnit XML")
  .option("--watch", "run again when a file changes")
  .action(async (paths: string[], flags: TestFlags) =>
    finish(await (await import("./commands/test.js")).test(paths, flags)),
  );

command("serve <dirs...>", "serve OWScript widgets over HTTP")
  .option("--port <n>", "the port to listen on (default: 8080); 0 picks a free one", count)
  .option("--host <address>", "the address to listen on", "127.0.0.1")
  .option("--data <file>", "the database of accounts and stores (default: .ssc/server.db)")
  .option("--logs <dir>", "the folder of the widgets' logs (default: logs, beside the database)")
  .option("--seed <n>", "the seed of random numbers", integer)
  .option("--cors <origin>", "a web origin whose pages may call the server, or *; may be repeated", repeatable)
  .option("--watch", "reload a widget when its files change")
  .action(async (paths: string[], flags: ServeFlags) =>
    finish(await (await import("./commands/serve.js")).serve(paths, flags)),
  );

command("types <platform>", "write definition files for a platform's API, for the Lua language server")
  .option("-o, --out <dir>", "where the files go; types/PLATFORM by default")
  .action(async (platform: string, flags: TypesFlags) =>
    finish(await (await import("./commands/types.js")).types(platform, flags)),
  );

/** `thread` is one that the launcher has started, in case a build has use for it. */
export async function main(args: readonly string[], thread?: Worker): Promise<void> {
  earlyThread = thread;
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      finish(error.exitCode === 0 ? Exit.Success : Exit.Usage);
    } else if (error instanceof UsageError || (error instanceof Error && error.name === "InputError")) {
      printProblem(error.message);
      finish(Exit.Usage);
    } else {
      stderr.line("ssc has a bug: this is not a mistake in your script. Please report it, with the text below.");
      throw error;
    }
  }
}
