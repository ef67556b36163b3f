import { isError, toDiagnostic } from "../../compiler/core/diagnostics.js";
import { emitModule } from "../../compiler/core/module.js";
import { pathToUrl, relativeSpecifier, stemOf } from "../../compiler/core/paths.js";
import type { Script } from "../view.js";

export type Compiled = { readonly code: string } | { readonly error: string };

const MOST_ERRORS = 20;

/** The module that `compile` of the package's API would give for the buffer. */
export function compile({ unit, source: { path } }: Script): Compiled {
  const errors = unit.findings.filter(isError).slice(0, MOST_ERRORS).map(toDiagnostic);
  if (errors.length > 0)
    return { error: errors.map(({ line, column, message }) => `${path}:${line}:${column}: ${message}`).join("\n") };
  const { code } = emitModule(unit.generate(), {
    runtime: (library) => `ssc-toolchain/runtime/${library}`,
    script: (imported) => relativeSpecifier(path, `${stemOf(imported.path)}.mjs`),
    source: pathToUrl(path),
  });
  return { code };
}
