import { lstatSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { catalog, type LanguageEntry, LIBRARY_NAMES } from "../../compiler/catalog.js";
import { closest } from "../../compiler/core/suggest.js";
import type { Limits } from "../../runtime/core/api.js";
import { suggestion, UsageError } from "../errors.js";
import { attempt, shownPath } from "../io/files.js";
import type { Fields } from "../io/toml.js";
import { namesLevels } from "../levels/detect.js";

export const CONFIG_FILE = "ssc.toml";
export const RUN_LIMITS = [
  "steps",
  "milliseconds",
  "callDepth",
  "stringLength",
  "collectionSize",
  "traceEntries",
] as const satisfies (keyof Limits)[];
const LIMITS = ["fileSize", "nesting", "tokens", "memory", ...RUN_LIMITS] as const;
type LimitName = (typeof LIMITS)[number];

/** The options that every command takes. */
export interface CommonFlags {
  readonly lang?: string;
  readonly root?: readonly string[];
  readonly lib?: readonly string[];
  /** Each is `name=value`. */
  readonly limit?: readonly string[];
}

/** Flags laid over the nearest `ssc.toml`. Paths are absolute. */
export interface Settings {
  readonly configFile: string | undefined;
  readonly language: LanguageEntry | undefined;
  /** Empty when imports start at the folder that was given. */
  readonly roots: readonly string[];
  readonly libraries: readonly string[];
  /** Globs, from the folder of the configuration file. */
  readonly exclude: readonly string[];
  readonly limits: Readonly<Partial<Record<LimitName, number>>>;
}

type Complain = (problem: string) => never;

function refuse(problem: string): never {
  throw new UsageError(problem);
}

function oneOf<Name extends string>(given: string, what: string, names: readonly Name[], complain: Complain): Name {
  const found = names.find((name) => name.toLowerCase() === given.toLowerCase());
  return (
    found ??
    complain(`\`${given}\` is not a ${what}${suggestion(closest(given, names)) || `; choose from ${names.join(", ")}`}`)
  );
}

export function languageOf(name: string | undefined, complain: Complain = refuse): LanguageEntry | undefined {
  if (name === undefined || namesLevels(name)) return undefined;
  const known = oneOf(
    name,
    "language",
    catalog.map((entry) => entry.name),
    complain,
  );
  return catalog.find((entry) => entry.name === known);
}

export function librariesOf(names: readonly string[] = [], complain: Complain = refuse): string[] {
  return names.map((name) => oneOf(name, "library", LIBRARY_NAMES, complain));
}

function rootsOf(base: string, paths: readonly string[], complain: Complain): string[] {
  return paths.map((path) => {
    const root = resolve(base, path);
    const stats = attempt("read", root, () => statSync(root, { throwIfNoEntry: false }));
    return stats?.isDirectory() ? root : complain(`the root ${shownPath(root)} is not a folder`);
  });
}

function limitOf(name: string, value: unknown, complain: Complain): [LimitName, number] {
  const limit = oneOf(name, "limit", LIMITS, complain);
  const fits = typeof value === "number" && value > 0 && (Number.isInteger(value) || value === Infinity);
  return fits ? [limit, value] : complain(`the limit \`${limit}\` must be a whole number above 0, or inf`);
}

function readConfig(fields: Fields): Settings {
  const at =
    (key: string): Complain =>
    (problem) =>
      fields.complain(key, problem);
  const limits = Object.entries(fields.table("limits")?.values ?? {});
  const settings: Settings = {
    configFile: fields.path,
    language: languageOf(fields.string("lang"), at("lang")),
    roots: rootsOf(dirname(fields.path), fields.strings("root") ?? fields.strings("roots") ?? [], at("root")),
    libraries: librariesOf(fields.strings("lib") ?? fields.strings("libs"), at("lib")),
    exclude: fields.strings("exclude") ?? [],
    limits: Object.fromEntries(limits.map(([name, value]) => limitOf(name, value, at(name)))),
  };
  fields.finish(CONFIG_FILE);
  return settings;
}

/** A link that leads nowhere counts, so that its settings are not lost without a word. */
function findConfig(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    const file = join(folder, CONFIG_FILE);
    if (attempt("read", folder, () => lstatSync(file, { throwIfNoEntry: false }))) return file;
    if (dirname(folder) === folder) return undefined;
  }
}

/** The settings for the scripts in a folder. */
export async function settingsFor(folder: string, flags: CommonFlags): Promise<Settings> {
  const limits: Settings["limits"] = Object.fromEntries(
    (flags.limit ?? []).map((flag) => {
      const [name = "", value = ""] = flag.split("=");
      return limitOf(name, value === "inf" ? Infinity : Number(value), refuse);
    }),
  );
  const configFile = findConfig(folder);
  const config =
    configFile === undefined
      ? undefined
      : readConfig((await import("../io/toml.js")).readToml(configFile, limits.fileSize));
  return {
    configFile,
    language: languageOf(flags.lang) ?? config?.language,
    roots: flags.root?.length ? rootsOf(process.cwd(), flags.root, refuse) : (config?.roots ?? []),
    libraries: [...(config?.libraries ?? []), ...librariesOf(flags.lib)],
    exclude: config?.exclude ?? [],
    limits: { ...config?.limits, ...limits },
  };
}

/** Without `memory`, which for a level bounds Lua's heap and not the engine's. */
export function runLimits({ limits }: Settings): Partial<Limits> {
  return Object.fromEntries(RUN_LIMITS.flatMap((name) => (limits[name] === undefined ? [] : [[name, limits[name]]])));
}

/** The limits of a compiled script's run. */
export function scriptLimits(settings: Settings): Partial<Limits> {
  const { memory } = settings.limits;
  return memory === undefined ? runLimits(settings) : { ...runLimits(settings), memory };
}
