import assert from "node:assert/strict";
import { stonescriptLibrary } from "../../../compiler/libraries/stonescript/index.js";
import { uiLibrary } from "../../../compiler/libraries/ui.js";
import { DEFAULT_ANSWERS, DEFAULT_VALUES } from "../../../runtime/stonescript/game/defaults.js";
import { outputOf, runScript } from "../../support/scripts.js";

const SAMPLES = {
  int: "0",
  number: "1",
  string: '"1"',
  bool: "true",
  any: "1",
  array: '["a"]',
  function: "math.Abs",
  Component: "ui.AddText()",
};
const SPECIAL_ARGUMENTS = { "key.Bind": "Up, K", "ui.AddStyle": '"123456789"', Remove: "ui.AddText()" };
const RECEIVERS = {
  array: "[1]",
  BigNumber: "math.BigNumber(5)",
  Component: "ui.AddText()",
  Panel: "ui.AddPanel()",
  Text: "ui.AddText()",
  Button: "ui.AddButton()",
  Anim: "ui.AddAnim(x)",
  Canvas: "ui.AddCanvas()",
};

/** The row in use. The value passes through an array, so that its type is the runtime's word and not the table's. */
function scriptFor({ owner, name, kind, params, writable }) {
  const args =
    SPECIAL_ARGUMENTS[name] ??
    params
      .filter(({ optional }) => !optional)
      .map(({ type }) => SAMPLES[type])
      .join(", ");
  const place = owner ? `it.${name}` : name;
  const use = kind === "value" ? place : `${place}(${args})`;
  return [
    owner ? `var it = ${RECEIVERS[owner]}` : "",
    writable ? `${place} = ${place}` : "",
    `>@Type([${use}][0])@`,
  ].join("\n");
}

describe("the runtime", () => {
  for (const { name: library, globals, types, commands } of [stonescriptLibrary, uiLibrary]) {
    it(`implements every row of the ${library} table with its declared type`, async () => {
      for (const row of [...globals.all, ...[...types.values()].flatMap((members) => members.all)]) {
        const [type] = await outputOf(scriptFor(row));
        const wanted = /^[A-Z]/.test(row.result) ? "object" : row.result.replace("number", "int");
        if (wanted !== "any") assert.equal(type, wanted, row.name);
      }
      for (const { name } of commands.all)
        assert.deepEqual((await runScript(`${name.toUpperCase()} x`)).effects, [[name, "x"]]);
    });
  }

  it("has no game state that the table lacks", () => {
    assert.deepEqual(
      Object.keys({ ...DEFAULT_VALUES, ...DEFAULT_ANSWERS }).filter(
        (name) => stonescriptLibrary.globals.find(name)?.name !== name,
      ),
      ["ui.buttonDock"],
    );
  });
});
