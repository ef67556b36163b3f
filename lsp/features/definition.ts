import type { Location } from "vscode-languageserver";
import { isSymbol } from "../../compiler/core/symbols.js";
import { targetsAt } from "../occurrences.js";
import type { Script } from "../view.js";
import type { Workspace } from "../workspace.js";

/** A member of a value whose type is unknown leads to each script that has one of that name. */
export async function definition(workspace: Workspace, script: Script, offset: number): Promise<Location[]> {
  return (await targetsAt(workspace, script, offset)).flatMap(([target, knower]) =>
    isSymbol(target) ? [knower.other(target.source).locate(target.span)] : [],
  );
}
