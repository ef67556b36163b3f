import { NEXT_UNIT, ParserScope } from "./code.js";
import { ExplainerWriter } from "./explainer.js";
import { beginningOf, depthCountingRules } from "./facts.js";
import { MatcherWriter } from "./matcher.js";
import { hasBuilder, type RuleSet } from "./rules.js";

/** The JavaScript module of a grammar's parser. `support` is its specifier for `grammar/parser.ts`. */
export function parserModule(rules: RuleSet, support: string): string {
  for (const rule of rules.all) beginningOf({ kind: "call", rule }, rules.spaces);
  const scope = new ParserScope();
  const matcher = new MatcherWriter(scope, rules.spaces, depthCountingRules(rules.all));
  const explainer = new ExplainerWriter(scope);
  const entries = rules.starts.map((rule) => `${rule.id}: ${matcher.entryOf(rule)},\n`);
  const functions = rules.all.map((rule) => explainer.functionOf(rule));
  // The set grows as it is read.
  for (const rule of matcher.called.add(rules.spaces)) functions.push(matcher.functionOf(rule));
  const built = new Set(rules.all.filter(hasBuilder).map(({ name }) => name));
  const builders = Array.from(built, (name) => `var build_${name} = builders.${name};\n`);

  return `// Generated from an Ohm grammar by \`npm run build\`.
import { listOf, NestingError, tableOf } from ${JSON.stringify(support)};

${scope.declarations}
export function createParser(builders) {
// Unlike a \`let\`, a \`var\` is read without a test of whether it has been set.
var input = "", length = 0, pieces, shift = 0, result, gapStart = -1, gapEnd = 0, afterGap = 0;
var quiet = 0, furthest = 0, expected = new Set();
${builders.join("")}
function expect(pos, what) {
if (quiet > 0 || pos < furthest) return;
if (pos > furthest) expected = new Set();
furthest = pos;
if (what !== undefined) expected.add(what);
}

function skipSpaces(pos) {
return match_spaces(pos, ${NEXT_UNIT}, Infinity);
}

${functions.join("\n")}
const matchers = {
${entries.join("")}};
const explainers = { ${rules.starts.map(({ id }) => `${id}: explain_${id}`).join(", ")} };

return {
parse(rule, text, origin, maxDepth) {
input = text;
length = text.length;
gapStart = -1;
shift = origin.shift;
pieces = shift === undefined ? origin : undefined;
const pos = matchers[rule](0, maxDepth);
return pos === length || (pos >= 0 && skipSpaces(pos) === length) ? result : undefined;
},
explain(rule, text) {
input = text;
length = text.length;
furthest = quiet = 0;
expected = new Set();
const pos = explainers[rule](skipSpaces(0));
if (pos >= 0) expect(skipSpaces(pos), "end of input");
return { index: furthest, expected: [...expected] };
},
};
}
`;
}
