import { fileURLToPath } from "node:url";
import type { SymbolInformation } from "vscode-languageserver";
import type { Language } from "../compiler/core/language.js";
import type { SourceFile } from "../compiler/core/source.js";
import { editors } from "../compiler/editors.js";
import { languageNamed } from "../compiler/languages.js";
import type { Disk } from "./disk.js";
import { publicSymbols } from "./features/symbols.js";
import { Draft, type Place, type Script, View } from "./view.js";

/** What is kept of a script that is not open. Its tree is many times larger. */
interface Summary {
  readonly dependencies: readonly string[];
  readonly symbols: readonly SymbolInformation[];
}

export function fileOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    // Another scheme, such as `untitled:`.
    return undefined;
  }
}

function served(language: Language | undefined): Language | undefined {
  return language && editors.has(language.name) ? language : undefined;
}

/** Adds to a set all that its members lead to. */
function reach(found: Set<string>, edges: ReadonlyMap<string, readonly string[]>): Set<string> {
  for (const file of found) for (const next of edges.get(file) ?? []) found.add(next);
  return found;
}

/** The open documents, and the scripts around them. */
export class Workspace {
  private readonly drafts = new Map<string, Draft>();
  private readonly languageIds = new Map<string, string>();
  private view = new View(this.drafts);
  private summaries = new WeakMap<SourceFile, Summary>();

  constructor(readonly disk: Disk) {}

  get openUris(): string[] {
    return Array.from(this.drafts.values(), ({ uri }) => uri);
  }

  update(uri: string, languageId: string, text: string): void {
    const file = fileOf(uri) ?? uri;
    this.drafts.set(file, new Draft(file, uri, text));
    this.languageIds.set(file, languageId);
  }

  close(uri: string): void {
    const file = fileOf(uri) ?? uri;
    this.drafts.delete(file);
    this.languageIds.delete(file);
  }

  /** For files that have come or gone, which may change where any import leads. With none, forgets the settings too. */
  forget(files?: readonly string[]): void {
    this.disk.forget(files);
    this.view = new View(this.drafts);
    this.summaries = new WeakMap();
  }

  async claim(uri: string): Promise<Language | undefined> {
    const file = fileOf(uri);
    return file === undefined ? undefined : served((await this.disk.projectOf(file)).claim(file));
  }

  async placeOf(uri: string): Promise<Place | undefined> {
    const saved = fileOf(uri);
    const file = saved ?? uri;
    const project = await this.disk.projectOf(saved);
    const language =
      served(languageNamed(this.languageIds.get(file) ?? "")) ?? (saved ? served(project.claim(saved)) : undefined);
    return language && (saved || this.drafts.has(file)) ? { file, project, language } : undefined;
  }

  isTooLarge({ file, project }: Place): boolean {
    return (this.drafts.get(file)?.text.length ?? 0) > project.maxFileSize;
  }

  async script(uri: string): Promise<Script | undefined> {
    const place = await this.placeOf(uri);
    return place && !this.isTooLarge(place) ? this.view.script(place) : undefined;
  }

  /** Every script. Where one open `.txt` file is a script, the others of its project may import it, so they count. */
  async places(): Promise<Place[]> {
    const uris = this.openUris.filter((uri) => /^(file|untitled):/.test(uri));
    const open = (await Promise.all(uris.map((uri) => this.placeOf(uri)))).filter((place) => place !== undefined);
    const places = new Map(open.map((place) => [place.file, place]));
    for (const file of this.disk.files(open.flatMap(({ project }) => project.roots))) {
      const project = await this.disk.projectOf(file);
      const language = served(project.languageOf(file));
      const isScript =
        project.claim(file) ?? open.some((place) => place.project === project && place.language === language);
      if (language && isScript && !places.has(file)) places.set(file, { file, project, language });
    }
    return [...places.values()].filter((place) => !this.isTooLarge(place));
  }

  summaryOf(place: Place): Summary | undefined {
    const script = new View(this.drafts).script(place);
    if (!script) return undefined;
    const summary = this.summaries.get(script.source) ?? {
      dependencies: script.analysis.dependencies.map((source) => script.other(source).file),
      symbols: publicSymbols(script),
    };
    this.summaries.set(script.source, summary);
    return summary;
  }

  /** The scripts that can run together with one: those that lead to it by imports, and all that they import. */
  async family(home: Place): Promise<Script[]> {
    const places = new Map((await this.places()).map((place) => [place.file, place])).set(home.file, home);
    const [imports, importers] = [new Map<string, readonly string[]>(), new Map<string, string[]>()];
    for (const place of places.values()) {
      const dependencies = place.language === home.language ? (this.summaryOf(place)?.dependencies ?? []) : [];
      imports.set(place.file, dependencies);
      for (const file of dependencies) {
        importers.set(file, [...(importers.get(file) ?? []), place.file]);
        if (!places.has(file)) places.set(file, { ...place, file });
      }
    }
    const view = new View(new Map(this.drafts));
    const files = reach(reach(new Set([home.file]), importers), imports);
    return [...files].flatMap((file) => view.script(places.get(file) ?? home) ?? []);
  }
}
