/** Bytes that are not text. The message is a clause, such as "it is not a text file". */
export class DecodeError extends Error {}

// Node 20 decodes the label "windows-1252" as Latin-1, which differs from it in this range alone.
const WINDOWS_1252_FROM_0X80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SAMPLE_BYTES = 4096;
/** DOS ended a text file with Ctrl-Z, and Windows' `copy` still appends one. */
const END_OF_FILE = 0x1a;
const BINARY = "it is binary, or text in an encoding that is not known";
// oxlint-disable-next-line no-control-regex -- control characters are what marks a binary file
const CONTROLS = /[\0-\x08\x0e-\x19\x1c-\x1f]/g;

type WideEncoding = "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

export interface DecodedText {
  readonly text: string;
  readonly encoding: "utf-8" | "windows-1252" | WideEncoding;
}

const MARKS: readonly (readonly [WideEncoding, readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function count(text: string, pattern: RegExp): number {
  return text.length - text.replaceAll(pattern, "").length;
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

/** Only the first planes are in common use, which tells UTF-32 from UTF-16 with a line feed in every other place. */
function looksLikeUtf32(sample: Uint8Array, isLittle: boolean): boolean {
  const view = viewOf(sample);
  for (let at = 0; at + 4 <= sample.length; at += 4) {
    const point = view.getUint32(at, isLittle);
    if (point === 0 || point > 0x2ffff) return false;
  }
  return sample.length % 4 === 0;
}

/** UTF-16 shows in the zero half of each ASCII character or, where those are few, of each line end. */
function looksLikeUtf16(sample: Uint8Array, isLittle: boolean): boolean {
  const view = viewOf(sample);
  const units = Array.from({ length: sample.length >> 1 }, (_, index) => view.getUint16(2 * index, isLittle));
  const isLineEnd = (code: number): boolean => code === 0x0a || code === 0x0d;
  const [narrow, lineEnds] = [units.filter((unit) => unit < 0x100).length, units.filter(isLineEnd).length];
  if (narrow < 2 || units.filter((unit) => unit === 0).length > narrow / 10) return false;
  return narrow >= units.length * 0.4 || lineEnds > sample.filter(isLineEnd).length * 0.6;
}

function unmarkedEncodingOf(bytes: Uint8Array): WideEncoding | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  if (looksLikeUtf32(sample, true)) return "utf-32le";
  if (looksLikeUtf32(sample, false)) return "utf-32be";
  if (looksLikeUtf16(sample, true)) return "utf-16le";
  return looksLikeUtf16(sample, false) ? "utf-16be" : undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** `TextDecoder` has no UTF-32. */
function decodeUtf32(bytes: Uint8Array, isLittle: boolean): string | undefined {
  if (bytes.length % 4 !== 0) return undefined;
  const view = viewOf(bytes);
  let text = "";
  for (let from = 0; from < bytes.length; from += SAMPLE_BYTES) {
    const length = Math.min(SAMPLE_BYTES, bytes.length - from) / 4;
    const points = Array.from({ length }, (_, index) => view.getUint32(from + 4 * index, isLittle));
    if (points.some((point) => point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff))) return undefined;
    text += String.fromCodePoint(...points);
  }
  return text.replace(/^\uFEFF/, "");
}

function decodeWide(bytes: Uint8Array, encoding: WideEncoding, isMarked: boolean): DecodedText {
  const whole = bytes.length % 2 === 1 && bytes.at(-1) === END_OF_FILE ? bytes.subarray(0, -1) : bytes;
  const family = encoding.slice(0, -2).toUpperCase();
  const text = family === "UTF-32" ? decodeUtf32(whole, encoding === "utf-32le") : decodeStrictly(whole, encoding);
  if (text !== undefined) return { text, encoding };
  throw new DecodeError(isMarked ? `it is ${family}, but damaged or cut short; save it again as UTF-8` : BINARY);
}

/** UTF-8 with a few stray bytes must not be taken for Windows-1252, which would garble all the rest of it. */
function refuseDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  if (!text.startsWith("\uFEFF") && count(text, /[\u0080-\ufffc]/g) < count(text, /\ufffd/g)) return;
  const line = lineAt(text, text.indexOf("\ufffd"));
  throw new DecodeError(`it is UTF-8, but line ${line} holds a byte that is not; save it again as UTF-8`);
}

function decodeNarrow(bytes: Uint8Array): DecodedText {
  const utf8 = decodeStrictly(bytes, "utf-8");
  if (utf8 !== undefined) return { text: utf8, encoding: "utf-8" };
  const latin1 = new TextDecoder("latin1").decode(bytes);
  if (count(latin1, CONTROLS) > latin1.length / 50) throw new DecodeError(BINARY);
  refuseDamagedUtf8(bytes);
  const text = latin1.replaceAll(/[\x80-\x9f]/g, (unit) => WINDOWS_1252_FROM_0X80.charAt(unit.charCodeAt(0) - 0x80));
  return { text, encoding: "windows-1252" };
}

/** A text that has a few NULs in it, or is padded with them after a crash, can be mended if its owner is told where. */
function refuseNul(text: string): void {
  const at = text.indexOf("\0");
  if (at < 0) return;
  const rest = text.replaceAll("\0", "");
  const isText = rest !== "" && count(rest, CONTROLS) <= rest.length / 50;
  throw new DecodeError(isText ? `line ${lineAt(text, at)} holds a NUL byte, so it is binary or damaged` : BINARY);
}

/** Reads a file as editors save it: UTF-8, UTF-16 or UTF-32, with or without a mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];
  const wide = marked ?? unmarkedEncodingOf(bytes);
  const { text, encoding } = wide ? decodeWide(bytes, wide, wide === marked) : decodeNarrow(bytes);
  refuseNul(text);
  let end = text.length;
  while (text.charCodeAt(end - 1) === END_OF_FILE) end--;
  return { text: text.slice(0, end), encoding };
}

/** What `decodeText` would make of bytes that were read leniently as UTF-8, if that can be told without them. */
export function plainUtf8(text: string): string | undefined {
  if (text.charCodeAt(text.length - 1) === END_OF_FILE || text.includes("\0") || text.includes("\uFFFD"))
    return undefined;
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}
