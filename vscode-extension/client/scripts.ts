import { basename, dirname, resolve } from "node:path";
import { commands, type TextDocument, Uri, window, workspace } from "vscode";
import { LEVEL_ENTRY } from "../../cli/levels/detect.js";

export const LANGUAGE_IDS: readonly string[] = ["stonescript", "owscript", "eldrin", "universal"];

/** A mistake that the user can put right. A command shows its message. */
export class Refusal extends Error {}

/** Something on disk that `ssc` can run. */
export interface Target {
  readonly path: string;
  /** Where commands run, and so what the paths in their messages start from. */
  readonly cwd: string;
  /** Options that make the command line read it as the editor does. */
  readonly options: readonly string[];
  /** From the setting `ssc.scenario`. */
  readonly scenario: string | undefined;
}

export function isScript({ languageId }: TextDocument): boolean {
  return LANGUAGE_IDS.includes(languageId);
}

export function requireTrust(): void {
  if (!workspace.isTrusted) throw new Refusal("Scripts do not run in a workspace that you have not trusted.");
}

/** The file that a menu named, or else the one being edited. */
export async function chosenDocument(given?: Uri): Promise<TextDocument> {
  const document = given ? await workspace.openTextDocument(given) : window.activeTextEditor?.document;
  if (!document) throw new Refusal("Open a script first.");
  return document;
}

/** Where the language server starts a file's imports. The command line alone would take the file's own folder. */
export async function rootsOf(file: string): Promise<readonly string[]> {
  const disk = new (await import("../../cli/editor/disk.js")).EditorDisk({});
  disk.setFolders((workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath));
  return (await disk.projectOf(file)).roots;
}

export async function targetOf(given?: Uri): Promise<Target> {
  const document = await chosenDocument(given);
  const { uri, languageId } = document;
  if (uri.scheme !== "file") throw new Refusal("Save the script as a file first.");
  const name = basename(uri.fsPath);
  if (!isScript(document) && name !== LEVEL_ENTRY && !/\.eldiron$/i.test(name))
    throw new Refusal(`${name} is not a script. If it is one, choose its language in the status bar.`);
  const cwd = workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? dirname(uri.fsPath);
  const scenario = workspace.getConfiguration("ssc", uri).get("scenario", "");
  const roots = isScript(document) ? await rootsOf(uri.fsPath) : undefined;
  return {
    path: uri.fsPath,
    cwd,
    options: roots ? ["--lang", languageId, ...roots.flatMap((root) => option("root", root))] : [],
    scenario: scenario === "" ? undefined : resolve(cwd, scenario),
  };
}

/** `--name value`, or nothing. */
export function option(name: string, value: string | number | undefined): string[] {
  return value === undefined ? [] : [`--${name}`, String(value)];
}

/** Registers a command whose argument, if it has one, is the file that a menu was opened on. */
export function command(name: string, action: (given?: Uri) => Promise<unknown>): { dispose(): unknown } {
  return commands.registerCommand(`ssc.${name}`, async (given: unknown) => {
    await explainingRefusal(() => action(given instanceof Uri ? given : undefined));
  });
}

export async function explainingRefusal<Result>(action: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    void window.showWarningMessage(error.message);
    return undefined;
  }
}
