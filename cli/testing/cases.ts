import { basename, dirname, resolve } from "node:path";
import { catalog, type LanguageEntry } from "../../compiler/catalog.js";
import { memoryHost } from "../../compiler/core/memory-host.js";
import { Program } from "../../compiler/core/program.js";
import { SourceFile } from "../../compiler/core/source.js";
import { UsageError } from "../errors.js";
import { type Fields, readToml } from "../io/toml.js";
import { LEVEL_ENTRY, namesLevels } from "../levels/detect.js";
import { openProject } from "../project/project.js";
import { type CommonFlags, languageOf, librariesOf, scriptLimits } from "../project/settings.js";
import { loadRunnable, type Runnable, runnableOf } from "../run/runnable.js";

export interface TestCase {
  readonly name: string;
  readonly file: string;
  readonly fields: Fields;
  /** The absolute path of its script, unless its source is inline. */
  readonly script: string | undefined;
  /** Compiles the case's script. */
  readonly load: () => Promise<Runnable>;
}

/** What a file may say once for all its cases. */
interface Defaults {
  readonly script: string | undefined;
  readonly flags: CommonFlags;
}

function readDefaults(fields: Fields, outer: Defaults): Defaults {
  const lang = fields.string("lang");
  const language = languageOf(lang, (problem) => fields.complain("lang", problem));
  const libraries = librariesOf(fields.strings("lib"), (problem) => fields.complain("lib", problem));
  const script = fields.string("script") ?? fields.string("file");
  return {
    script: script === undefined ? outer.script : resolve(dirname(fields.path), script),
    flags: {
      ...outer.flags,
      lang: language?.name ?? lang ?? outer.flags.lang,
      lib: [...(outer.flags.lib ?? []), ...libraries],
    },
  };
}

/** A file such as `eldiron.toml` or `shop.owscript.test.toml` names its language or its platform. */
function languageInName(file: string): LanguageEntry | undefined {
  const words = basename(file)
    .toLowerCase()
    .split(/[^a-z]+/);
  return catalog.find(({ name, libraries }) => words.includes(name) || words.includes(libraries[0] ?? name));
}

async function loadInline(fields: Fields, text: string, flags: CommonFlags): Promise<Runnable> {
  const { host, settings } = await openProject(dirname(fields.path), flags);
  const entry = languageOf(flags.lang) ?? languageInName(fields.path) ?? settings.language;
  const language = await (entry?.load() ??
    import("../../compiler/stonescript/index.js").then(({ stonescript }) => stonescript));
  const files = fields.table("files");
  const sources = Object.keys(files?.values ?? {}).map((path) => new SourceFile(path, files?.string(path) ?? ""));
  if (namesLevels(flags.lang)) {
    const texts = new Map([...sources.map(({ path, text }) => [path, text] as const), [LEVEL_ENTRY, text]]);
    return (await import("../levels/open.js")).loadLevel(dirname(fields.path), settings, texts);
  }
  const main = new SourceFile(`main${language.extensions[0]}`, text);
  const options = {
    libraries: settings.libraries,
    maxNesting: settings.limits.nesting,
    maxTokens: settings.limits.tokens,
    tolerant: true,
  };
  const program = new Program({ host: memoryHost([...sources, main], host), ...options });
  return runnableOf([...program.closure([[main, language]])], scriptLimits(settings));
}

export function isTestFile(path: string): boolean {
  return /\.test\.toml$/i.test(path);
}

/** Cases that name the same script share one compilation. */
export function readCases(file: string, flags: CommonFlags, maxFileSize?: number): TestCase[] {
  const document = readToml(file, maxFileSize);
  const shared = readDefaults(document, { script: undefined, flags });
  const tables = document.tables("case");
  document.finish("a test file");
  if (!tables?.length) return document.complain(undefined, "there are no cases; each starts with `[[case]]`");
  const compiled = new Map<string, Promise<Runnable>>();

  return tables.map((fields) => {
    const { script, flags: own } = readDefaults(fields, shared);
    const source = fields.string("source");
    fields.string("basis");
    if (source !== undefined && script !== shared.script)
      fields.complain("source", "a case has `source` or `script`, not both");

    async function load(): Promise<Runnable> {
      if (source !== undefined) return loadInline(fields, source, own);
      if (script === undefined)
        return fields.complain(undefined, "a case needs `source`, or `script` with the path of a file");
      const key = JSON.stringify([script, own]);
      const runnable = compiled.get(key) ?? openProject(script, own, { tolerant: true }).then(loadRunnable);
      compiled.set(key, runnable);
      return runnable.catch((error: unknown) => {
        if (error instanceof UsageError) fields.complain(undefined, error.message);
        throw error;
      });
    }

    return {
      name: fields.string("name") ?? `case at line ${fields.lineOf()}`,
      file,
      fields,
      script: source === undefined ? script : undefined,
      load,
    };
  });
}
