import { type CharSet, EVERY_UNIT, intersect, subtract, UNITS_AND_END } from "./char-set.js";
import { literalTest, NEXT_UNIT, type ParserScope, takeCodePoint } from "./code.js";
import {
  beginningOf,
  type CharClass,
  charClassOf,
  decidingClassOf,
  isOneToken,
  isWorthInlining,
  skipsFirst,
  terminatorOf,
  unitsOf,
} from "./facts.js";
import { arityOf, type Expression, type Rule } from "./rules.js";

/** A variable that holds the code unit at `pos`, and what earlier tests have left possible. */
interface Ahead {
  readonly unit: string;
  readonly possible: CharSet;
}

/** Where in a rule's function the code for an expression stands. */
interface Place {
  /** The statement to run on failure. Whoever catches it restores `pos`. */
  readonly fail: string;
  /** Variables that receive the expression's values; none when it is only recognised. */
  readonly values?: readonly string[];
  /** Spaces were skipped just now. */
  readonly skipped?: boolean;
  readonly ahead?: Ahead;
  /** A repetition that matches nothing may leave its values `undefined`. */
  readonly isLazy?: boolean;
}

type Of<Kind> = Extract<Expression, { kind: Kind }>;
type Continuation = (place: Place & { readonly ahead: Ahead }) => string;

/**
 * Writes the functions that match and build. A short run spends most of its time in code that the engine has not
 * optimized yet, where every call and comparison is dear, so no unit is read twice and no test is made twice.
 */
export class MatcherWriter {
  /** The rules that the code so far calls, rather than holds. */
  readonly called = new Set<Rule>();

  /** @param counting The rules that count towards the depth. */
  constructor(
    private readonly scope: ParserScope,
    private readonly spaces: Rule,
    private readonly counting: ReadonlySet<Rule>,
  ) {}

  /** From a position and its unit, which the caller has found able to begin the rule, to the end of the match or -1. */
  functionOf(rule: Rule): string {
    const isSyntactic = rule.yields !== "text";
    const ahead = { unit: "first", possible: this.openersOf(rule, isSyntactic) };
    const body = this.body(rule, {
      fail: "return -1;",
      values: isSyntactic ? ["result"] : undefined,
      skipped: isSyntactic,
      ahead,
    });
    const count = this.counting.has(rule) ? "if (--depth < 0) throw new NestingError();\n" : "";
    return `function match_${rule.id}(pos, first, depth) {\nlet unit;\n${count}${body}return pos;\n}\n`;
  }

  /** A function from a position to the end of a match of the rule, spaces before it included. */
  entryOf(rule: Rule): string {
    const body = this.skip({ fail: "return -1;" }, (place) => this.call(rule, place));
    return `(pos, depth) => {\n${body}return pos;\n}`;
  }

  private write(expression: Expression, place: Place): string {
    if (!place.skipped && skipsFirst(expression)) return this.skip(place, (next) => this.write(expression, next));
    const charClass = charClassOf(expression);
    if (charClass) return this.character(charClass, place);
    switch (expression.kind) {
      case "spaced":
        return this.write(expression.inner, place);
      case "sequence":
        return this.sequence(expression, place);
      case "choice":
        return this.peek(place, (next) => this.choice(expression, next));
      case "repeat":
        return this.repeat(expression, place);
      case "not":
        return this.not(expression, place);
      case "lookahead":
        return this.returning(this.write(expression.inner, place));
      case "call":
        return this.use(expression.rule, place);
      case "literal":
        return this.literal(expression, place);
      case "end":
        return `if (pos < length) ${place.fail}\n${this.giving(place, '""')}`;
      default:
        return this.capturing(place, takeCodePoint(expression, place.fail));
    }
  }

  private peek(place: Place, then: Continuation): string {
    if (place.ahead) return then({ ...place, ahead: place.ahead });
    const unit = this.scope.fresh("next");
    return `const ${unit} = ${NEXT_UNIT};\n${then({ ...place, ahead: { unit, possible: UNITS_AND_END } })}`;
  }

  private skip(place: Place, then: Continuation): string {
    const unit = this.scope.fresh("next");
    const { units } = beginningOf(this.spaces.body, this.spaces);
    const isSpace = this.scope.test(units, unit);
    const isPlain = this.spaces.body.kind === "repeat" && charClassOf(this.spaces.body.inner)?.wide === false;
    const skipping = isPlain
      ? `while ${isSpace} { pos++; ${unit} = ${NEXT_UNIT}; }`
      : `if ${isSpace} { pos = skipSpaces(pos); ${unit} = ${NEXT_UNIT}; }`;
    const possible = subtract(UNITS_AND_END, isPlain ? units : []);
    // Each rule that an operand ends looks past the same gap for more of its own, so the last gap is remembered.
    return `let ${unit};
if (pos === gapStart) { pos = gapEnd; ${unit} = afterGap; }
else { gapStart = pos; ${unit} = ${NEXT_UNIT}; ${skipping} gapEnd = pos; afterGap = ${unit}; }
${then({ ...place, skipped: true, ahead: { unit, possible } })}`;
  }

