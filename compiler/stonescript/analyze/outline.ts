import type { Declaration, FunctionDeclaration, Script } from "../parse/syntax.js";

/** What a script shows to those that import it. */
export interface Outline {
  /** The first declaration of each name. */
  readonly variables: ReadonlyMap<string, Declaration>;
  /** The last declaration of each name. */
  readonly functions: ReadonlyMap<string, FunctionDeclaration>;
}

/** It is kept on the tree. In a WeakMap it would hold every tree through the young collections. */
export function outlineOf(script: Script & { outline?: Outline }): Outline {
  if (!script.outline) {
    const variables = new Map<string, Declaration>();
    for (const node of script.body.declarations)
      if (!variables.has(node.name.text)) variables.set(node.name.text, node);
    script.outline = { variables, functions: new Map(script.functions.map((node) => [node.name.text, node])) };
  }
  return script.outline;
}
