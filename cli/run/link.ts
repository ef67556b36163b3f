import { compileFunction } from "node:vm";
import { emitFunctionBody } from "../../compiler/core/function-body.js";
import type { GeneratedCode } from "../../compiler/core/language.js";
import type { Script, StartOptions } from "../../runtime/core/api.js";

export interface ScriptModule {
  readonly start: (options?: StartOptions) => Script;
}

/** Loads compiled scripts without writing them anywhere, and gives their modules in the same order. */
export async function link(scripts: readonly GeneratedCode[]): Promise<ScriptModule[]> {
  const runtime: Record<string, unknown> = {};
  for (const library of new Set(scripts.flatMap(({ links }) => [...links.runtime.keys()]))) {
    // The bundler turns this pattern into one lazy chunk for each library.
    runtime[library] = await import(`../../runtime/${library}/index.ts`);
  }
  // Each script's exports exist before any is filled in, so that imports may go round in a cycle.
  const modules = new Map(scripts.toReversed().map(({ source }) => [source.path, {}]));
  const exported = scripts.map((generated) => {
    const load = compileFunction(emitFunctionBody(generated), ["$runtime", "$scripts"], {
      filename: generated.source.path,
    });
    return (load as (...links: unknown[]) => ScriptModule)(runtime, modules);
  });
  scripts.forEach(({ source }, index) => Object.assign(modules.get(source.path) ?? {}, exported[index]));
  return exported;
}
