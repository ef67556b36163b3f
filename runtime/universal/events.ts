import { InputError } from "../core/errors.js";
import { isRecord } from "../core/state.js";
import type { Osd } from "../osd/index.js";
import type { Server } from "./server.js";
import { fromPlain, type Value } from "./values.js";
import type { Player } from "./world.js";

/** What a player does to a dialog. Any other event is one that the game's server would raise. */
export const GESTURES = ["click", "type", "escape"] as const;
const DETAILS = ["value", "player", "target", "killer", "building", "params", "text"];

function scriptValue(given: unknown, what: string): Value {
  const value = fromPlain(given);
  if (value === undefined) throw new InputError(`${what} must be a string or a number`);
  return value;
}

/** Takes an event from the host. Its value is the parameter, or a table of `DETAILS`. */
export function receiveEvent(server: Server, osd: Osd, event: string, given: unknown): void {
  const gesture = GESTURES.find((name) => name === event);
  if (gesture) return osd[gesture](given);
  const { world } = server;
  const details = isRecord(given) ? given : { value: given };
  const stray = Object.keys(details).find((key) => !DETAILS.includes(key));
  if (stray !== undefined)
    throw new InputError(`\`${stray}\` is not a detail of an event; they are ${DETAILS.join(", ")}`);
  const playerAt = (key: string): Player | undefined =>
    details[key] === undefined ? undefined : world.join(String(scriptValue(details[key], `\`${key}\``)));
  const building = world.buildings[Number(details.building ?? 1) - 1];
  if (!building) throw new InputError(`\`building\` must be a building's number, from 1 to ${world.buildings.length}`);
  const context = {
    player: playerAt("player") ?? world.player(osd.viewer),
    target: playerAt("target"),
    killer: playerAt("killer"),
    building,
    params: [details.params ?? []].flat().map((param: unknown) => scriptValue(param, "each of `params`")),
  };
  if (details.text !== undefined)
    server.within(context, () => (osd.textEntry = String(scriptValue(details.text, "`text`"))));
  server.raise(event, String(scriptValue(details.value ?? "", "an event's value")), context);
}
