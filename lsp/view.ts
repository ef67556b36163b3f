import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Location } from "vscode-languageserver";
import type { Checked, Cursor, EditorSupport } from "../compiler/core/editor/support.js";
import type { Analysis, Language } from "../compiler/core/language.js";
import { memoryHost } from "../compiler/core/memory-host.js";
import { Program, type SourceHost, type Unit } from "../compiler/core/program.js";
import type { SourceFile, Span } from "../compiler/core/source.js";
import type { SymbolTable } from "../compiler/core/symbols.js";
import { editors } from "../compiler/editors.js";
import type { Project } from "./disk.js";
import { bufferSource, rangeOf } from "./positions.js";

/** A file as a script of some project. */
export interface Place {
  readonly file: string;
  readonly project: Project;
  readonly language: Language;
}

const draftFiles = new WeakMap<SourceFile, string>();
const tables = new WeakMap<Analysis, SymbolTable>();

/** One version of a text that stands in for a file. A document with no file has its URI for one. */
export class Draft {
  private readonly sources = new WeakMap<Project, SourceFile>();

  constructor(
    readonly file: string,
    readonly uri: string,
    readonly text: string,
  ) {}

  sourceIn(project: Project): SourceFile {
    const source = this.sources.get(project) ?? bufferSource(project.pathOf(this.file), this.text);
    this.sources.set(project, source);
    draftFiles.set(source, this.file);
    return source;
  }
}

/** The files on disk with drafts laid over them. What it has analyzed is kept for as long as it is. */
export class View {
  private readonly programs = new WeakMap<Project, Program>();

  constructor(readonly drafts: ReadonlyMap<string, Draft>) {}

  script(place: Place): Script | undefined {
    const { file, project, language } = place;
    const source = this.drafts.get(file)?.sourceIn(project) ?? project.open(file);
    const editor = editors.get(language.name);
    return source && editor && new Script(this, place, source, editor);
  }

  uriOf(file: string): string {
    return this.drafts.get(file)?.uri ?? pathToFileURL(file).href;
  }

  programOf(project: Project): Program {
    const program =
      this.programs.get(project) ?? new Program({ ...project.options, host: this.hostOf(project), incremental: true });
    this.programs.set(project, program);
    return program;
  }

  hostOf(project: Project): SourceHost {
    const { host } = project.options;
    const unsaved = (): SourceHost =>
      memoryHost(
        [...this.drafts.values()]
          .filter(({ file }) => project.roots.some((root) => file.startsWith(join(root, sep))))
          .map((draft) => draft.sourceIn(project)),
      );
    return {
      find: (path) => {
        const saved = host.find(path);
        return saved ? (this.drafts.get(project.fileOf(saved))?.sourceIn(project) ?? saved) : unsaved().find(path);
      },
      list: (folder) => [...new Set([...host.list(folder), ...unsaved().list(folder)])],
    };
  }
}

/** What a feature works on. It lasts for one request. */
export class Script implements Checked {
  private checked: Unit | undefined;

  constructor(
    readonly view: View,
    readonly place: Place,
    readonly source: SourceFile,
    readonly editor: EditorSupport,
  ) {}

  get file(): string {
    return this.place.file;
  }

  get uri(): string {
    return this.view.uriOf(this.file);
  }

  get unit(): Unit {
    return (this.checked ??= this.view.programOf(this.place.project).unit(this.source, this.place.language));
  }

  get analysis(): Analysis {
    return this.unit.analysis;
  }

  get symbols(): SymbolTable {
    const table = tables.get(this.analysis) ?? this.analysis.symbols();
    tables.set(this.analysis, table);
    return table;
  }

  /** The script of a source that this one's analysis has come across. */
  other(source: SourceFile): Script {
    if (source === this.source) return this;
    const file = draftFiles.get(source) ?? this.place.project.fileOf(source);
    return new Script(this.view, { ...this.place, file }, source, this.editor);
  }

  locate(span: Span): Location {
    return { uri: this.uri, range: rangeOf(this.source, span) };
  }

  cursorAt(offset: number): Cursor {
    const host = this.view.hostOf(this.place.project);
    const load = (path: string): Script | undefined => {
      const source = host.find(path);
      return source && this.other(source);
    };
    return { analysis: this.analysis, symbols: this.symbols, offset, load, list: (folder) => host.list(folder) };
  }
}
