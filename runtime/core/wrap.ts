import { chargeMemory } from "./meter.js";

const BYTES_PER_LINE = 64;

/** Where each line starts and ends when a text is wrapped. A line breaks at its last space, which is dropped, or else in mid-word. */
export function wrapRanges(text: string, width: number): [from: number, to: number][] {
  const most = Math.max(1, width);
  const lines: [number, number][] = [];
  for (let from = 0; from <= text.length;) {
    const lineBreak = text.indexOf("\n", from);
    const end = lineBreak < 0 ? text.length : lineBreak;
    while (end - from > most) {
      // At width 1 the text is being taken apart, and its spaces count too.
      const space = most === 1 ? -1 : text.slice(from, from + most + 1).lastIndexOf(" ");
      chargeMemory(BYTES_PER_LINE);
      lines.push([from, from + (space > 0 ? space : most)]);
      from += space > 0 ? space + 1 : most;
    }
    chargeMemory(BYTES_PER_LINE);
    lines.push([from, end]);
    from = end + 1;
  }
  return lines;
}

export function wrap(text: string, width: number): string[] {
  return wrapRanges(text, width).map(([from, to]) => text.slice(from, to));
}
