import { extname } from "node:path";
import type { OnLoadArgs, OnLoadResult, PartialMessage, Plugin } from "esbuild";
import { EXTENSIONS } from "../../compiler/catalog.js";
import { listingOf, printable, printableLine } from "../../compiler/core/code-frame.js";
import { type Finding, type Severity, toDiagnostic } from "../../compiler/core/diagnostics.js";
import { UsageError } from "../errors.js";
import { compileOnDemand, ENTRY_QUERY } from "./on-demand.js";

export interface PluginOptions {
  /** The files to compile. By default, every file with a script's extension for which the build names no loader. */
  readonly filter?: RegExp;
  readonly lang?: string;
  /** Where imports start. By default, as `ssc.toml` says, or at the folder of the script that JavaScript imports. */
  readonly root?: string | readonly string[];
  readonly lib?: string | readonly string[];
}

/** Each message carries its own copy of the line. */
const LONGEST_LINE = 10_000;

function toMessage(finding: Finding): PartialMessage {
  const { file, line, column, message, code } = toDiagnostic(finding);
  const lineText = printable(finding.source.lineText(line).slice(0, LONGEST_LINE));
  // esbuild counts columns in bytes, from 0.
  const bytes = (from: number, to: number): number => Buffer.byteLength(lineText.slice(from, to));
  const from = column - 1;
  return {
    id: code,
    text: printableLine(message),
    location: {
      file: printableLine(file),
      line,
      lineText,
      column: bytes(0, from),
      length: bytes(from, from + finding.end - finding.start),
    },
  };
}

function messagesOf(findings: readonly Finding[], severity: Severity): PartialMessage[] {
  const { listed, notes } = listingOf(findings, severity);
  return [...listed.map(toMessage), ...notes.map((text) => ({ text }))];
}

/** Lets JavaScript import scripts in an esbuild build. */
export function ssc({ filter, lang, root = [], lib = [] }: PluginOptions = {}): Plugin {
  const flags = { lang, root: [root].flat(), lib: [lib].flat() };
  const query = `?${ENTRY_QUERY}=`;

  async function load({ path, suffix }: OnLoadArgs): Promise<OnLoadResult> {
    const entry = suffix.startsWith(query) ? decodeURIComponent(suffix.slice(query.length)) : path;
    try {
      const { findings, code, files } = await compileOnDemand(path, entry, flags, (file) => file);
      const [errors, warnings] = [messagesOf(findings, "error"), messagesOf(findings, "warning")];
      return { contents: code, loader: "js", errors, warnings, watchFiles: [...files] };
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return { errors: [{ text: printableLine(error.message) }] };
    }
  }

  return {
    name: "ssc",
    setup(build) {
      const extensions = new Set(EXTENSIONS);
      const isEntry = (path: string): boolean =>
        filter
          ? filter.test(path)
          : extensions.has(extname(path).toLowerCase()) && !build.initialOptions.loader?.[extname(path)];
      build.onResolve({ filter: /\?ssc-entry=/ }, ({ path }) => ({
        path: path.slice(0, path.lastIndexOf(query)),
        suffix: path.slice(path.lastIndexOf(query)),
      }));
      const pattern = new RegExp(
        [filter?.source ?? [], `\\.(${[...extensions].map((extension) => extension.slice(1)).join("|")})$`]
          .flat()
          .join("|"),
        "i",
      );
      build.onLoad({ filter: pattern, namespace: "file" }, (args) =>
        args.suffix.startsWith(query) || isEntry(args.path) ? load(args) : undefined,
      );
    },
  };
}

export default ssc;
