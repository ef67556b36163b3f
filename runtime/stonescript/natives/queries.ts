import { pace } from "../../core/meter.js";
import { toInt } from "../convert.js";
import type { GameState } from "../game/state.js";
import { type Callable, text, type Value } from "../values.js";

type Namespace = Readonly<Record<string, Callable>>;

export interface Queries {
  readonly foe: { readonly GetCount: Callable; readonly buffs: Namespace; readonly debuffs: Namespace };
  readonly buffs: Namespace;
  readonly debuffs: Namespace;
  readonly player: Namespace;
  readonly item: Namespace;
  readonly summon: Namespace;
  readonly event: Namespace;
}

const ABILITY =
  /^(bardiche|bash|blade|cinderwisp|dash|hatchet|heavy_hammer|lollipop_wand|mask|mind|quarterstaff|shovel|skeleton_arm|voidweaver|talisman_(aether|fire)|(wand|staff)_(aether|fire|ice|poison|stone|vigor))$/i;

/** The natives that read the game. What the host has set comes first, then what follows from other state. */
export function queryNatives(state: GameState): Queries {
  function query(name: string, derive?: (argument: Value) => Value | undefined, defaultArgument?: Value): Callable {
    return (argument: Value | undefined = defaultArgument) => {
      const key = argument === undefined ? undefined : text(argument);
      pace(key?.length ?? 0);
      return state.givenAnswer(name, key) ?? derive?.(argument ?? null) ?? state.answer(name, key);
    };
  }

  function queries(namespace: string, names: string, defaultArgument?: Value): Namespace {
    return Object.fromEntries(
      names.split(" ").map((name) => [name, query(`${namespace}.${name}`, undefined, defaultArgument)]),
    );
  }

  function effects(group: string): Namespace {
    // Entries are `glyph:id:stacks:frames`.
    const field = (position: number) => (id: Value) => {
      const entries = text(state.get(`${group}.string`))
        .split(",")
        .map((entry) => entry.split(":"));
      const sought = text(id).toLowerCase();
      return Number(entries.find((entry) => entry[1]?.toLowerCase() === sought)?.[position]) | 0;
    };
    return { GetCount: query(`${group}.GetCount`, field(2)), GetTime: query(`${group}.GetTime`, field(3)) };
  }

  return {
    foe: {
      GetCount: query("foe.GetCount", (range) =>
        state.int("foe.distance") <= toInt(range) ? state.int("foe.count") : 0,
      ),
      buffs: effects("foe.buffs"),
      debuffs: effects("foe.debuffs"),
    },
    buffs: effects("buffs"),
    debuffs: effects("debuffs"),
    player: queries("player", "GetNextLegendName"),
    item: {
      ...queries("item", "CanActivate GetCount GetTreasureCount GetTreasureLimit GetLoadoutL GetLoadoutR"),
      GetCooldown: query("item.GetCooldown", (ability) => (ABILITY.test(text(ability)) ? 0 : -1)),
    },
    summon: queries("summon", "GetId GetName GetState GetTime GetVar", 0),
    event: queries("event", "GetObjectiveId GetObjectiveProgress GetObjectiveGoal"),
  };
}
