import { plural, type Reporter } from "../../core/diagnostics.js";
import { Suggestions } from "../../core/suggest.js";
import type { Span } from "../../core/source.js";
import { osdLibrary, OSD_VOCABULARIES, parametersFor } from "../../libraries/osd.js";
import { acceptsCount, describeCount, type Signature } from "../../libraries/signature.js";
import { EVENTS, isKeyed, universalLibrary } from "../../libraries/universal/index.js";
import { messages } from "../messages.js";
import type { Call, Expression, Name, Reference, Routine, Statement, Text } from "../parse/syntax.js";
import { isSignature, type Scope } from "./names.js";
import { eachPart, eachStatement, expressionsOf } from "./walk.js";

const SYSTEM = [...universalLibrary.globals.all, ...osdLibrary.globals.all];
const FUNCTION_NAMES = SYSTEM.filter(({ kind }) => kind === "function").map(({ name }) => name);
const VALUE_NAMES = SYSTEM.filter(({ kind }) => kind === "value").map(({ name }) => name);
const EVENT_IDS = new Set(EVENTS.map((name) => name.toLowerCase()));

const suggestionsByFile = new WeakMap<Reporter, Suggestions>();

export function insideQuotes({ start, end }: Text): Span {
  return { start: start + 1, end: end - 1 };
}

export function guess(name: string, reporter: Reporter, ...lists: Iterable<string>[]): string | undefined {
  const suggestions = suggestionsByFile.get(reporter) ?? new Suggestions();
  suggestionsByFile.set(reporter, suggestions);
  return suggestions.closest(name, () => lists.flatMap((list) => [...list]));
}

/** The checks that look at one event or function, or at a file's top level. */
export class Checker {
  /** Words that a check has already judged as OSD types. */
  private readonly judged = new Set<Expression>();

  constructor(
    private readonly scope: Scope,
    private readonly reporter: Reporter,
  ) {}

  run(): void {
    const { routine, body } = this.scope;
    if (routine) this.header(routine);
    eachStatement(body, (statement) => {
      this.statement(statement);
      for (const root of expressionsOf(statement)) {
        const words: Name[] = [];
        eachPart(root, (node, inText) => (node.kind === "word" ? words.push(node) : this.expression(node, inText)));
        for (const word of words) this.word(word);
      }
    });
  }

  private header(routine: Routine): void {
    const { reporter, scope } = this;
    if (routine.kind === "event" && !EVENT_IDS.has(routine.type.raw.toLowerCase())) {
      const { type } = routine;
      reporter.report(insideQuotes(type), messages.unknownEvent(type.raw, guess(type.raw, reporter, EVENTS)));
    }
    if (routine.kind !== "function") return;
    const { name, params } = routine;
    if (scope.names.functions.get(name.id)?.func !== routine)
      reporter.report(name, messages.duplicateFunction(name.text));
    for (const param of params)
      if (scope.locals.get(param.id)?.name !== param) reporter.report(param, messages.duplicateParameter(param.text));
  }

  private statement(node: Statement): void {
    const { reporter } = this;
    if (node.kind === "assign" || node.kind === "global") {
      const name = node.kind === "assign" ? node.target.name : node.name;
      const target = this.scope.find(name);
      if (isSignature(target) && (!target.writable || node.kind === "global"))
        reporter.report(name, messages.readOnly(name.text));
      if (node.kind === "assign" && node.operator) this.operand(node.value);
    } else if (node.kind === "command" && !universalLibrary.commands.find(node.name.id)) {
      const { text } = node.name;
      reporter.report(node.name, messages.unknownCommand(text, guess(text, reporter, universalLibrary.commands.names)));
    } else if (node.kind === "call" && !this.scope.routine) {
      reporter.report(node.name, messages.topLevelCall());
    } else if (node.kind === "if" || node.kind === "while") {
      for (const { condition } of node.kind === "if" ? node.branches : [node])
        if (condition && !condition.comparison) reporter.report(condition, messages.bareCondition());
    }
    const updates = node.kind === "assign" && node.operator !== undefined;
    for (const root of expressionsOf(node))
      if (root.kind === "binary" && (updates || root.left.kind === "binary" || root.right.kind === "binary"))
        reporter.report(root, messages.severalOperations());
  }

