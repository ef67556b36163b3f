import { literalTest, NEXT_UNIT, type ParserScope, takeCodePoint } from "./code.js";
import type { Expression, Rule } from "./rules.js";

/** Writes the functions that say why a match failed. They take no short cut, and record failures as Ohm does. */
export class ExplainerWriter {
  constructor(private readonly scope: ParserScope) {}

  functionOf(rule: Rule): string {
    const body = this.write(rule.body, "break attempt;");
    const [hush, restore, record] = rule.description
      ? ["quiet++;\n", "quiet--;\n", `expect(start, ${JSON.stringify(rule.description)});\n`]
      : ["", "", ""];
    return `function explain_${rule.id}(start) {
let pos = start, unit;
${hush}attempt: {\n${body}${restore}return pos;\n}
${restore}${record}return -1;
}
`;
  }

  /** `fail` is the statement to run on failure. Whoever catches it restores `pos`. */
  private write(expression: Expression, fail: string): string {
    const [label, saved] = [this.scope.fresh("block"), this.scope.fresh("saved")];
    const save = `let ${saved} = pos;\n`;
    const expecting = (what: string): string => `{ expect(pos, ${JSON.stringify(what)}); ${fail} }`;
    switch (expression.kind) {
      case "spaced":
        return `pos = skipSpaces(pos);\n${this.write(expression.inner, fail)}`;
      case "sequence":
        return expression.items.map((item) => this.write(item, fail)).join("");
      case "choice": {
        const attempts = expression.items.map((item) => {
          const next = this.scope.fresh("attempt");
          return `${next}: {\n${this.write(item, `break ${next};`)}break ${label};\n}\npos = ${saved};\n`;
        });
        return `${label}: {\n${save}${attempts.join("")}${fail}\n}\n`;
      }
      case "repeat": {
        const { inner, operator } = expression;
        const pass = `${this.write(inner, `break ${label};`)}${saved} = pos;\n`;
        const code = `${save}${label}: ${operator === "?" ? "" : "for (;;) "}{\n${pass}}\npos = ${saved};\n`;
        return operator === "+" ? `const ${saved}$from = pos;\n${code}if (pos === ${saved}$from) ${fail}\n` : code;
      }
      case "not": {
        const found = `${this.write(expression.inner, `break ${label};`)}quiet--;\nexpect(${saved}, undefined);\n${fail}`;
        return `${save}quiet++;\n${label}: {\n${found}\n}\nquiet--;\npos = ${saved};\n`;
      }
      case "lookahead":
        return `${save}${this.write(expression.inner, fail)}pos = ${saved};\n`;
      case "call":
        return `if ((pos = explain_${expression.rule.id}(pos)) < 0) ${fail}\n`;
      case "end":
        return `if (pos < length) ${expecting("end of input")}\n`;
      case "any":
        return takeCodePoint(expression, expecting("any character"));
      case "category":
        return takeCodePoint(expression, expecting(`a character in ${expression.name}`));
      case "range": {
        const { from, to } = expression;
        const refusal = expecting([from, to].map((code) => JSON.stringify(String.fromCodePoint(code))).join(".."));
        if (to > 0xffff) return takeCodePoint(expression, refusal);
        return `unit = ${NEXT_UNIT};\nif (unit < ${from} || unit > ${to}) ${refusal}\npos++;\n`;
      }
      case "literal": {
        const { text } = expression;
        return `if (!(${literalTest(expression, 0, this.scope)})) ${expecting(JSON.stringify(text))}\npos += ${text.length};\n`;
      }
    }
  }
}
