import type { Signature } from "../../compiler/libraries/signature.js";
import { warpFactoryApi } from "../../compiler/libraries/warp-factory/index.js";

const { library, unions } = warpFactoryApi;
const SIDES: Readonly<Record<string, string>> = { loading: "Only in setup.lua.", user: "Only in user scripts." };
const ALIASES = { ...unions, Color: "[number, number, number, number]", Message: "any", SavingHandle: "SaveHandle" };

const arithmetic = (type: string): string[] => [`add(${type}): ${type}`, `sub(${type}): ${type}`, `unm: ${type}`];
const OPERATORS: Readonly<Record<string, readonly string[]>> = {
  Vector: [...arithmetic("Vector"), "mul(integer): Vector", "mul(number): Vectord"],
  Vectord: [...arithmetic("Vectord"), "mul(number): Vectord"],
  Orientation: ["mul(Orientation): Orientation"],
};
/** Where a result's type follows the argument's, which a row of the table cannot say. */
const OVERLOADS: Readonly<Record<string, readonly (readonly [parameter: string, result: string])[]>> = {
  world_to_view: [
    ["Vector|Vectord", "Vectord"],
    ["Rectangle|Rectangled", "Rectangled"],
  ],
  view_to_world: [
    ["Vectord", "Vectord"],
    ["Rectangled", "Rectangled"],
  ],
};

function functionOf(row: Signature): string[] {
  const { name, owner, params, result, help } = row;
  const header = `function ${owner === undefined ? name : `${owner}:${name}`}(${params.map((param) => param.name).join(", ")}) end`;
  const overloads = OVERLOADS[name]?.map(([type, gives]) => ({
    params: params.map((param) => ({ ...param, type })),
    result: gives,
  }));
  return (overloads ?? [{ params, result }]).flatMap((form) => [
    `---${help}`,
    ...form.params.map((param) => `---@param ${param.name}${param.optional ? "?" : ""} ${String(param.type)}`),
    ...(form.result === "null" ? [] : form.result.split(", ").map((type) => `---@return ${type}`)),
    header,
    "",
  ]);
}

/** Methods hang on a local, so that only a class with a constructor is a global. */
function classOf(name: string, members: readonly Signature[]): string[] {
  const constructor = library.globals.find(`${name}.new`);
  return [
    `---@class ${name}`,
    ...members.filter(({ kind }) => kind === "value").map((row) => `---@field ${row.name} ${row.result} # ${row.help}`),
    ...(OPERATORS[name] ?? []).map((operator) => `---@operator ${operator}`),
    `${constructor ? "" : "local "}${name} = {}`,
    "",
    ...[...(constructor ? [constructor] : []), ...members]
      .filter(({ kind }) => kind === "function")
      .flatMap(functionOf),
  ];
}

function globalOf({ name, result, help, for: side }: Signature): string[] {
  return [`---${[help, SIDES[side ?? ""]].filter(Boolean).join(" ")}`, `---@type ${result}`, `${name} = nil`, ""];
}

function file(lines: readonly string[]): string {
  return ["---@meta", "-- Written by `ssc types warp-factory`.", "", ...lines].join("\n");
}

/** Definition files for the Lua language server, by name. */
export function luaDefinitions(): Record<string, string> {
  const values = library.globals.all.filter(({ kind }) => kind === "value");
  const tables = new Set(values.flatMap(({ name }) => (name.includes(".") ? name.split(".", 1) : [])));
  return {
    "classes.lua": file([
      ...Object.entries(ALIASES).flatMap(([name, type]) => [`---@alias ${name} ${type}`, ""]),
      ...[...library.types].flatMap(([name, { all }]) => classOf(name, all)),
    ]),
    "globals.lua": file([...[...tables].flatMap((name) => [`${name} = {}`, ""]), ...values.flatMap(globalOf)]),
  };
}
