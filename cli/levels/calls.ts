import { didYouMean, type Finding, quote, Reporter } from "../../compiler/core/diagnostics.js";
import type { SourceFile, Span } from "../../compiler/core/source.js";
import { closest } from "../../compiler/core/suggest.js";
import { acceptsCount, describeCount, type Signature } from "../../compiler/libraries/signature.js";
import { warpFactoryApi, warpFactoryLibrary } from "../../compiler/libraries/warp-factory/index.js";
import { fromLua } from "../../hosts/warp-factory/api/types.js";
import { LevelError } from "../../hosts/warp-factory/errors.js";
import type { LuaValue } from "../../hosts/warp-factory/lua/values.js";
import { Tokens } from "./tokens.js";

// Loading a level runs few of its callbacks. This reads the rest for calls that are wrong whatever happens at run time.

/** With so many errors in one file, more would tell nothing. */
const MOST_FINDINGS = 10_000;
const STRING = /^(["']|\[[=[])/;

const { globals, types } = warpFactoryLibrary;
const CONSTANTS = new Map(
  globals.all.filter((row) => row.kind === "value" && row.for === undefined).map((row) => [row.name, row.result]),
);

/** The members of each global that has any, by what is written before them, such as `state:` or `Text.`. */
const RECEIVERS = new Map<string, Map<string, Signature>>();
for (const row of globals.all) {
  const [owner = "", member] = row.name.split(".");
  const members = row.for === undefined ? undefined : types.get(row.result)?.all;
  if (members) RECEIVERS.set(`${owner}:`, new Map(members.map((method) => [method.name, method])));
  else if (member !== undefined)
    RECEIVERS.set(`${owner}.`, (RECEIVERS.get(`${owner}.`) ?? new Map<string, Signature>()).set(member, row));
}

const ANY_RECEIVER = new RegExp(
  String.raw`\b(?:${Array.from(RECEIVERS.keys(), (key) => key.slice(0, -1)).join("|")})\b`,
);

class CallChecker {
  private readonly tokens: Tokens;
  /** Names that the file may give a meaning of its own. */
  private readonly rebound = new Set<string>();

  constructor(private readonly reporter: Reporter) {
    this.tokens = new Tokens(reporter.source.text);
    for (let at = 0; at < this.tokens.count; at++) this.noteBindings(at);
  }

  check(): void {
    for (let at = 0; at + 2 < this.tokens.count && this.reporter.findings.length < MOST_FINDINGS; at++) {
      const mark = this.textAt(at + 1);
      if (mark === ":" || mark === ".") this.checkMember(at, mark);
    }
  }

  private checkMember(at: number, mark: string): void {
    const owner = this.textAt(at);
    const members = RECEIVERS.get(owner + mark);
    if (!members || this.rebound.has(owner) || [".", ":"].includes(this.textAt(at - 1))) return;
    const [name, span] = [this.textAt(at + 2), this.tokens.spanAt(at + 2)];
    const row = members.get(name);
    if (row?.kind === "function" && this.textAt(at + 3) === "(") this.checkArguments(row, span, at + 3);
    // A level may add its own functions to a class, but not to a handle.
    else if (!row && mark === ":")
      this.reporter.report(span, {
        severity: "error",
        code: "unknown-member",
        text: `${globals.find(owner)?.result} has no member ${quote(name)}`,
        ...didYouMean(closest(name, members.keys())),
      });
  }

  private textAt(index: number): string {
    return this.tokens.textAt(index);
  }

  private noteBindings(at: number): void {
    const text = this.textAt(at);
    if (text === "=") {
      // What is assigned to: `a, b.c =` rebinds `a` and changes `b`.
      for (let back = at - 1; back >= 0; back -= 2) {
        this.rebound.add(this.textAt(back));
        if (![",", "."].includes(this.textAt(back - 1))) break;
      }
    } else if (text === "local" || text === "for") {
      for (
        let next = at + 1;
        next === at + 1 || this.textAt(next - 1) === ",";
        next += this.textAt(next + 1) === "<" ? 5 : 2
      )
        this.rebound.add(this.textAt(next));
    } else if (text === "function") {
      for (let next = at + 1; ![")", ""].includes(this.textAt(next)); next++) this.rebound.add(this.textAt(next));
    }
  }

  /** The first and last token of each argument. */
  private argumentsAt(open: number): [first: number, last: number][] {
    const close = this.tokens.closerOf(open);
    const list: [number, number][] = [];
    for (let first = open + 1, at = first; first < close; at++) {
      if (at < close && this.textAt(at) !== ",") at = this.tokens.closerOf(at);
      else {
        list.push([first, at - 1]);
        first = at + 1;
      }
    }
    return list;
  }

  private checkArguments(row: Signature, name: Span, open: number): void {
    const list = this.argumentsAt(open);
    const last = this.textAt(list.at(-1)?.[1] ?? -1);
    const wrong = (span: Span, text: string): void =>
      this.reporter.report(span, { severity: "error", code: "wrong-argument", text });
    // A call or `...` at the end gives any number of values, and a nil there counts for nothing.
    const isCountKnown =
      !/^([)}]|\.\.\.|nil)$/.test(last) && (!STRING.test(last) || list.at(-1)?.[0] === list.at(-1)?.[1]);
    if (isCountKnown && !acceptsCount(row, list.length))
      return wrong(name, `\`${row.name}\` takes ${describeCount(row)}, not ${list.length}`);
    list.forEach(([first, end], index) => {
      const param = row.params[index];
      const value = first === end ? this.literalOf(this.textAt(first)) : undefined;
      if (!param || value === undefined) return;
      try {
        fromLua(value, String(param.type), `\`${param.name}\` of \`${row.name}\``, warpFactoryApi.unions);
      } catch (error) {
        if (!(error instanceof LevelError)) throw error;
        wrong(this.tokens.spanAt(first), error.reason);
      }
    });
  }

  /** A value of the token's type, if that is certain. */
  private literalOf(text: string): LuaValue {
    if (STRING.test(text)) return "";
    if (text === "true" || text === "false") return true;
    if (/^\d{1,15}$/.test(text)) return BigInt(text);
    if (/^\d*\.\d+$/.test(text)) return Number(text);
    const type = this.rebound.has(text) ? undefined : CONSTANTS.get(text);
    return type === undefined ? undefined : { is: type };
  }
}

/** Checks the calls of `builder`, `state` and the constructors in a file that compiles. */
export function checkCalls(source: SourceFile): Finding[] {
  const reporter = new Reporter(source);
  if (ANY_RECEIVER.test(source.text)) new CallChecker(reporter).check();
  return reporter.findings;
}
