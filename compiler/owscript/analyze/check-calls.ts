import { didYouMean, plural, quote, type Reporter } from "../../core/diagnostics.js";
import type { Span } from "../../core/source.js";
import { closest } from "../../core/suggest.js";
import { JAVA_CLASSES } from "../../libraries/openworlds-java.js";
import { acceptsCount, describeCount, type Signature } from "../../libraries/signature.js";
import { messages } from "../messages.js";
import { GAME_FILE, methodsByName, methodsOf, parametersFor } from "../natives.js";
import type { FuncDefinition, Literal } from "../parse/syntax.js";
import type { Types } from "./inference.js";
import type { Expr, MethodCall, NativeCall, Use } from "./model.js";
import type { Suggestions } from "../../core/suggest.js";
import { baseOf, describe, isKnown, mayFit, type Type } from "./types.js";

export interface CheckContext {
  readonly reporter: Reporter;
  readonly types: Types;
  readonly uses: Use[];
  readonly suggestions: Suggestions;
  /** The functions that `CALL` can reach, if there is a game script. */
  readonly gameFunctions: ReadonlyMap<string, FuncDefinition> | undefined;
}

const CONVERSIONS: Readonly<Record<string, string>> = {
  "double to int": "put it in a variable and call `intValue()`",
  "string to int": "read a number with `parseInt`, a method of any int variable",
  "int to string": 'make text of it with `"" + value`',
  "double to string": 'make text of it with `"" + value`',
  "boolean to int": "a boolean works alone as a condition; `!!` makes an int of it",
  "character to string": "call `toString()` on it",
};

export function expectType(node: Expr, wanted: Type, place: string, { types, reporter }: CheckContext): void {
  const type = types.of(node);
  if (mayFit(type, wanted)) return;
  const needed = wanted === "boolean" ? "an int or a boolean" : describe(wanted);
  reporter.report(node, messages.mismatch(place, needed, describe(type), CONVERSIONS[`${baseOf(type)} to ${wanted}`]));
}

/** The inside of a string literal. */
export function contentOf(literal: Span, { reporter: { source } }: CheckContext): Span {
  const written = source.slice(literal);
  return { start: literal.start + written.indexOf('"') + 1, end: literal.start + written.lastIndexOf('"') };
}

export function checkScriptCall(call: Span, func: FuncDefinition, args: readonly Expr[], context: CheckContext): void {
  const { name, params, isBroken } = func;
  if (isBroken) return;
  if (args.length !== params.length)
    return context.reporter.report(
      call,
      messages.argumentCount(name.text, plural(params.length, "argument"), args.length),
    );
  params.forEach((param, index) => {
    const arg = args[index];
    if (arg) expectType(arg, param.type, `${quote(param.name.text)} of ${quote(name.text)}`, context);
  });
}

/** Reports a call that fits none of the signatures, and gives the one that fits best. */
function checkArguments(
  call: NativeCall | MethodCall,
  signatures: readonly Signature[],
  context: CheckContext,
): Signature | undefined {
  const { args } = call;
  const wantedBy = (signature: Signature): (readonly [Expr, Type, string])[] =>
    parametersFor(signature, args.length).flatMap(({ name, type }, index) => {
      const arg = args[index];
      return arg ? [[arg, typeof type === "string" ? type : "string", `\`${name}\` of \`${signature.name}\``]] : [];
    });
  const counted = signatures.filter((signature) => acceptsCount(signature, args.length));
  const fitting = counted.find((signature) =>
    wantedBy(signature).every(([arg, type]) => mayFit(context.types.of(arg), type)),
  );
  const best = fitting ?? counted[0] ?? signatures[0];
  if (!best || fitting) return best;
  if (counted.length === 0)
    context.reporter.report(call, messages.argumentCount(best.name, describeCount(best), args.length));
  else for (const [arg, type, place] of wantedBy(best)) expectType(arg, type, place, context);
  return best;
}

function checkGameCall(call: NativeCall, name: Literal & { type: "string" }, context: CheckContext): void {
  const { gameFunctions, reporter } = context;
  if (!gameFunctions) return;
  const [func, span] = [gameFunctions.get(name.value), contentOf(name, context)];
  if (!func)
    return reporter.report(
      span,
      messages.unknownFunction(
        name.value,
        context.suggestions.closest(name.value, () => [...gameFunctions.keys()]),
        GAME_FILE,
      ),
    );
  context.uses.push({ span, target: func, role: "read" });
  checkScriptCall(call, func, call.args.slice(1), context);
}

const NEEDS_POSITIVE = new Set(["RANDOM_INT", "START_GAME", "CREATE_NEW_PRIVATE_GAME"]);

export function checkNativeCall(call: NativeCall, context: CheckContext): void {
  const { reporter } = context;
  const [{ name }, [first]] = [call.signature, call.args];
  checkArguments(call, [call.signature], context);
  if (name === "CALL" && !context.gameFunctions) reporter.report(call.name, messages.missingGame());
  if (first?.kind !== "literal") return;
  if (first.type === "int" && first.value <= 0 && NEEDS_POSITIVE.has(name))
    reporter.report(first, messages.badArgument(`\`${name}\` needs a number above 0`));
  if (first.type !== "string") return;
  if (name === "CALL") checkGameCall(call, first, context);
  if (name === "create" && !JAVA_CLASSES.some((known) => known === first.value)) {
    const similar = closest(first.value, JAVA_CLASSES);
    const advice = similar ? didYouMean(similar) : { hint: `the classes are ${JAVA_CLASSES.join(", ")}` };
    reporter.report(
      contentOf(first, context),
      messages.badArgument(`\`create\` cannot make ${quote(first.value)}`, advice),
    );
  }
}

export function checkMethodCall(call: MethodCall, context: CheckContext): void {
  const { types, reporter } = context;
  const { name, receiver } = call;
  const method = checkArguments(call, types.methodsFor(call), context);
  if (method) return void context.uses.push({ span: name, target: method, role: "read" });
  const type = types.of(receiver);
  if (type === "null") return reporter.report(name, messages.nullReceiver(name.text));
  const known = isKnown(type) ? methodsOf(baseOf(type)) : methodsByName;
  reporter.report(
    name,
    messages.unknownMethod(describe(type), name.text, closest(name.text, known.keys(), name.text.length < 6 ? 1 : 2)),
  );
}
