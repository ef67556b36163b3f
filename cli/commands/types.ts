import { join, resolve } from "node:path";
import { printable } from "../../compiler/core/code-frame.js";
import { plural } from "../../compiler/core/diagnostics.js";
import { Exit, UsageError } from "../errors.js";
import { shownPath, writeAtomically } from "../io/files.js";
import { jsonLine, stdout } from "../io/output.js";
import { luaDefinitions } from "../levels/definitions.js";
import { LEVEL_PLATFORM, namesLevels } from "../levels/detect.js";
import { type CommonFlags, settingsFor } from "../project/settings.js";

export interface TypesFlags extends CommonFlags {
  readonly out?: string;
}

export async function types(platform: string, flags: TypesFlags): Promise<Exit> {
  // Wrong options are refused here as in every command.
  await settingsFor(process.cwd(), flags);
  if (!namesLevels(platform))
    throw new UsageError(`there are no definition files for \`${platform}\`; choose ${LEVEL_PLATFORM}`);
  const folder = resolve(flags.out ?? join("types", LEVEL_PLATFORM));
  const files = Object.entries(luaDefinitions());
  for (const [name, text] of files) writeAtomically(join(folder, name), text);
  stdout.line(`Wrote ${plural(files.length, "file")} to ${printable(shownPath(folder))}.`);
  stdout.line("If that is outside your editor's workspace, put this in .luarc.json:");
  stdout.line(`  ${jsonLine({ "runtime.version": "Lua 5.4", "workspace.library": [shownPath(folder)] })}`);
  return Exit.Success;
}
