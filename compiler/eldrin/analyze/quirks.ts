// Code that does not mean what it seems to, and code that Eldiron itself refuses or runs differently.
import { didYouMean, quote, type Reporter } from "../../core/diagnostics.js";
import { closest } from "../../core/suggest.js";
import { FIELD_ALIASES } from "../../libraries/eldiron/functions.js";
import { differs, message, refused } from "../messages.js";
import { type Access, childrenOf, type Expression, type Statement } from "../parse/syntax.js";
import type { NativeCall } from "./calls.js";
import { isSwizzle, partOf } from "./fields.js";
import type { Resolution } from "./model.js";

const LARGEST_INTEGER = 2147483647;
const TYPE_TAGS = ["float", "int", "bool", "string", "vec2", "vec3"];

/** The only argument count that Eldiron compiles, where its manual allows others. */
const STRICT_COUNTS: ReadonlyMap<string, number> = new Map([
  ["debug", 1],
  ["block_events", 2],
  ["message", 3],
  ["teleport", 2],
  ["drop_items", 1],
  ["inventory_items", 1],
  ["inventory_items_of", 2],
  ["offer_inventory", 2],
]);

function checkCondition(test: Expression, reporter: Reporter): void {
  if (test.kind === "number" && test.value === 0)
    reporter.report(test, differs(`takes a literal ${quote(test.written)} as true`, "write `1 == 0`"));
}

function checkFields(node: Access, { bindings, written }: Resolution, reporter: Reporter): void {
  const [field, second] = node.fields;
  if (!field || !bindings.has(node) || bindings.get(node)?.kind === "store") return;
  if (second) return reporter.report(second, message("syntax", "only `world` and `region` take more than one field"));
  if (partOf(field.text) === undefined) {
    const advice = didYouMean(closest(field.text, FIELD_ALIASES.keys()));
    reporter.report(field, message("unknown-field", `a value has no field ${quote(field.text)}`, advice));
  } else if (field.text === "from_id") {
    reporter.report(field, differs("does not know `from_id`", "write `attacker_id`"));
  } else if (node.args && (!isSwizzle(field.text) || node.name.text.startsWith("vec"))) {
    reporter.report(field, differs("ignores this field after a call", "put the result in a variable first"));
  } else if (written.has(node) && partOf(field.text) === "text" && field.text !== "string") {
    reporter.report(field, differs("ignores an assignment to this field", "write `string`"));
  }
}

function checkExpression(node: Expression, resolution: Resolution, reporter: Reporter): void {
  if (node.kind === "access") checkFields(node, resolution, reporter);
  if (node.kind === "unary" && node.operator === "!") checkCondition(node.operand, reporter);
  if (node.kind === "binary" && (node.operator === "&&" || node.operator === "||"))
    for (const side of [node.left, node.right]) checkCondition(side, reporter);
  if (node.kind === "text" && TYPE_TAGS.includes(node.value))
    reporter.report(node, differs(`takes the text ${quote(node.value)} for the number 0`));
  if (node.kind === "number" && node.written === "void")
    reporter.report(node, differs("may crash on `void`", "write 0"));
  if (node.kind === "number" && /^\d+$/.test(node.written) && Number(node.written) > LARGEST_INTEGER) {
    const advice = { hint: "write it with a dot", replacement: `${node.written}.0` };
    reporter.report(node, message("syntax", "this whole number is too large", advice));
  }
  if (node.kind !== "ternary") return;
  checkCondition(node.test, reporter);
  const advice = { hint: "put the whole condition in brackets" };
  if (node.after === "&&") reporter.report(node.test, message("syntax", "`?:` cannot follow `&&`", advice));
  if (node.after === "||")
    reporter.report(node.test, message("ternary-precedence", "only this is the condition of `?:`", advice));
}

function checkCall({ node, signature, args }: NativeCall, isValue: boolean, reporter: Reporter): void {
  const { name } = signature;
  const [first, second] = args;
  const strict = STRICT_COUNTS.get(name) ?? args.length;
  if (name === "gain_xp" || name === "get_sector_name")
    reporter.report(node.name, refused(`\`${name}\`, though its manual has it`));
  if (strict !== args.length)
    reporter.report(node.name, refused(`\`${name}\` with any number of arguments but ${strict}`));
  if (name === "cos1" || name === "cos2") reporter.report(node.name, differs(`gives the sine for \`${name}\``));
  if (isValue && (signature.result === "null" || name === "take" || name === "equip"))
    reporter.report(node.name, differs(`gives no value for \`${name}\`, and may crash here`));
  if ((name === "debug" || name === "set_target") && first?.kind === "number")
    reporter.report(first, differs(`misreads a literal in \`${name}\``, `write \`${first.written} + 0\``));
  if (name === "set_attr" && second?.kind === "text" && /^(yes|no|on|off|true|false|-?\d+(\.\d+)?)$/.test(second.value))
    reporter.report(second, differs("stores this text as a number or a boolean"));
}

function checkReturns(node: Statement, inLoop: boolean, reporter: Reporter): void {
  if (node.kind === "return" && inLoop)
    reporter.report(node, differs("crashes on `return` inside `for`", "end the loop by its condition"));
  for (const child of childrenOf(node)) checkReturns(child, inLoop || node.kind === "for", reporter);
}

function checkStatement(node: Statement, reporter: Reporter): void {
  if (node.kind === "if") for (const { test } of node.branches) checkCondition(test, reporter);
  if (node.kind === "let" && node.name.text === "time")
    reporter.report(node.name, differs("always reads a variable named `time` as 0", "rename it"));
  if (node.kind === "for") {
    for (const start of node.starts) if (start.kind !== "let") reporter.report(start, refused("a `for` without `let`"));
  }
  if (node.kind !== "match") return;
  if (node.subject.kind === "access" && node.subject.args)
    reporter.report(node.subject, differs("makes this call again for each arm", "put the result in a variable first"));
  for (const inner of childrenOf(node).flatMap(childrenOf))
    if (inner.kind === "let") reporter.report(inner.name, refused("`let` directly in an arm", { hint: "add braces" }));
}

function checkTopLevel(node: Statement, reporter: Reporter): void {
  if (node.kind === "function" || node.kind === "empty" || node.kind === "broken") return;
  if (node.kind === "let" && node.value.kind === "number" && node.value.value === 0) return;
  const what = node.kind === "let" ? "starts every top-level variable at 0" : "never runs top-level code";
  reporter.report(node, differs(what, "do this on `startup`"));
}

export function checkQuirks(
  body: readonly Statement[],
  calls: readonly NativeCall[],
  resolution: Resolution,
  reporter: Reporter,
): void {
  const discarded = new Set(resolution.statements.map((node) => (node.kind === "evaluate" ? node.value : undefined)));
  for (const node of resolution.expressions) checkExpression(node, resolution, reporter);
  for (const node of resolution.statements) checkStatement(node, reporter);
  for (const call of calls) checkCall(call, !discarded.has(call.node), reporter);
  const isIntact = !resolution.statements.some(({ kind }) => kind === "broken");
  for (const node of body) {
    checkReturns(node, false, reporter);
    if (isIntact) checkTopLevel(node, reporter);
  }
}
