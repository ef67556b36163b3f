import { type Expression, hasBuilder, type Rule, type RuleSet } from "./rules.js";

function either(types: readonly string[]): string {
  return [...new Set(types)].join(" | ");
}

function valueTypesOf(expression: Expression): string[] {
  switch (expression.kind) {
    case "sequence":
      return expression.items.flatMap(valueTypesOf);
    case "choice": {
      const rows = expression.items.map(valueTypesOf);
      return (rows[0] ?? []).map((_, column) => either(rows.map((row) => row[column] ?? "never")));
    }
    case "repeat":
      return valueTypesOf(expression.inner).map((type) =>
        expression.operator === "?" ? `${type} | undefined` : `(${type})[]`,
      );
    case "not":
      return [];
    case "spaced":
    case "lookahead":
      return valueTypesOf(expression.inner);
    case "call":
      return [resultTypeOf(expression.rule)];
    default:
      return ["string"];
  }
}

function resultTypeOf(rule: Rule): string {
  switch (rule.yields) {
    case "text":
      return "string";
    case "node":
      return `Nodes["${rule.name}"]`;
    case "chain":
      return either([`Nodes["${rule.name}"]`, valueTypesOf(rule.body)[0] ?? "never"]);
    case "child":
      return either(valueTypesOf(rule.body));
    case "list":
      return `(${valueTypesOf(rule.body)[0] ?? "never"})[]`;
  }
}

/** Types that hold a language's builders to its grammar: a rule that changes shape stops the type check. */
export function parserDeclarations(rules: RuleSet, support: string): string {
  const built = rules.all.filter(hasBuilder);
  const names = [...new Set(built.map((rule) => rule.name))];
  const builders = names.map((name) => {
    const instances: Expression[] = built.filter((rule) => rule.name === name).map((rule) => rule.body);
    const values = valueTypesOf({ kind: "choice", items: instances }).map((type, index) => `value${index}: ${type}`);
    return `  ${name}: (${[...values, "start: number", "end: number"].join(", ")}) => Nodes["${name}"];`;
  });
  const results = rules.starts.map((rule) => `  ${rule.name}: ${resultTypeOf(rule)};`);

  return `// Generated from an Ohm grammar by \`npm run build\`.
import type { Parser } from ${JSON.stringify(support)};

type NodeTypes = Record<${names.map((name) => `"${name}"`).join(" | ")}, unknown>;

export interface Builders<Nodes extends NodeTypes> {
${builders.join("\n")}
}

export interface Results<Nodes extends NodeTypes> {
${results.join("\n")}
}

export function createParser<Nodes extends NodeTypes>(builders: Builders<Nodes>): Parser<Results<Nodes>>;
`;
}
