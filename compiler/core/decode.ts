/** Bytes that are not text. The message is a clause, such as "it is not a text file". */
export class DecodeError extends Error {}

// Node 20 decodes the label "windows-1252" as Latin-1, which differs from it in this range alone.
const WINDOWS_1252_FROM_0X80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SAMPLE_BYTES = 4096;

export interface DecodedText {
  readonly text: string;
  readonly encoding: "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
}

/** UTF-16 without a byte-order mark shows in the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < sample.length / 5 || Math.min(even, odd) > sample.length / 10) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeStrictly(bytes: Uint8Array, encoding: DecodedText["encoding"]): DecodedText | undefined {
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), encoding };
  } catch {
    return undefined;
  }
}

function decodeWindows1252(bytes: Uint8Array): DecodedText {
  const text = new TextDecoder("latin1")
    .decode(bytes)
    .replaceAll(/[\x80-\x9f]/g, (unit) => WINDOWS_1252_FROM_0X80.charAt(unit.charCodeAt(0) - 0x80));
  return { text, encoding: "windows-1252" };
}

function looksBinary({ text, encoding }: DecodedText): boolean {
  if (text.includes("\0")) return true;
  if (encoding !== "windows-1252") return false;
  // oxlint-disable-next-line no-control-regex -- control characters are what marks a binary file
  return (text.match(/[\x01-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0) > text.length / 50;
}

/** UTF-8 with a few stray bytes must not be taken for Windows-1252, which would garble all the rest of it. */
function refuseDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (!text.startsWith("\uFEFF") && count(/[\u0080-\ufffc]/g) < count(/\ufffd/g)) return;
  const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
  throw new DecodeError(`it is UTF-8, but line ${line} holds a byte that is not; save it again as UTF-8`);
}

/** Reads a file as editors save it: UTF-8 or UTF-16, with or without a mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const order = utf16Order(bytes);
  const decoded = order ? decodeStrictly(bytes, order) : (decodeStrictly(bytes, "utf-8") ?? decodeWindows1252(bytes));
  if (!decoded || looksBinary(decoded)) throw new DecodeError("it is binary, or text in an encoding that is not known");
  if (decoded.encoding === "windows-1252") refuseDamagedUtf8(bytes);
  return decoded;
}
