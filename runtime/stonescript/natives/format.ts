import { fail } from "../../core/errors.js";
import { bounded, checkStringLength, pace } from "../../core/meter.js";
import { isInt, text, type Value } from "../values.js";
import { bigNumberOf } from "./big-number.js";

const FIELD = /[{｛]{2}|[}｝]{2}|[{｛](\d+)\s*(?:,\s*(-?\d+)\s*)?(?::([^{}｛｝]*))?[}｝]|[{}｛｝]/g;

const LONGEST_SPEC = 100_000;

function grouped(digits: string): string {
  return digits.replace(/\d+/, (units) => {
    const head = ((units.length - 1) % 3) + 1;
    return units.slice(0, head) + units.slice(head).replaceAll(/\d{3}/g, ",$&");
  });
}

/** Rounds halves away from zero in decimal, as .NET does. */
function fixed(size: number | bigint, decimals: number): string {
  if (typeof size === "bigint") return decimals > 0 ? `${size}.${"0".repeat(decimals)}` : String(size);
  const [digits, power] = size.toExponential().split("e");
  const shifted = Number(`${digits}e${Number(power) + decimals}`);
  if (!Number.isFinite(shifted)) fail("this number is too large for its format");
  const scaled = String(BigInt(Math.round(shifted))).padStart(decimals + 1, "0");
  return decimals > 0 ? `${scaled.slice(0, -decimals)}.${scaled.slice(-decimals)}` : scaled;
}

/** A picture such as `00`, `0.0#` or `#,##0`. */
function pictured(size: number | bigint, picture: string): string {
  const match = /[0#][0#,]*(?:\.([0#]*))?|\.([0#]+)/.exec(picture);
  if (!match) return picture;
  const [units = ""] = match[0].split(".");
  const decimals = match[1] ?? match[2] ?? "";
  const [whole = "", fraction = ""] = fixed(
    picture.includes("%") ? Number(size) * 100 : size,
    Math.min(decimals.length, 99),
  ).split(".");
  const padded = whole.replace(/^0$/, "").padStart(units.replaceAll(",", "").replace(/^#+/, "").length, "0");
  const kept = fraction.replace(/0+$/, "").padEnd(decimals.lastIndexOf("0") + 1, "0");
  return picture.replace(match[0], (units.includes(",") ? grouped(padded) : padded) + (kept && `.${kept}`));
}

function unsigned(size: number | bigint, spec: string): string {
  const [, letter, digits] = /^([a-z])(\d{0,2})$/i.exec(spec) ?? [];
  const precision = digits ? Number(digits) : undefined;
  switch (letter?.toUpperCase()) {
    case undefined:
      return pictured(size, spec);
    case "D":
      return typeof size === "bigint"
        ? String(size).padStart(precision ?? 0, "0")
        : fail(`the format \`${spec}\` takes an int`);
    case "F":
      return fixed(size, precision ?? 2);
    case "N":
      return grouped(fixed(size, precision ?? 2));
    case "P":
      return `${grouped(fixed(Number((Number(size) * 100).toPrecision(15)), precision ?? 2))} %`;
    case "E":
      return Number(size)
        .toExponential(precision ?? 6)
        .replace(/e([+-])(\d+)/, (_, sign: string, power: string) => letter + sign + power.padStart(3, "0"));
    case "G":
      return String(precision ? Number(Number(size).toPrecision(precision)) : size);
    default:
      return fail(`\`${spec}\` is not a format that ssc knows`);
  }
}

function formatValue(value: Value, spec: string): string {
  const number = typeof value !== "number" ? bigNumberOf(value) : isInt(value) ? BigInt(value) : Number(text(value));
  if (spec === "" || number === undefined || (typeof number === "number" && !Number.isFinite(number)))
    return text(value);
  if (/^x\d{0,2}$/i.test(spec) && typeof value === "number" && isInt(value)) {
    const hex = (value >>> 0).toString(16).padStart(Number(spec.slice(1)), "0");
    return spec.startsWith("X") ? hex.toUpperCase() : hex;
  }
  const digits = unsigned(number < 0 ? -number : number, spec);
  return number < 0 && /[1-9]/.test(digits) ? `-${digits}` : digits;
}

function fieldText([field, index, width = "0", spec = ""]: RegExpExecArray, values: readonly Value[]): string {
  if (index === undefined)
    return field.length === 2 ? field.charAt(0) : fail(`the template has a stray \`${field}\`; double it to print it`);
  const value = values[Number(index)];
  if (value === undefined) return fail(`the template asks for {${index.slice(0, 20)}}, but there is no such value`);
  if (spec.length > LONGEST_SPEC) fail(`a format takes at most ${LONGEST_SPEC} characters after its \`:\``);
  const shown = formatValue(value, spec);
  checkStringLength(Math.abs(Number(width)));
  return Number(width) < 0 ? shown.padEnd(-Number(width)) : shown.padStart(Number(width));
}

/** .NET's composite format: `{index[,width][:spec]}`. */
export function format(template: string, values: readonly Value[]): string {
  let [result, from] = ["", 0];
  for (const match of template.matchAll(FIELD)) {
    const shown = fieldText(match, values);
    pace(shown.length + 32);
    result = bounded(result + template.slice(from, match.index) + shown);
    from = match.index + match[0].length;
  }
  return bounded(result + template.slice(from));
}