  /** Fails unless the unit ahead is in a set. */
  private guard(units: CharSet, place: Place, then: Continuation): string {
    return this.peek(place, ({ ahead: { unit, possible } }) => {
      const test =
        subtract(possible, units).length === 0 ? "" : `if (!${this.scope.test(units, unit)}) ${place.fail}\n`;
      return test + then({ ...place, ahead: { unit, possible: intersect(possible, units) } });
    });
  }

  private openersOf(rule: Rule, skipped: boolean | undefined): CharSet {
    const { units, mayBeEmpty } = beginningOf(rule.body, skipped ? undefined : this.spaces);
    return mayBeEmpty ? UNITS_AND_END : units;
  }

  private character({ units, wide }: CharClass, place: Place): string {
    return this.guard(units, place, ({ ahead: { unit } }) => {
      const step = wide ? `pos += ${unit} >= 0xd800 && input.codePointAt(pos) > 0xffff ? 2 : 1;\n` : "pos++;\n";
      const [[from, to] = [0, 1], ...others] = units;
      const isOneUnit = from === to && others.length === 0;
      if (wide) return this.capturing(place, step);
      return this.giving(place, isOneUnit ? JSON.stringify(String.fromCharCode(from)) : "input[pos]") + step;
    });
  }

  private literal(literal: Of<"literal">, place: Place): string {
    const { text, ignoreCase } = literal;
    if (text === "") return this.giving(place, '""');
    return this.guard(unitsOf(text, 0, ignoreCase), place, () => {
      const code = `if (!(${literalTest(literal, 1, this.scope)})) ${place.fail}\npos += ${text.length};\n`;
      return ignoreCase ? this.capturing(place, code) : code + this.giving(place, JSON.stringify(text));
    });
  }

  private giving({ values }: Place, value: string): string {
    return values && values[0] !== value ? `${values[0]} = ${value};\n` : "";
  }

  /** Adds to `code` the saving of the text that it matches, if that is wanted. */
  private capturing(place: Place, code: string): string {
    if (!place.values) return code;
    const from = this.scope.fresh("from");
    return `const ${from} = pos;\n${code}${this.giving(place, `input.slice(${from}, pos)`)}`;
  }

  /** Adds to `code` the way back to where it started. */
  private returning(code: string): string {
    const saved = this.scope.fresh("saved");
    return `const ${saved} = pos;\n${code}pos = ${saved};\n`;
  }

  private use(rule: Rule, place: Place): string {
    if (this.counting.has(rule) || !isWorthInlining(rule)) return this.call(rule, place);
    // A choice tests the unit ahead for each of its ways, and most often none of them fits.
    if (rule.yields === "child" || rule.body.kind === "choice")
      return this.guard(this.openersOf(rule, place.skipped), place, (next) => this.body(rule, next));
    return this.body(rule, place);
  }

  private call(rule: Rule, place: Place): string {
    this.called.add(rule);
    return this.guard(this.openersOf(rule, place.skipped), place, ({ ahead }) => {
      const code = `if ((pos = match_${rule.id}(pos, ${ahead.unit}, depth)) < 0) ${place.fail}\n`;
      return rule.yields === "text" ? this.capturing(place, code) : code + this.giving(place, "result");
    });
  }

  /** Matches a rule on the spot, and works out what it gives. */
  private body({ body, yields, name }: Rule, place: Place): string {
    if (yields === "text" && isOneToken(body)) return this.write(body, place);
    if (yields === "text") return this.capturing(place, this.write(body, { ...place, values: undefined }));
    if (yields === "child" || !place.values) return this.write(body, place);
    const start = this.scope.fresh("start");
    const values = Array.from({ length: arityOf(body) }, () => this.scope.fresh("value"));
    const code = `let ${[`${start} = pos`, ...values].join(", ")};\n${this.write(body, { ...place, values, isLazy: yields === "chain" })}`;
    if (yields === "list")
      return code + this.giving(place, values.length === 0 ? "[]" : `listOf(${values[0]}, ${values.at(-1)})`);
    const build = (...span: string[]): string => `build_${name}(${[...values, ...span].join(", ")})`;
    const [direct, mapped] = [
      build(`shift + ${start}`, "shift + pos"),
      build(`pieces.startOffset(${start})`, "pieces.endOffset(pos)"),
    ];
    const alone = yields === "chain" ? `${values[1]} === undefined ? ${values[0]} : ` : "";
    return code + this.giving(place, `${alone}pieces === undefined ? ${direct} : ${mapped}`);
  }

