import { beginningOf, depthCountingRules } from "./facts.js";
import { MatcherWriter } from "./matcher.js";
import { arityOf, type Rule, type RuleSet } from "./rules.js";

/** Each rule becomes a function from a position to the position after its match, or -1. */
function matchFunction(rule: Rule, writer: MatcherWriter): string {
  const values = rule.yields === "text" ? [] : Array.from({ length: arityOf(rule.body) }, () => writer.fresh("value"));
  const body = writer.write(rule.body, {
    fail: "return -1;",
    values: rule.yields === "text" ? undefined : values,
    skipped: rule.yields !== "text",
  });
  const span = [
    "shift < 0 ? origin.startOffset(start) : shift + start",
    "shift < 0 ? origin.endOffset(pos) : shift + pos",
  ];
  const result = {
    text: "",
    child: `result = ${values[0]};\n`,
    list: values.length === 0 ? "result = [];\n" : `result = [${values[0]}, ...${values.at(-1)}];\n`,
    node: `result = build_${rule.name}(${[...values, ...span].join(", ")});\n`,
  }[rule.yields];
  return `(start) {\nlet ${["pos = start", "unit", ...values].join(", ")};\n${body}${result}return pos;\n}\n`;
}

function explainFunction(rule: Rule, writer: MatcherWriter): string {
  const body = writer.write(rule.body, { fail: "break attempt;" });
  const [hush, restore, record] = rule.description
    ? ["quiet++;\n", "quiet--;\n", `expect(start, ${JSON.stringify(rule.description)});\n`]
    : ["", "", ""];
  return `(start) {\nlet pos = start, unit;\n${hush}attempt: {\n${body}${restore}return pos;\n}\n${restore}${record}return -1;\n}\n`;
}

function depthCounter(name: string): string {
  return `function ${name}(start) {
if (--depthLeft < 0) throw new NestingError();
const pos = ${name}$body(start);
depthLeft++;
return pos;
}
`;
}

/** The JavaScript module of a grammar's parser. `support` is where it imports `NestingError` from. */
export function parserModule(rules: RuleSet, support: string): string {
  for (const rule of rules.all) beginningOf({ kind: "call", rule }, rules.spaces);
  const counting = depthCountingRules(rules.all);
  const matcher = new MatcherWriter(rules.spaces, "match");
  const explainer = new MatcherWriter(rules.spaces, "explain");
  const functions = rules.all.flatMap((rule) =>
    [matcher, explainer].map((writer) => {
      const name = `${writer.flavour}_${rule.id}`;
      const code = (writer === matcher ? matchFunction : explainFunction)(rule, writer);
      return counting.has(rule) ? `${depthCounter(name)}function ${name}$body${code}` : `function ${name}${code}`;
    }),
  );
  const tables = [...matcher.tables, ...explainer.tables].map(
    ([members, name]) => `const ${name} = Uint8Array.from("${members}");\n`,
  );
  const built = new Set(rules.all.filter(({ yields }) => yields === "node").map(({ name }) => name));
  const builders = Array.from(built, (name) => `const build_${name} = builders.${name};\n`);
  const starts = (flavour: string): string => rules.starts.map(({ id }) => `${id}: ${flavour}_${id}`).join(", ");

  return `// Generated from an Ohm grammar by \`npm run build\`.
import { NestingError } from ${JSON.stringify(support)};

${tables.join("")}
export function createParser(builders) {
let input = "", length = 0, origin, shift = -1, result, depthLeft = 0;
${builders.join("")}
let quiet = 0, furthest = 0, expected = new Set();

function expect(pos, what) {
if (quiet > 0 || pos < furthest) return;
if (pos > furthest) expected = new Set();
furthest = pos;
if (what !== undefined) expected.add(what);
}

${functions.join("\n")}
const matchers = { ${starts("match")} };
const explainers = { ${starts("explain")} };

return {
parse(rule, text, textOrigin, maxDepth) {
input = text;
length = text.length;
origin = textOrigin;
shift = textOrigin.shift ?? -1;
depthLeft = maxDepth;
const pos = matchers[rule](match_spaces(0));
return pos === length || (pos >= 0 && match_spaces(pos) === length) ? result : undefined;
},
explain(rule, text) {
input = text;
length = text.length;
depthLeft = Infinity;
furthest = quiet = 0;
expected = new Set();
const pos = explainers[rule](match_spaces(0));
if (pos >= 0) expect(match_spaces(pos), "end of input");
return { index: furthest, expected: [...expected] };
},
};
}
`;
}
