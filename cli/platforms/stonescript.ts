import { closest } from "../../compiler/core/suggest.js";
import { stonescriptLibrary } from "../../compiler/libraries/stonescript/index.js";
import { InputError } from "../../runtime/core/errors.js";
import { Host } from "../../runtime/core/host.js";
import { Game } from "../../runtime/stonescript/game/game.js";
import { EVENTS, Input } from "../../runtime/stonescript/game/input.js";
import { suggestion } from "../errors.js";
import type { Fields } from "../io/toml.js";
import type { Assertion, Platform } from "../run/platform.js";

function readEquipped(equipped: Fields): Assertion[] {
  const assertions = ["left", "right"].flatMap((hand): Assertion[] => {
    const wanted = equipped.string(hand);
    if (wanted === undefined) return [];
    return [
      (script) => {
        const held = script.getState(`item.${hand}`);
        return held === wanted
          ? undefined
          : `the ${hand} hand holds ${JSON.stringify(held)}, not ${JSON.stringify(wanted)}`;
      },
    ];
  });
  equipped.finish("`equipped`");
  return assertions;
}

export const platform: Platform = {
  defaultEvents: [],
  defaultTicks: 1,
  shorthands: EVENTS,
  playsInTerminal: true,
  stateNames: stonescriptLibrary.globals.names,
  checkState: (state) => new Game(new Host({})).setState(state),
  checkEvent({ name, value }) {
    if (EVENTS.includes(name)) return new Input().receive(name, value);
    throw new InputError(
      `\`${name}\` is not an event of Stonescript${suggestion(closest(name, EVENTS)) || `; they are ${EVENTS.join(", ")}`}`,
    );
  },
  readAssertions(fields) {
    const equipped = fields.table("equipped");
    return equipped ? readEquipped(equipped) : [];
  },
};
