import { didYouMean, type Finding, Reporter } from "../../compiler/core/diagnostics.js";
import type { SourceFile, Span } from "../../compiler/core/source.js";
import { closest } from "../../compiler/core/suggest.js";
import { acceptsCount, describeCount, type Signature } from "../../compiler/libraries/signature.js";
import { warpFactoryApi, warpFactoryLibrary } from "../../compiler/libraries/warp-factory/index.js";
import { fromLua } from "../../hosts/warp-factory/api/types.js";
import { LevelError } from "../../hosts/warp-factory/errors.js";
import type { LuaValue } from "../../hosts/warp-factory/lua/values.js";

// Loading a level runs few of its callbacks. This reads the rest for calls that are wrong whatever happens at run time.

interface Token extends Span {
  readonly text: string;
}

/** Only a file that Lua has compiled comes here, so every comment and string is closed. */
const TOKEN =
  /--\[(=*)\[[^]*?\]\1\]|--.*|\[(=*)\[[^]*?\]\2\]|"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'|\.{2,3}|\.?\d(?:[ep][+-]|[\w.])*|\w+|[=~<>]=|::|\S/gi;
const OPENERS = new Set(["(", "{", "[", "function", "if", "do", "repeat"]);
const CLOSERS = new Set([")", "}", "]", "end", "until"]);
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

class CallChecker {
  private readonly tokens: Token[] = [];
  /** The index of the token that closes each bracket or block. */
  private readonly closers = new Map<number, number>();
  /** Names that the file may give a meaning of its own. */
  private readonly rebound = new Set<string>();

  constructor(private readonly reporter: Reporter) {
    const open: number[] = [];
    for (const { 0: text, index: start } of reporter.source.text.matchAll(TOKEN)) {
      if (text.startsWith("--")) continue;
      if (OPENERS.has(text)) open.push(this.tokens.length);
      else if (CLOSERS.has(text)) this.closers.set(open.pop() ?? -1, this.tokens.length);
      this.tokens.push({ text, start, end: start + text.length });
    }
    this.tokens.forEach((_, at) => this.noteBindings(at));
  }

  check(): void {
    this.tokens.forEach(({ text }, at) => {
      const [members, name] = [RECEIVERS.get(text + this.textAt(at + 1)), this.tokens[at + 2]];
      if (!members || !name || this.rebound.has(text) || [".", ":"].includes(this.textAt(at - 1))) return;
      const row = members.get(name.text);
      if (row?.kind === "function" && this.textAt(at + 3) === "(") this.checkArguments(row, name, at + 3);
      // A level may add its own functions to a class, but not to a handle.
      else if (!row && this.textAt(at + 1) === ":") {
        const message = `${globals.find(text)?.result} has no member \`${name.text}\``;
        this.reporter.report(name, {
          severity: "error",
          code: "unknown-member",
          text: message,
          ...didYouMean(closest(name.text, members.keys())),
        });
      }
    });
  }

  private textAt(index: number): string {
    return this.tokens[index]?.text ?? "";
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
    const close = this.closers.get(open) ?? open;
    const list: [number, number][] = [];
    for (let first = open + 1, at = first; first < close; at++) {
      if (at < close && this.textAt(at) !== ",") at = this.closers.get(at) ?? at;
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
      const [param, token] = [row.params[index], this.tokens[first]];
      const value = token && first === end ? this.literalOf(token.text) : undefined;
      if (!param || !token || value === undefined) return;
      try {
        fromLua(value, String(param.type), `\`${param.name}\` of \`${row.name}\``, warpFactoryApi.unions);
      } catch (error) {
        if (!(error instanceof LevelError)) throw error;
        wrong(token, error.reason);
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
  new CallChecker(reporter).check();
  return reporter.findings;
}
