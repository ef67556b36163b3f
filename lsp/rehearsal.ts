import { isError } from "../compiler/core/diagnostics.js";
import { floorIndex, type Span } from "../compiler/core/source.js";
import { keyOf, meaningsOf } from "./occurrences.js";
import { Draft, type Script, View } from "./view.js";

/** A script's text with a new name in some places, which are in order. */
class Rewrite {
  readonly text: string;
  private readonly oldEnds = [0];
  private readonly newEnds = [0];

  constructor(original: string, spans: readonly Span[], name: string) {
    let text = "";
    for (const { start, end } of spans) {
      text += original.slice(this.oldEnds.at(-1), start) + name;
      this.oldEnds.push(end);
      this.newEnds.push(text.length);
    }
    this.text = text + original.slice(this.oldEnds.at(-1));
  }

  /** Where an offset of the new text was in the old. */
  originOf(offset: number): number {
    const index = floorIndex(this.newEnds, offset);
    return offset - (this.newEnds[index] ?? 0) + (this.oldEnds[index] ?? 0);
  }
}

/** What each name means and where the errors are, with the offset at which each holds. */
function factsOf(script: Script, shift: (file: string, offset: number) => number): Map<string, number> {
  const facts = new Map<string, number>();
  const note = ({ start }: Span, fact: string): void => {
    const offset = shift(script.file, start);
    facts.set(`${offset} ${fact}`, offset);
  };
  for (const reference of script.symbols.references)
    note(
      reference.span,
      meaningsOf(reference)
        .map((target) => keyOf(target, script, shift))
        .join("\n"),
    );
  for (const finding of script.unit.findings) if (isError(finding)) note(finding, finding.code);
  return facts;
}

/**
 * Makes a rename in memory and analyzes the scripts again. Gives the first place that then means something else:
 * a name that is captured or set free, a bare word that has become a variable, or a new error.
 */
export function firstChange(edits: ReadonlyMap<Script, readonly Span[]>, name: string): [Script, Span] | undefined {
  const [first] = edits.keys();
  const drafts = new Map(first?.view.drafts);
  const rewrites = new Map<string, Rewrite>();
  for (const [{ file, uri, source }, spans] of edits) {
    const rewrite = new Rewrite(source.text, spans, name);
    rewrites.set(file, rewrite);
    if (spans.length > 0) drafts.set(file, new Draft(file, uri, rewrite.text));
  }
  const view = new View(drafts);
  for (const script of edits.keys()) {
    const before = factsOf(script, (_file, offset) => offset);
    const after = factsOf(view.script(script.place) ?? script, (file, at) => rewrites.get(file)?.originOf(at) ?? at);
    const [, start] = [...after, ...before].find(([fact]) => before.has(fact) !== after.has(fact)) ?? [];
    if (start !== undefined) return [script, { start, end: start }];
  }
  return undefined;
}
