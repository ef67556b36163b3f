import { type CharSet, END_OF_INPUT, has, subtract } from "./char-set.js";
import { beginningOf, type CharClass, charClassOf, isWorthInlining, terminatorOf, unitsOf } from "./facts.js";
import { arityOf, type Expression, type Rule } from "./rules.js";

/** Where in a rule's function the code for an expression stands. */
export interface Place {
  /** The statement to run on failure. Whoever catches it restores `pos`. */
  readonly fail: string;
  /** Variables that receive the expression's values; none when it is only recognised. */
  readonly values?: readonly string[];
  /** Spaces were skipped just now. */
  readonly skipped?: boolean;
  /** A variable that already holds the code unit at `pos`. */
  readonly unit?: string;
}

type Of<Kind> = Extract<Expression, { kind: Kind }>;

const NEXT_UNIT = `(pos < length ? input.charCodeAt(pos) : ${END_OF_INPUT})`;
const ASCII: CharSet = [[0, 127]];

/**
 * Writes the statements that match an expression at `pos`.
 * The `match` flavour takes every short cut. The `explain` flavour takes none, and records failures as Ohm does.
 */
export class MatcherWriter {
  /** Declarations of the look-up tables that the code refers to. */
  readonly tables = new Map<string, string>();
  private names = 0;

  constructor(
    private readonly spaces: Rule,
    readonly flavour: "match" | "explain",
  ) {}

  fresh(stem: string): string {
    return `${stem}${this.names++}`;
  }

  write(expression: Expression, place: Place): string {
    const charClass = this.flavour === "match" && charClassOf(expression);
    if (charClass) return this.capturing(place, this.character(charClass, place));
    switch (expression.kind) {
      case "spaced":
        if (place.skipped) return this.write(expression.inner, place);
        return this.skip() + this.write(expression.inner, { ...place, skipped: true, unit: undefined });
      case "sequence":
        return this.sequence(expression, place);
      case "choice":
        return this.choice(expression, place);
      case "repeat":
        return this.repeat(expression, place);
      case "not":
        return this.not(expression, place);
      case "lookahead": {
        const saved = this.fresh("saved");
        return `const ${saved} = pos;\n${this.write(expression.inner, place)}pos = ${saved};\n`;
      }
      case "call":
        return this.call(expression.rule, place);
      default:
        return this.leaf(expression, place);
    }
  }

  private skip(): string {
    if (this.flavour === "explain") return "quiet++; pos = explain_spaces(pos); quiet--;\n";
    const { units } = beginningOf(this.spaces.body, this.spaces);
    return `if (pos < length && (unit = input.charCodeAt(pos), ${this.test(units, "unit")})) pos = match_spaces(pos);\n`;
  }

  private leaf(leaf: Of<"literal" | "range" | "category" | "any" | "end">, place: Place): string {
    const fail = (expected: string): string =>
      this.flavour === "explain" ? `{ expect(pos, ${JSON.stringify(expected)}); ${place.fail} }` : place.fail;
    const codePoint = (test: string, expected: string): string =>
      this.capturing(
        place,
        `if (pos >= length || (unit = input.codePointAt(pos), !(${test}))) ${fail(expected)}\npos += unit > 0xffff ? 2 : 1;\n`,
      );
    switch (leaf.kind) {
      case "end":
        return this.capturing(place, `if (pos < length) ${fail("end of input")}\n`);
      case "any":
        return codePoint("true", "any character");
      case "category":
        return codePoint(`${String(leaf.pattern)}.test(String.fromCodePoint(unit))`, `a character in ${leaf.name}`);
      case "range": {
        const expected = [leaf.from, leaf.to].map((code) => JSON.stringify(String.fromCodePoint(code))).join("..");
        if (leaf.to > 0xffff) return codePoint(`unit >= ${leaf.from} && unit <= ${leaf.to}`, expected);
        const range: CharClass = { units: [[leaf.from, leaf.to]], wide: false };
        return this.capturing(place, this.character(range, { ...place, fail: fail(expected) }));
      }
      case "literal": {
        const { text, ignoreCase } = leaf;
        const tests = Array.from({ length: text.length }, (_, index) => {
          const units = unitsOf(text, index, ignoreCase);
          if (index === 0 && place.unit) return this.test(units, place.unit);
          return `(unit = input.charCodeAt(pos + ${index}), ${this.test(units, "unit")})`;
        });
        const matches = [`pos + ${text.length} <= length`, ...tests].join(" && ");
        const code = `if (!(${matches})) ${fail(JSON.stringify(text))}\npos += ${text.length};\n`;
        if (ignoreCase || !place.values) return this.capturing(place, code);
        return `${code}${place.values[0]} = ${JSON.stringify(text)};\n`;
      }
    }
  }

  private character({ units, wide }: CharClass, place: Place): string {
    const step = wide ? "pos += unit >= 0xd800 && input.codePointAt(pos) > 0xffff ? 2 : 1;" : "pos++;";
    return `unit = ${place.unit ?? NEXT_UNIT};\nif (!(${this.test(units, "unit")})) ${place.fail}\n${step}\n`;
  }

