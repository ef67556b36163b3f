import { Reporter } from "../../core/diagnostics.js";
import { lexer, perSource, type Token, wordSet } from "../../core/editor/tokens.js";
import { floorIndex, type SourceFile, type Span } from "../../core/source.js";
import { stonescriptLibrary } from "../../libraries/stonescript/index.js";
import { LineReader, type LogicalLine } from "../parse/lines.js";

export const STATEMENT_WORDS = wordSet("var const func for return break continue");
export const VALUE_WORDS = wordSet("import new this true false null ascii");

export function isKeyword(word: string): boolean {
  return STATEMENT_WORDS.has(word) || VALUE_WORDS.has(word) || word === "asciiend";
}

const lexCode = lexer(
  [
    ["text", /(?<=\b(?:import|new)[ \t]{1,8})[^\s,)\]=]+|#+\w*|\n(?!asciiend)[^]*?(?=\nasciiend)/],
    ["name", /[A-Za-z_]\w*/],
    ["number", /\d+(?:\.\d+)?/],
    ["string", /["＂][^"＂\\]*(?:\\[^][^"＂\\]*)*["＂]?|[“”][^“”]*[“”]?/],
    ["mark", /\.\.|\S/],
  ],
  isKeyword,
);

/** What the pre-pass leaves out of its lines. */
const lexGap = lexer(
  [
    ["comment", /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)/],
    ["keyword", /ascii(?:end)?/],
  ],
  isKeyword,
);

/** An insertion that is still being typed lacks its second `@`. */
const INSERTION = /@((?:[ (!-]*\w[^@\n]*)?)(@|$)/g;

function lexTemplate(text: string, from: number): Token[] {
  const tokens: Token[] = [];
  let done = from;
  const take = (kind: Token["kind"], end: number): void => {
    if (end > done) tokens.push({ kind, text: text.slice(done, end), start: done, end });
    done = end;
  };
  for (const { 0: whole, 1: code = "", index } of text.matchAll(INSERTION)) {
    take("text", index);
    take("mark", index + 1);
    for (const token of lexCode(code, done)) tokens.push(token);
    done += code.length;
    take("mark", index + whole.length);
  }
  take("text", text.length);
  return tokens;
}

function lexLine({ text }: LogicalLine): Token[] {
  const head = /^>|^[a-z]+(?=[\s@])(?!\s*(?:[-+*/%]?=|\+\+|--))/i.exec(text)?.[0];
  const hasTemplate = head === ">" || (head !== undefined && stonescriptLibrary.commands.find(head));
  return hasTemplate ? [...lexCode(head), ...lexTemplate(text, head.length)] : lexCode(text);
}

/** Where a token of a logical line stands in the file. A comment or a continued line cuts it into pieces. */
function placesOf({ start, end }: Span, line: LogicalLine): Span[] {
  const whole = line.span(start, end);
  if (whole.end - whole.start === end - start) return [whole];
  const pieces: { start: number; end: number }[] = [];
  for (let index = start; index < end; index++) {
    const [at, last] = [line.startOffset(index), pieces.at(-1)];
    if (last && at <= last.end) last.end = at + 1;
    else pieces.push({ start: at, end: at + 1 });
  }
  return pieces;
}

/** A file as the compiler's own pre-pass cuts it, so that the editor agrees with it on comments, art and blocks. */
export class Layout {
  readonly lines: LogicalLine[] = [];
  readonly starts: readonly number[];

  constructor(private readonly source: SourceFile) {
    const reader = new LineReader(new Reporter(source));
    for (let line; (line = reader.next());) if (line.text !== "") this.lines.push(line);
    this.starts = this.lines.map((line) => line.startOffset(0));
  }

  /** The tokens of some logical lines, and of the comments that follow them. */
  tokens(first = 0, count = this.lines.length): Token[] {
    const { text } = this.source;
    const tokens: Token[] = [];
    let done = first === 0 ? 0 : (this.starts[first] ?? 0);
    const passTo = (offset: number): void => {
      if (offset - done > 1) for (const token of lexGap(text.slice(done, offset), done)) tokens.push(token);
      done = Math.max(done, offset);
    };
    for (const line of this.lines.slice(first, first + count)) {
      for (const token of lexLine(line)) {
        for (const { start, end } of placesOf(token, line)) {
          passTo(start);
          if (end > done) tokens.push({ kind: token.kind, text: text.slice(done, end), start: done, end });
          done = Math.max(done, end);
        }
      }
      const end = Math.max(done, line.endOffset(line.text.length));
      tokens.push({ kind: "break", text: "", start: end, end });
    }
    passTo(this.starts[first + count] ?? text.length);
    return tokens;
  }

  tokensAround(offset: number): Token[] {
    return this.tokens(floorIndex(this.starts, offset), 1);
  }

  /** Where each line starts that the offset is indented under, and its own. */
  openersAt(offset: number): Set<number> {
    const index = floorIndex(this.starts, offset);
    const nearest = this.lines[index];
    const isInLine = nearest && offset >= nearest.startOffset(0) && offset <= nearest.endOffset(nearest.text.length);
    const margin = /^\s*/.exec(this.source.lineText(this.source.lineAt(offset)))?.[0] ?? "";
    let indent = isInLine ? nearest.indent + 1 : margin.replaceAll("\t", "  ").length;
    const openers = new Set<number>();
    for (let at = index; at >= 0 && indent > 0; at--) {
      const line = this.lines[at];
      if (!line || line.indent >= indent) continue;
      openers.add(line.startOffset(0));
      indent = line.indent;
    }
    return openers;
  }

  /** Each line with what is indented under it, if it opens a block, or else with its own continuation. */
  blocks(): Span[] {
    const blocks: Span[] = [];
    const open: LogicalLine[] = [];
    let end = 0;
    const closeTo = (indent: number): void => {
      for (let last; (last = open.at(-1)) && last.indent >= indent; open.pop())
        blocks.push({ start: last.startOffset(0), end });
    };
    for (const line of this.lines) {
      closeTo(line.indent);
      end = line.endOffset(line.text.length);
      if (/^(?:[?:]|(?:func|for)\b|(?:var|const)\s+\w+\s*=\s*func\b)/.test(line.text)) open.push(line);
      else blocks.push({ start: line.startOffset(0), end });
    }
    closeTo(0);
    return blocks;
  }
}

export const layoutOf = perSource((source) => new Layout(source));
export const tokensOf = perSource((source) => layoutOf(source).tokens());

/** Each block of ascii art, without its closing word. */
export function artIn(source: SourceFile): Span[] {
  const marks = tokensOf(source).filter(({ kind, text }) => kind === "keyword" && text.startsWith("ascii"));
  return marks.flatMap(({ text, start }, index) => {
    const next = marks[index + 1];
    return text === "ascii" && next?.text === "asciiend"
      ? [{ start, end: source.text.lastIndexOf("\n", next.start) }]
      : [];
  });
}
