import { fail } from "../core/errors.js";
import type { Server } from "./server.js";
import { split, toInt } from "./values.js";
import type { Player, World } from "./world.js";

function firstWord(line: string): [word: string, rest: string] {
  const space = line.search(/\s/);
  return space < 0 ? [line, ""] : [line.slice(0, space), line.slice(space).trimStart()];
}

/** Takes a player's name off the start of a line. A name may hold spaces, so the longest known one is meant. */
function addressed({ players }: World, line: string): [player: Player | undefined, rest: string] {
  const [player] = players
    .filter(
      ({ name }) =>
        line.slice(0, name.length).toLowerCase() === name.toLowerCase() && /^[\s,]?$/.test(line.charAt(name.length)),
    )
    .toSorted((a, b) => b.name.length - a.name.length);
  return [player, player ? line.slice(player.name.length + 1).trimStart() : firstWord(line)[1]];
}

function raiseCustom(server: Server, player: Player, name: string): void {
  server.raise("Custom", name, { ...server.context, player, params: [] });
}

function raiseForAll(server: Server, name: string): void {
  for (const player of server.world.online) raiseCustom(server, player, name);
}

type Command = (server: Server, line: string) => void;

/** Commands that act on the run itself, and are no effect. */
const OWN: ReadonlyMap<string, Command> = new Map(
  Object.entries<Command>({
    msg: ({ host, world }, line) => host.output(addressed(world, line)[1]),
    event(server, line) {
      const [player, name] = addressed(server.world, line);
      raiseCustom(
        server,
        player ?? fail(`\`*event\` takes a player's name first, and no player is named \`${firstWord(line)[0]}\``),
        name,
      );
    },
    eventallonline: raiseForAll,
    eao: raiseForAll,
    killtimer: (server, line) => server.killTimer(toInt(line)),
  }),
);

function onPlayer(change: (player: Player, rest: string, world: World) => void): Command {
  return ({ world }, line) => {
    const [player, rest] = addressed(world, line);
    if (player) change(player, rest, world);
  };
}

/** Effects that also change the world, so that later lines see them. */
const MODELLED: ReadonlyMap<string, Command> = new Map(
  Object.entries<Command>({
    grantcash: onPlayer(({ numbers }, amount) => (numbers.cash = (numbers.cash + toInt(amount)) | 0)),
    grantkudos: onPlayer(({ numbers }, amount) => (numbers.kudos = (numbers.kudos + toInt(amount)) | 0)),
    grantitem: onPlayer(({ inventory }, rest, { items }) => {
      const [amount, name] = firstWord(rest);
      const item = items.numberOf(name);
      inventory.put(item, inventory.of(item) + toInt(amount));
    }),
    grantskill: onPlayer(({ skills }, name, world) => {
      const skill = world.skills.numberOf(name);
      skills.put(skill, Math.max(1, skills.of(skill)));
    }),
    setposworld: onPlayer(({ numbers }, rest) => {
      const [x = "", y = ""] = rest.split(/[\s,]+/, 2);
      [numbers.worldX, numbers.worldY] = [toInt(x), toInt(y)];
    }),
    setbuyprice({ world }, line) {
      const [building = "", ...rest] = split(line, /[\s,]+/);
      const price = toInt(rest.pop() ?? "");
      world.buildings[toInt(building) - 1]?.buyPrices.put(world.items.numberOf(rest.join(" ")), price);
    },
  }),
);

/** Runs a `*` command, whose name is in lower case. Any that is not our own is passed to the host. */
export function runCommand(server: Server, name: string, text: string): void {
  const line = text.trim();
  if (!OWN.has(name)) server.host.action("effect", name, [line]);
  (OWN.get(name) ?? MODELLED.get(name))?.(server, line);
}
