import { grammar } from "ohm-js";
import { parserDeclarations } from "./declarations.js";
import { parserModule } from "./module.js";
import { readRules } from "./rules.js";

export interface LoweredGrammar {
  readonly code: string;
  readonly declarations: string;
}

/** Turns the text of an Ohm grammar into a parser module. `support` is its specifier for `grammar/parser.ts`. */
export function lowerGrammar(source: string, support = "../parser.js"): LoweredGrammar {
  const rules = readRules(grammar(source));
  return { code: parserModule(rules, support), declarations: parserDeclarations(rules, support) };
}
