import type { Block, Script, Statement } from "../parse/syntax.js";

export type Declaration = Statement & { readonly kind: "var" | "lambda" };
export type FunctionDeclaration = Statement & { readonly kind: "func" };

/** What a script shows to those that import it. */
export interface Outline {
  /** The first declaration of each name. */
  readonly variables: ReadonlyMap<string, Declaration>;
  /** The last declaration of each name. */
  readonly functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly allFunctions: readonly FunctionDeclaration[];
}

/** The declarations that belong to the block's own scope: those in its branches, but not in its loops or functions. */
export function declarationsIn(block: Block, found = new Map<string, Declaration>()): Map<string, Declaration> {
  for (const statement of block.statements) {
    if (statement.kind === "var" || statement.kind === "lambda") {
      if (!found.has(statement.name.text)) found.set(statement.name.text, statement);
    } else if (statement.kind === "if") {
      for (const { body } of statement.branches) declarationsIn(body, found);
      if (statement.otherwise) declarationsIn(statement.otherwise, found);
    }
  }
  return found;
}

/** A `func` belongs to the script wherever it stands. */
function functionsIn(block: Block, found: FunctionDeclaration[]): FunctionDeclaration[] {
  for (const statement of block.statements) {
    if (statement.kind === "func") found.push(statement);
    if (statement.kind === "if") {
      for (const { body } of statement.branches) functionsIn(body, found);
      if (statement.otherwise) functionsIn(statement.otherwise, found);
    } else if ("body" in statement) {
      functionsIn(statement.body, found);
    }
  }
  return found;
}

/** It is kept on the tree. In a WeakMap it would hold every tree through the young collections. */
export function outlineOf(script: Script & { outline?: Outline }): Outline {
  if (!script.outline) {
    const allFunctions = functionsIn(script.body, []);
    const functions = new Map(allFunctions.map((declaration) => [declaration.name.text, declaration]));
    script.outline = { variables: declarationsIn(script.body), functions, allFunctions };
  }
  return script.outline;
}
