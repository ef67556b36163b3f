import { type Finding, isError } from "./diagnostics.js";
import type { Analysis, GeneratedCode, Language, SyntaxTree } from "./language.js";
import type { SourceFile } from "./source.js";

/** Where imported scripts come from. It gives the same object for a file until the file changes. */
export interface SourceHost {
  /** The file at a path under the roots, matched in any case. The path has `/` between folders and no `..`. */
  find(path: string): SourceFile | undefined;
  /** The names of the files in a folder under the roots. A host that is asked often gives the same array again. */
  list(folder: string): readonly string[];
}

export interface ProgramOptions {
  readonly host: SourceHost;
  readonly libraries?: readonly string[];
  readonly tolerant?: boolean;
  readonly specialize?: boolean;
  readonly maxNesting?: number;
  readonly maxTokens?: number;
  /** Keeps each unit, and gives it again while nothing that it depends on has changed. */
  readonly incremental?: boolean;
}

/** One script, parsed and checked. */
export interface Unit {
  readonly language: Language;
  readonly analysis: Analysis;
  /** In source order. */
  readonly findings: readonly Finding[];
  generate(): GeneratedCode;
}

export const DEFAULT_MAX_NESTING = 100;
/** No stack takes more. */
const DEEPEST_NESTING = 6400;

/** Makes `\` a `/` and drops `.` steps. A path that could leave the roots gives `undefined`. */
function normalize(path: string): string | undefined {
  const steps = path.split(/[\\/]/).filter((step) => step !== "" && step !== ".");
  return steps.length === 0 || steps.includes("..") ? undefined : steps.join("/");
}

/** A project's findings lie in several scripts, which keep the order in which they came. */
function inSourceOrder(findings: readonly Finding[]): Finding[] {
  const ranks = new Map([...new Set(findings.map(({ source }) => source))].map((source, rank) => [source, rank]));
  return findings.toSorted((a, b) => (ranks.get(a.source) ?? 0) - (ranks.get(b.source) ?? 0) || a.start - b.start);
}

/** Scripts that may import one another. Each is parsed at most twice, however often it is imported. */
export class Program {
  private readonly trees = new Map<Language, WeakMap<SourceFile, SyntaxTree>>();

  private readonly units = new WeakMap<SourceFile, { unit: Unit; imports: Map<string, SourceFile | undefined> }>();

  private readonly folders = new WeakMap<readonly string[], { language: Language; folder: string; paths: string[] }>();
  /** The limit, or less once the stack has proved too small for it. */
  private maxNesting: number;

  constructor(private readonly options: ProgramOptions) {
    this.maxNesting = Math.min(options.maxNesting ?? DEFAULT_MAX_NESTING, DEEPEST_NESTING);
  }

  unit(source: SourceFile, language: Language): Unit {
    const kept = this.units.get(source);
    if (
      kept?.unit.language === language &&
      [...kept.imports].every(([path, found]) => this.find(path, language) === found)
    ) {
      return kept.unit;
    }
    for (;;) {
      try {
        const unit = this.analyze(source, language);
        // A raised limit may let in more than the stack can take, which must show now, as a finding.
        if (this.maxNesting > DEFAULT_MAX_NESTING && !unit.findings.some(isError)) unit.generate();
        return unit;
      } catch (error) {
        if (!(error instanceof RangeError) || this.maxNesting <= DEFAULT_MAX_NESTING) throw error;
        this.maxNesting = Math.max(DEFAULT_MAX_NESTING, this.maxNesting >> 1);
        this.trees.clear();
        this.units.delete(source);
      }
    }
  }

  private analyze(source: SourceFile, language: Language): Unit {
    const imports = new Map<string, SourceFile | undefined>();
    const analysis = language.analyze(this.parse(source, language, this.options.incremental), {
      libraries: this.options.libraries ?? [],
      tolerant: this.options.tolerant ?? false,
      specialize: this.options.specialize ?? true,
      load: (path) => {
        const found = this.find(path, language);
        imports.set(path, found);
        return found && this.parse(found, language, true);
      },
      neighbours: (path) => this.neighbours(path, language),
    });
    const unit: Unit = {
      language,
      analysis,
      findings: inSourceOrder(analysis.findings),
      generate: () => language.generate(analysis),
    };
    if (this.options.incremental) this.units.set(source, { unit, imports });
    return unit;
  }

  /** The entries and everything that they import, each once. An import is in its importer's language. */
  *closure(entries: Iterable<readonly [SourceFile, Language]>): Generator<Unit> {
    const pending = new Map(entries);
    for (const [source, language] of pending) {
      const unit = this.unit(source, language);
      for (const dependency of unit.analysis.dependencies) {
        if (!pending.has(dependency)) pending.set(dependency, language);
      }
      yield unit;
    }
  }

  /** A tree that is not kept dies young, which spares the collector most of its work in a large build. */
  private parse(source: SourceFile, language: Language, keep = false): SyntaxTree {
    const trees = this.trees.get(language) ?? new WeakMap<SourceFile, SyntaxTree>();
    const tree =
      trees.get(source) ?? language.parse(source, { maxNesting: this.maxNesting, maxTokens: this.options.maxTokens });
    if (keep) this.trees.set(language, trees.set(source, tree));
    return tree;
  }

  private find(written: string, language: Language): SourceFile | undefined {
    const path = normalize(written);
    if (path === undefined) return undefined;
    for (const extension of language.extensions) {
      const found = this.options.host.find(path + extension);
      if (found) return found;
    }
    return undefined;
  }

  private neighbours(written: string, language: Language): string[] {
    const path = normalize(written) ?? "";
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    const names = this.options.host.list(folder);
    const known = this.folders.get(names);
    if (known?.language === language && known.folder === folder) return known.paths;
    const paths = names.flatMap((name) => {
      const extension = language.extensions.find((candidate) => name.toLowerCase().endsWith(candidate));
      return extension ? [folder + name.slice(0, -extension.length)] : [];
    });
    this.folders.set(names, { language, folder, paths });
    return paths;
  }
}
