import type { Library } from "../libraries/signature.js";
import type { CodeDescription, Finding } from "./diagnostics.js";
import type { Links } from "./links.js";
import type { SourceFile } from "./source.js";
import type { SymbolTable } from "./symbols.js";
import type { CodeLine } from "./writer.js";

export interface SyntaxTree {
  readonly source: SourceFile;
  readonly findings: readonly Finding[];
}

export interface Analysis {
  readonly source: SourceFile;
  /** The parser's and the checker's, in any order. */
  readonly findings: readonly Finding[];
  /** The scripts that this one imports. */
  readonly dependencies: readonly SourceFile[];
  /** Built on demand: a build has no use for it. */
  symbols(): SymbolTable;
}

export interface ParseContext {
  /** How deep brackets, and blocks, may nest. */
  readonly maxNesting: number;
  /** How many words and signs a file may have. By default, as many as the heap holds. */
  readonly maxTokens?: number;
}

export interface AnalysisContext<Tree extends SyntaxTree> {
  /** Libraries of other platforms that the user means to call. */
  readonly libraries: readonly string[];
  /** Whether a file with errors is still turned into code, as it is for `ssc run`. */
  readonly tolerant: boolean;
  /** Whether inferred types may choose faster code. The trace must be the same either way, which tests hold it to. */
  readonly specialize: boolean;
  /** The tree of the script that a path names. The path starts at a root, and the language's extensions are tried. */
  load(path: string): Tree | undefined;
  /** The scripts in the same folder as a path, without their extensions, for "did you mean". */
  neighbours(path: string): readonly string[];
}

export interface ExportedFunction {
  readonly name: string;
  /** `type` and `result` are TypeScript, in which `Value` is any value that a script can hold. */
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
  readonly result: string;
}

/** A module's code without its imports and exports. It declares `$definition` and `$start`. */
export interface GeneratedCode {
  readonly source: SourceFile;
  readonly lines: readonly CodeLine[];
  readonly links: Links;
  readonly functions: readonly ExportedFunction[];
}

/** All that the command line and the editor know of a language. */
export interface Language<Tree extends SyntaxTree = SyntaxTree, Model extends Analysis = Analysis> {
  readonly name: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** The file that stands for a folder when the folder is run. */
  readonly folderEntry?: string;
  /** The libraries of its own platform. */
  readonly libraries: readonly Library[];
  readonly codes: Readonly<Record<string, CodeDescription>>;
  /** Whether its platform runs the good lines of a script that has bad ones. */
  readonly runsDespiteErrors: boolean;
  parse(source: SourceFile, context: ParseContext): Tree;
  analyze(tree: Tree, context: AnalysisContext<Tree>): Model;
  generate(model: Model): GeneratedCode;
}
