import { emitDeclarations } from "./core/declarations.js";
import { type Diagnostic, isError, toDiagnostic } from "./core/diagnostics.js";
import { memoryHost } from "./core/memory-host.js";
import { emitModule } from "./core/module.js";
import { pathToUrl, relativeSpecifier, stemOf } from "./core/paths.js";
import { Program, type Unit } from "./core/program.js";
import { SourceFile } from "./core/source.js";
import { languageNamed, languageOfPath, languages } from "./languages.js";

export type { Diagnostic, Severity } from "./core/diagnostics.js";

/** A script's text, with its path under the script root if it has one. */
export type Source = string | { readonly path: string; readonly text: string };

export interface CompileOptions {
  /** The script's path, when the source is plain text. */
  readonly path?: string;
  /** By default the path's extension decides, and text without a path is Stonescript. */
  readonly language?: string;
  /** The scripts that it may import, by path under the root. */
  readonly files?: Readonly<Record<string, string>>;
  /** Libraries of other platforms that it means to call. */
  readonly libraries?: readonly string[];
  readonly maxNesting?: number;
  readonly maxTokens?: number;
}

export interface CompiledModule {
  /** An ES module. It imports `ssc-toolchain/runtime/*`, and other scripts as the `.mjs` files at their paths. */
  readonly code: string;
  /** A source map, as JSON. */
  readonly map: string;
  /** The text of its `.d.mts` file. */
  readonly types: string;
  /** The paths of the scripts that it imports. */
  readonly imports: readonly string[];
}

export interface Compilation {
  readonly diagnostics: readonly Diagnostic[];
  /** Missing if the script has errors. */
  readonly module: CompiledModule | undefined;
}

function unitOf(source: Source, options: CompileOptions): Unit {
  const given = typeof source === "string" ? options.path : source.path;
  const language =
    options.language === undefined ? languageOfPath(given ?? "main.txt") : languageNamed(options.language);
  if (!language) throw new TypeError(`Set \`language\` to one of: ${languages.map(({ name }) => name).join(", ")}`);
  const file = new SourceFile(
    given ?? `main${language.extensions[0]}`,
    typeof source === "string" ? source : source.text,
  );
  const others = Object.entries(options.files ?? {}).map(([path, text]) => new SourceFile(path, text));
  const { libraries, maxNesting, maxTokens } = options;
  return new Program({ host: memoryHost([...others, file]), libraries, maxNesting, maxTokens }).unit(file, language);
}

export function check(source: Source, options: CompileOptions = {}): Diagnostic[] {
  return unitOf(source, options).findings.map(toDiagnostic);
}

export function compile(source: Source, options: CompileOptions = {}): Compilation {
  const unit = unitOf(source, options);
  const diagnostics = unit.findings.map(toDiagnostic);
  if (diagnostics.some(isError)) return { diagnostics, module: undefined };
  const generated = unit.generate();
  const { path } = generated.source;
  const text = emitModule(generated, {
    runtime: (library) => `ssc-toolchain/runtime/${library}`,
    script: (imported) => relativeSpecifier(path, `${stemOf(imported.path)}.mjs`),
    source: pathToUrl(path.slice(path.lastIndexOf("/") + 1)),
  });
  const imports = Array.from(generated.links.scripts.keys(), (imported) => imported.path);
  return { diagnostics, module: { ...text, types: emitDeclarations(generated, "ssc-toolchain/runtime"), imports } };
}