  private sequence({ items }: Of<"sequence">, place: Place): string {
    let code = "";
    let used = 0;
    let unmoved = place;
    for (const item of items) {
      const values = place.values?.slice(used, (used += arityOf(item)));
      code += this.write(item, { ...unmoved, values, isLazy: place.isLazy && item === items.at(-1) });
      if (item.kind !== "not" && item.kind !== "lookahead") unmoved = { fail: place.fail };
    }
    return code;
  }

  private choice({ items }: Of<"choice">, place: Place): string {
    const [done, saved] = [this.scope.fresh("choice"), this.scope.fresh("saved")];
    const attempts = items.map((item) => {
      const next = this.scope.fresh("attempt");
      const code = this.write(item, { ...place, fail: `break ${next};` });
      return `${next}: {\n${code}break ${done};\n}\npos = ${saved};\n`;
    });
    return `${done}: {\nconst ${saved} = pos;\n${attempts.join("")}${place.fail}\n}\n`;
  }

  private repeat({ inner, operator }: Of<"repeat">, place: Place): string {
    const [loop, saved, from] = [this.scope.fresh("repeat"), this.scope.fresh("saved"), this.scope.fresh("from")];
    const values = place.values ?? [];
    if (operator === "?") {
      const attempt = this.scope.fresh("attempt");
      const code = this.write(inner, { ...place, fail: `break ${attempt};` });
      const absent = values.map((value) => `${value} = undefined;\n`).join("");
      return `${loop}: {\nconst ${saved} = pos;\n${attempt}: {\n${code}break ${loop};\n}\npos = ${saved};\n${absent}}\n`;
    }
    const charClass = place.values ? undefined : charClassOf(inner);
    if (charClass)
      return operator === "*" ? this.run(charClass) : this.guard(charClass.units, place, () => this.run(charClass));
    const terminator = place.values ? undefined : terminatorOf(inner);
    let code = `if ((pos = input.indexOf(${JSON.stringify(terminator)}, pos)) < 0) pos = length;\n`;
    if (!terminator) {
      const row = values.map(() => this.scope.fresh("item"));
      const pass = this.write(inner, { fail: `break ${loop};`, values: place.values && row });
      const start = values.map((value, column) => `${value} = undefined;\nlet ${row[column]};\n`).join("");
      // A push on an empty array makes room for seventeen, and most hold one.
      const keep = (form: (value: string, item?: string) => string): string =>
        values.map((value, column) => form(value, row[column])).join(" ");
      const keeping = `if (${values[0]} === undefined) { ${keep((value, item) => `${value} = [${item}];`)} }
else { ${keep((value, item) => `${value}.push(${item});`)} }\n`;
      code = `${start}let ${saved};\n${loop}: for (;;) {\n${saved} = pos;\n${pass}${values.length > 0 ? keeping : ""}}\npos = ${saved};\n`;
      if (!place.isLazy) code += values.map((value) => `${value} ??= [];\n`).join("");
    }
    return operator === "*" ? code : `const ${from} = pos;\n${code}if (pos === ${from}) ${place.fail}\n`;
  }

  private run({ units }: CharClass): string {
    if (subtract(EVERY_UNIT, units).length === 0) return "pos = length;\n";
    const pattern = this.scope.run(units);
    return `${pattern}.lastIndex = pos;\n${pattern}.test(input);\npos = ${pattern}.lastIndex;\n`;
  }

  private not({ inner }: Of<"not">, place: Place): string {
    const deciding = decidingClassOf(inner.kind === "spaced" ? inner.inner : inner);
    if (deciding) {
      const refuse: Continuation = ({ ahead }) => `if ${this.scope.test(deciding.units, ahead.unit)} ${place.fail}\n`;
      return inner.kind === "spaced" && !place.skipped
        ? this.returning(this.skip(place, refuse))
        : this.peek(place, refuse);
    }
    const absent = this.scope.fresh("absent");
    const code = this.write(inner, { ...place, values: undefined, fail: `break ${absent};` });
    return this.returning(`${absent}: {\n${code}${place.fail}\n}\n`);
  }
}
