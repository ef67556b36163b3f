import type { LoadHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { entryOfPath } from "../../compiler/catalog.js";
import { listingOf, printableLine, renderFinding } from "../../compiler/core/code-frame.js";
import { UsageError } from "../errors.js";
import { compileOnDemand, ENTRY_QUERY } from "./on-demand.js";

/** The mistake is the script's, so the loader's own stack is left out. */
function refusal(message: string): SyntaxError {
  const error = new SyntaxError(message);
  error.stack = `SyntaxError: ${message}`;
  return error;
}

export const load: LoadHook = async (url, context, next) => {
  const file = url.startsWith("file:") ? fileURLToPath(url) : undefined;
  if (file === undefined || !entryOfPath(file)) return next(url, context);
  const entry = new URL(url).searchParams.get(ENTRY_QUERY) ?? file;
  const { findings, code } = await compileOnDemand(file, entry, {}, (path) => pathToFileURL(path).href).catch(
    (error: unknown) => {
      throw error instanceof UsageError ? refusal(printableLine(error.message)) : error;
    },
  );
  if (code === undefined) {
    const { listed, notes } = listingOf(findings, "error");
    throw refusal(["the script has errors", ...listed.map((finding) => renderFinding(finding)), ...notes].join("\n\n"));
  }
  return { format: "module", source: code, shortCircuit: true };
};
