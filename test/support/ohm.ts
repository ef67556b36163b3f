import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { grammar as loadGrammar } from "ohm-js";
import { yieldOf } from "../../grammar/lower/rules.js";

export const PLAIN_ORIGIN = { startOffset: (index) => index, endOffset: (index) => index };

export function grammarText(name) {
  return readFileSync(new URL(`../../grammar/${name}.ohm`, import.meta.url), "utf8");
}

/** Runs a table of builders on ohm-js's own match, as the lowered parser does on its. */
export function referenceParser(source, builders) {
  const grammar = loadGrammar(source);
  const semantics = grammar.createSemantics().addOperation("build", {
    _terminal() {
      return this.sourceString;
    },
    _iter(...children) {
      const values = children.map((child) => child.build());
      return this.isOptional() ? values[0] : values;
    },
    _nonterminal(...children) {
      const yields = yieldOf(grammar, this.ctorName);
      if (yields === "text") return this.sourceString;
      const values = children.map((child) => child.build());
      if (yields === "child" || (yields === "chain" && values[1].length === 0)) return values[0];
      if (yields === "list") return values.length === 0 ? [] : [values[0], ...values.at(-1)];
      // Not `endIdx`, which for the root is the end of the input.
      const { startIdx } = this.source;
      return builders[this.ctorName](...values, startIdx, startIdx + this._node.matchLength);
    },
  });
  return (rule, text) => {
    const match = grammar.match(text, rule);
    return match.succeeded() ? { tree: semantics(match).build() } : { failedAt: match.getRightmostFailurePosition() };
  };
}

/** Gives a function that holds a lowered parser to ohm-js on one text, and says whether the text parsed. */
export function agreement(source, builders, parser) {
  const reference = referenceParser(source, builders);
  return (rule, text) => {
    const tree = parser.parse(rule, text, PLAIN_ORIGIN, Infinity);
    const lowered = tree === undefined ? { failedAt: parser.explain(rule, text).index } : { tree };
    assert.deepEqual({ text, ...lowered }, { text, ...reference(rule, text) });
    return tree !== undefined;
  };
}
