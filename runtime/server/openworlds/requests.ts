// Requests as scenarios and JavaScript write them.
import { InputError } from "../../core/errors.js";
import { isRecord } from "../../core/state.js";
import { Writer } from "./wire.js";
import { DEFAULT_REQUEST, type Request } from "./world.js";

export const REQUEST_EVENT = "request";
export const LAST_COMMAND = 0x7fffffff;

const RANGES = { byte: [-128, 255], unsignedShort: [0, 0xffff], int: [-(2 ** 31), 2 ** 31 - 1] } as const;
const BYTES_HELP = 'bytes are hexadecimal, as in "00 2a", or a list such as [{ byte = 1 }, { utf = "hi" }]';

function refuse(problem: string): never {
  throw new InputError(problem);
}

function whole(name: string, value: unknown, [least, most]: readonly [number, number]): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  return refuse(`\`${name}\` must be a whole number from ${least} to ${most}`);
}

function write(writer: Writer, part: unknown): Writer {
  const [[type, value] = [], extra] = isRecord(part) ? Object.entries(part) : [];
  if (type === undefined || extra) return refuse(BYTES_HELP);
  if (type === "byte" || type === "unsignedShort" || type === "int")
    return writer[type](whole(type, value, RANGES[type]));
  if (type === "boolean")
    return typeof value === "boolean" ? writer.boolean(value) : refuse("`boolean` must be true or false");
  if (type === "utf") return typeof value === "string" ? writer.utf(value) : refuse("`utf` must be a string");
  return refuse(`\`${type}\` is not a type; the types are byte, unsignedShort, int, boolean and utf`);
}

export function bytesOf(written: unknown): Uint8Array {
  if (written instanceof Uint8Array) return written;
  if (Array.isArray(written)) return written.reduce(write, new Writer(Infinity, refuse)).toBytes();
  const digits = typeof written === "string" ? written.replaceAll(/\s/g, "") : refuse(BYTES_HELP);
  if (digits.length % 2 === 1 || /[^\da-f]/i.test(digits)) refuse(BYTES_HELP);
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

export function requestOf(event: string, value: unknown = {}): Request {
  if (event !== REQUEST_EVENT) refuse(`\`${event}\` is not an event of OWScript, which has only \`${REQUEST_EVENT}\``);
  if (!isRecord(value)) return refuse('a request is a table such as { user = "ann", command = 1 }');
  const {
    user = DEFAULT_REQUEST.session,
    command = DEFAULT_REQUEST.command,
    body = DEFAULT_REQUEST.body,
    ...others
  } = value;
  const [stray] = Object.keys(others);
  if (stray !== undefined) refuse(`\`${stray}\` is not a key of a request; the keys are user, command and body`);
  if (typeof user !== "string" || user === "") return refuse("`user` must be a name");
  return { session: user, command: whole("command", command, [0, LAST_COMMAND]), body: bytesOf(body) };
}