  /** Adds to `code` the saving of the text that it matches, if that is wanted. */
  private capturing(place: Place, code: string): string {
    if (!place.values) return code;
    const from = this.fresh("from");
    return `const ${from} = pos;\n${code}${place.values[0]} = input.slice(${from}, pos);\n`;
  }

  private call(rule: Rule, place: Place): string {
    if (this.flavour === "match" && isWorthInlining(rule)) {
      return this.capturing(place, this.write(rule.body, { fail: place.fail, unit: place.unit }));
    }
    let code = `if ((pos = ${this.flavour}_${rule.id}(pos)) < 0) ${place.fail}\n`;
    const { units, mayBeEmpty } = beginningOf(rule.body, this.spaces);
    if (this.flavour === "match" && !mayBeEmpty) {
      code = `unit = ${place.unit ?? NEXT_UNIT};\nif (!(${this.test(units, "unit")})) ${place.fail}\n${code}`;
    }
    if (rule.yields === "text") return this.capturing(place, code);
    return place.values ? `${code}${place.values[0]} = result;\n` : code;
  }

  private sequence({ items }: Of<"sequence">, place: Place): string {
    let code = "";
    let used = 0;
    let unmoved = place;
    for (const item of items) {
      const values = place.values?.slice(used, (used += arityOf(item)));
      code += this.write(item, { ...unmoved, values });
      if (item.kind !== "not" && item.kind !== "lookahead") unmoved = { fail: place.fail };
    }
    return code;
  }

  private choice({ items }: Of<"choice">, place: Place): string {
    const [done, saved] = [this.fresh("choice"), this.fresh("saved")];
    const unit = place.unit ?? this.fresh("first");
    const attempts = items.map((item) => {
      const next = this.fresh("attempt");
      const code = this.write(item, { ...place, unit, fail: `break ${next};` });
      return `${next}: {\n${code}break ${done};\n}\npos = ${saved};\n`;
    });
    const peek = place.unit ? "" : `const ${unit} = ${NEXT_UNIT};\n`;
    return `${done}: {\nconst ${saved} = pos;\n${peek}${attempts.join("")}${place.fail}\n}\n`;
  }

  private repeat({ inner, operator }: Of<"repeat">, place: Place): string {
    const [loop, saved, from] = [this.fresh("repeat"), this.fresh("saved"), this.fresh("from")];
    const values = place.values ?? [];
    if (operator === "?") {
      const attempt = this.fresh("attempt");
      const code = this.write(inner, { ...place, fail: `break ${attempt};` });
      const absent = values.map((value) => `${value} = undefined;\n`).join("");
      return `${loop}: {\nconst ${saved} = pos;\n${attempt}: {\n${code}break ${loop};\n}\npos = ${saved};\n${absent}}\n`;
    }
    let code = place.values || this.flavour === "explain" ? undefined : this.scan(inner);
    if (!code) {
      const row = values.map(() => this.fresh("item"));
      const pass = this.write(inner, { fail: `break ${loop};`, values: place.values && row });
      const start = values.map((value, column) => `${value} = [];\nlet ${row[column]};\n`).join("");
      const keep = values.map((value, column) => `${value}.push(${row[column]});\n`).join("");
      code = `${start}let ${saved};\n${loop}: for (;;) {\n${saved} = pos;\n${pass}${keep}}\npos = ${saved};\n`;
    }
    return operator === "*" ? code : `const ${from} = pos;\n${code}if (pos === ${from}) ${place.fail}\n`;
  }

  /** A tight loop or a search, for a repetition that is simple enough. */
  private scan(inner: Expression): string | undefined {
    const charClass = charClassOf(inner);
    if (charClass) {
      return `while (pos < length && (unit = input.charCodeAt(pos), ${this.test(charClass.units, "unit")})) pos++;\n`;
    }
    const terminator = terminatorOf(inner);
    return terminator && `if ((pos = input.indexOf(${JSON.stringify(terminator)}, pos)) < 0) pos = length;\n`;
  }

  private not({ inner }: Of<"not">, place: Place): string {
    const [absent, saved] = [this.fresh("absent"), this.fresh("saved")];
    const code = this.write(inner, { ...place, values: undefined, fail: `break ${absent};` });
    const [hush, restore] = this.flavour === "explain" ? ["quiet++;\n", "quiet--;\n"] : ["", ""];
    const record = this.flavour === "explain" ? `expect(${saved}, undefined);\n` : "";
    return `const ${saved} = pos;\n${hush}${absent}: {\n${code}${restore}${record}${place.fail}\n}\n${restore}pos = ${saved};\n`;
  }

  private test(units: CharSet, unit: string): string {
    const compare = (set: CharSet): string =>
      set
        .map(([from, to]) => (from === to ? `${unit} === ${from}` : `${unit} >= ${from} && ${unit} <= ${to}`))
        .join(" || ") || "false";
    if (units.length <= 3) return `(${compare(units)})`;
    const members = Array.from({ length: 128 }, (_, code) => Number(has(units, code))).join("");
    const table = this.tables.get(members) ?? `${this.flavour}Set${this.tables.size}`;
    this.tables.set(members, table);
    return `(${unit} < 128 ? ${table}[${unit}] === 1 : ${compare(subtract(units, ASCII))})`;
  }
}
