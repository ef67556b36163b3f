import { type Declarer, defineLibrary } from "../signature.js";
import { declareHostCalls, declareMath, declareText } from "./natives.js";
import { declareGameState } from "./state.js";
import { ABILITIES, ELEMENTS, FEATURES } from "./vocabulary.js";

function declareCommands({ command }: Declarer): void {
  command("equip", {
    choices: ELEMENTS,
    help: "Equips the item that best fits up to 7 criteria. Two-handed items need this form.",
  });
  command("equipL", { choices: ELEMENTS, help: "Equips the best fit in the left hand." });
  command("equipR", { choices: ELEMENTS, help: "Equips the best fit in the right hand." });
  command("loadout", { help: "Equips the saved loadout with this number." });
  command("activate", {
    choices: ["potion", "left", "right", ...ABILITIES],
    help: "Uses the potion, a hand's ability, or an ability by id.",
  });
  command("brew", {
    choices: ["stone", "wood", "tar", "bronze"],
    help: "Fills the bottle from ingredients joined by `+`. Works only at time 0.",
  });
  command("play", { help: "Plays a sound, at a pitch if one follows its id; 100 is normal." });
  command("enable", { choices: FEATURES, help: "Turns a part of the game's interface back on." });
  command("disable", { choices: FEATURES, help: "Turns a part of the game's interface off." });
}

function declareArray({ func }: Declarer): void {
  const [index, value] = [{ index: "int" }, { value: "any" }];
  func("Add", { ...value, "...more": "any" }, "null", "Appends one or more values.");
  func("Insert", { ...index, ...value }, "null", "Puts a value in before the index.");
  func("Emplace", { ...index, ...value }, "null", "Replaces the value at the index.");
  func("RemoveAt", index, "any", "Takes out the value at the index, and gives it.");
  func("Clear", {}, "null", "Takes out every value.");
  func("Count", {}, "int", "The number of values.");
  func("Contains", value, "bool", "Whether exactly this value is there.");
  func("IndexOf", value, "int", "The first index of exactly this value, or -1.");
  func("Sort", {}, "null", "Sorts in place, smallest first.");
}

function declareBigNumber({ func }: Declarer): void {
  const other = { other: "any" };
  for (const [name, verb] of [
    ["Add", "Adds"],
    ["Sub", "Subtracts"],
    ["Mul", "Multiplies by"],
    ["Div", "Divides by"],
  ] as const) {
    func(name, other, "BigNumber", `${verb} a number, changing this one, and gives this one. A fraction is dropped.`);
  }
  for (const [name, relation] of [
    ["Eq", "equal to"],
    ["Gt", "greater than"],
    ["Ge", "at least"],
    ["Lt", "less than"],
    ["Le", "at most"],
  ] as const) {
    func(name, other, "bool", `Whether this is ${relation} the other number.`);
  }
  func("ToInt", {}, "int", "This number as an int; an error if it does not fit.");
  func("ToFloat", {}, "float", "This number as a float; an error if it does not fit.");
  func("ToString", {}, "string", "All the digits.");
  func("ToUI", {}, "string", "A short form, such as `123.5Qa`.");
}

export const stonescriptLibrary = defineLibrary("stonescript", (library) => {
  for (const declare of [declareCommands, declareGameState, declareMath, declareText, declareHostCalls])
    declare(library);
  library.type("array", declareArray);
  library.type("BigNumber", declareBigNumber);
});