  private expression(node: Expression, inText: boolean): void {
    if (node.kind === "reference") this.reference(node, inText);
    else if (node.kind === "call") this.call(node);
    else if (node.kind === "binary") for (const side of [node.left, node.right]) this.operand(side);
    else if (node.kind === "integer" && (node.value | 0) !== node.value)
      this.reporter.report(node, messages.intOverflow());
  }

  private operand(node: Expression): void {
    if (node.kind === "text" && !/^(-?\d+|\$\w+)$/.test(node.raw))
      this.reporter.report(node, messages.textArithmetic());
  }

  private reference({ name, key }: Reference, inText: boolean): void {
    const { scope, reporter } = this;
    const target = scope.find(name);
    if (isSignature(target)) {
      if (isKeyed(target) && !key) reporter.report(name, messages.missingKey(name.text));
      if (!isKeyed(target) && key && !inText) reporter.report(name, messages.needlessKey(name.text));
    } else if (!target?.isSet && !scope.mayBeElsewhere(name) && (target || !/^\$\d/.test(name.id))) {
      const meant = guess(name.text, reporter, scope.visibleNames(), VALUE_NAMES);
      reporter.report(name, (target ? messages.neverSet : messages.notReplaced)(name.text, meant));
    }
  }

  private word(word: Name): void {
    const isConstant = [osdLibrary, universalLibrary].some(({ globals }) => globals.find(word.id)?.kind === "value");
    if (isConstant || this.judged.has(word as Expression)) return;
    const meant = guess(word.text, this.reporter, this.scope.visibleNames(), VALUE_NAMES);
    const variable = this.scope.find({ ...word, id: `$${word.id}` }) && `$${word.text}`;
    this.reporter.report(word, messages.bareWord(word.text, variable ?? meant));
  }

  private call(node: Call): void {
    const { scope, reporter } = this;
    const { name, args } = node;
    const callee = scope.names.callee(name);
    if (!callee) {
      // Its words may be constants that `ssc` does not know either.
      for (const arg of args) this.judged.add(arg);
      if (scope.mayBeElsewhere(name)) return;
      const own = scope.names.functions.keys();
      const meant = guess(name.text, reporter, own, FUNCTION_NAMES);
      reporter.report(
        name,
        messages.unknownFunction(name.text, scope.names.functions.get(meant ?? "")?.func.name.text ?? meant),
      );
    } else if (isSignature(callee)) {
      this.libraryCall(node, callee);
    } else if (callee.func.params.length !== args.length) {
      reporter.report(
        name,
        messages.argumentCount(name.text, plural(callee.func.params.length, "argument"), args.length),
      );
    }
  }

  private libraryCall({ name, args }: Call, callee: Signature): void {
    const { reporter } = this;
    const kind = this.scope.routine?.kind;
    if (callee.name === "Sleep" && kind !== "event" && kind !== "orphan")
      reporter.report(name, messages.misplacedSleep());
    if (!acceptsCount(callee, args.length))
      reporter.report(name, messages.argumentCount(name.text, describeCount(callee), args.length));
    if (callee.library !== osdLibrary.name) return;
    const params = parametersFor(callee, args.length);
    if (params.length < callee.params.length && params.at(-2)?.name === "name")
      reporter.report(name, messages.missingItemType());
    args.forEach((arg, index) => {
      const vocabulary = OSD_VOCABULARIES.find(({ names }) => names === params[index]?.type);
      const isFixed =
        arg.kind === "word" || (arg.kind === "text" && arg.parts.every((part) => typeof part === "string"));
      if (!vocabulary || !isFixed) return;
      this.judged.add(arg);
      const [written, span] = arg.kind === "word" ? [arg.text, arg] : [arg.raw, insideQuotes(arg)];
      if (!vocabulary.has(written))
        reporter.report(
          span,
          messages.unknownOsdType(written, vocabulary.what, guess(written, reporter, vocabulary.names)),
        );
    });
  }
}
