import type { Settings } from "./data.js";
import { roundHalfAway } from "./datum.js";
import { equipmentSum } from "./items.js";
import type { Thing } from "./thing.js";
import type { World } from "./world.js";

/** Gives the value of a name in a formula. */
export type Names = (name: string) => number;

class DivisionByZero extends Error {}

/** What compiled formulas call. */
export const formulaFunctions = {
  min: Math.min,
  max: Math.max,
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  round: roundHalfAway,
  clamp: (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value)),
  divide(a: number, b: number): number {
    if (b === 0) throw new DivisionByZero();
    return Math.fround(a / b);
  },
};

/** A rule is a number or a formula's text. It gives `undefined` if it is missing or fails. */
export function evaluate({ game }: World, rule: unknown, names: Names): number | undefined {
  try {
    const result = typeof rule === "string" ? game.formulas.get(rule)?.((name) => Math.fround(names(name))) : rule;
    return typeof result === "number" && Number.isFinite(result) ? result : undefined;
  } catch (error) {
    if (error instanceof DivisionByZero) return undefined;
    throw error;
  }
}

/** The rules at the root, then those of the character's race, then those of its class. */
export function layersOf(thing: Thing): Settings[] {
  const { rules } = thing.world;
  return [rules, rules.table("races", thing.text("race") ?? ""), rules.table("classes", thing.text("class") ?? "")];
}

export function levelOf(thing: Thing): number {
  return thing.number(thing.world.names.level, 1);
}

function splitName(name: string): [head: string, rest: string] {
  const dot = name.indexOf(".");
  return dot < 0 ? [name, ""] : [name.slice(0, dot), name.slice(dot + 1)];
}

/** An attribute, or a sum over equipment such as `armor.ARMOR`. */
export function attributeOf(thing: Thing | undefined, name: string): number {
  if (!thing) return 0;
  const [group, key] = splitName(name);
  if (key !== "" && ["weapon", "armor", "equipped"].includes(group)) return equipmentSum(thing, group, key);
  return name === thing.world.names.level ? levelOf(thing) : thing.number(name);
}

/** Names that start with a party, such as `attacker.STR`, or are plain numbers. Any other is `otherwise`'s attribute. */
export function namesOf(parties: Readonly<Record<string, Thing | number | undefined>>, otherwise?: Thing): Names {
  return (name) => {
    const [head, rest] = splitName(name);
    if (!Object.hasOwn(parties, head)) return attributeOf(otherwise, name);
    const party = parties[head];
    return typeof party === "number" ? party : attributeOf(party, rest);
  };
}

/** Passes a value through each layer's rule in turn. */
export function chain(world: World, rules: readonly unknown[], start: number, names: Names): number {
  const next = (value: number, rule: unknown): number =>
    Math.max(0, evaluate(world, rule, (name) => (name === "value" ? value : names(name))) ?? value);
  return roundHalfAway(rules.reduce(next, start));
}

/** `progression.NAME` at the character's level, if any layer has it. */
export function statOf(thing: Thing, name: string): number | undefined {
  const tables = layersOf(thing).map((layer) => layer.table("progression", name));
  if (tables.every(({ values }) => Object.keys(values).length === 0)) return undefined;
  const names = namesOf({ level: levelOf(thing) }, thing);
  const sum = (key: string): number =>
    tables.reduce((total, table) => total + (evaluate(thing.world, table.get(key), names) ?? 0), 0);
  return Math.max(0, sum("base") + (levelOf(thing) - 1) * (sum("per_level") + sum("gain")));
}
