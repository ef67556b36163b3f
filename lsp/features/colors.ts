import type { Color, ColorInformation, ColorPresentation, Range } from "vscode-languageserver";
import { offsetAt, rangeOf } from "../positions.js";
import type { Script } from "../view.js";

export function documentColors({ source, editor }: Script): ColorInformation[] {
  const texts = editor.tokens(source).filter(({ kind }) => kind === "string" || kind === "text");
  return texts.flatMap((token) =>
    [...token.text.matchAll(/(?<!#)#(\w+)/g)].flatMap(({ 0: written, 1: word = "", index }) => {
      const rgb = /^[\da-f]{6}$/i.test(word) ? Number.parseInt(word, 16) : editor.colorOf?.(word);
      if (rgb === undefined) return [];
      const start = token.start + index;
      const part = (shift: number): number => ((rgb >> shift) & 0xff) / 0xff;
      const color = { red: part(16), green: part(8), blue: part(0), alpha: 1 };
      return { range: rangeOf(source, { start, end: start + written.length }), color };
    }),
  );
}

/** Keeps to the case in which the colour was written. */
export function colorPresentations({ source }: Script, { red, green, blue }: Color, range: Range): ColorPresentation[] {
  const digits = [red, green, blue]
    .map((part) =>
      Math.round(part * 0xff)
        .toString(16)
        .padStart(2, "0"),
    )
    .join("");
  const written = source.text.slice(offsetAt(source, range.start), offsetAt(source, range.end));
  const label = `#${/[A-F]/.test(written) ? digits.toUpperCase() : digits}`;
  return [{ label, textEdit: { range, newText: label } }];
}
