import type { SourceFile } from "./source.js";

/** A line of generated code. `origin` is the offset of the script text that it stands for. */
export interface CodeLine {
  readonly text: string;
  depth: number;
  readonly origin: number | undefined;
  /** The script that `origin` is in, where one module holds several. */
  readonly source?: SourceFile;
}

/** A branch, or the last one, which has only a body. */
export type OrElse<Branch extends { readonly body: unknown }> = Pick<Branch, "body"> & Partial<Branch>;

/** Engines nest each `else if` inside the one before, and give up after some thousands. */
const LONGEST_ELSE_CHAIN = 100;

/** Collects JavaScript a line at a time, keeping what a source map needs. */
export class CodeWriter {
  readonly lines: CodeLine[] = [];
  private depth = 0;
  /** The `else` branches that the next line lies in. */
  private elses = 0;
  private labels = 0;

  line(text: string, origin?: number): void {
    this.lines.push({ text, depth: this.depth, origin });
  }

  open(text: string, origin?: number): void {
    this.line(text, origin);
    this.depth++;
  }

  /** Writes a line that ends one block and starts the next, such as `} else {`. */
  reopen(text: string, origin?: number): void {
    this.depth--;
    this.open(text, origin);
  }

  close(text = "}"): void {
    this.depth--;
    this.line(text);
  }

  /**
   * Writes `if`, `else if` and `else`. Where that would nest too deep, each arm stands alone and breaks out of a block.
   * `headerOf` gives an arm's `if (…)`, or nothing for a last arm that has no condition.
   */
  choice<Arm extends { readonly start?: number }>(
    arms: readonly Arm[],
    headerOf: (arm: Arm, followsElse: boolean) => string | undefined,
    writeBody: (arm: Arm) => void,
  ): void {
    const { elses } = this;
    const label = arms.length > 3 && elses + arms.length > LONGEST_ELSE_CHAIN ? `$choice${++this.labels}` : undefined;
    if (label) this.open(`${label}: {`);
    else this.elses += arms.length - 1;
    arms.forEach((arm, index) => {
      const header = headerOf(arm, index > 0 && !label);
      const opening = header === undefined ? "{" : `${header} {`;
      if (index === 0) this.open(opening, arm.start);
      else this.reopen(label ? `} ${opening}` : `} else ${opening}`, arm.start);
      writeBody(arm);
      if (label) this.line(`break ${label};`);
    });
    this.close();
    if (label) this.close();
    this.elses = elses;
  }

  /** Writes a line, at the present depth, before those from `mark` on. */
  insert(mark: number, text: string): void {
    this.lines.splice(mark, 0, { text, depth: this.depth, origin: undefined });
  }

  /** Puts the lines from `mark` on into a block. */
  enclose(mark: number, opening: string, closing: string): void {
    for (let index = mark, line = this.lines[mark]; line; line = this.lines[++index]) line.depth++;
    this.insert(mark, opening);
    this.line(closing);
  }

  /** Takes back the lines from `mark` on, for code whose opening depends on what it turned out to hold. */
  cut(mark: number): CodeLine[] {
    const lines = this.lines.splice(mark);
    for (const line of lines) line.depth -= this.depth;
    return lines;
  }

  paste(lines: readonly CodeLine[]): void {
    for (const line of lines) {
      line.depth += this.depth;
      this.lines.push(line);
    }
  }
}

export const INDENT = "  ";

/** Each line comes after a line feed, the first too. */
export function render(lines: readonly CodeLine[]): string {
  const breaks: string[] = [];
  let body = "";
  for (let index = 0, line; (line = lines[index]); index++) {
    const { text, depth } = line;
    body += text === "" ? "\n" : (breaks[depth] ??= `\n${INDENT.repeat(depth)}`) + text;
  }
  return body;
}
