import { toInt, toText } from "../convert.js";
import type { Game } from "../game/game.js";
import { type Callable, text, type Value } from "../values.js";

const MOST_AMBIENT_LAYERS = 4;

export type HostNatives = Record<
  "loc" | "player" | "screen" | "music" | "ambient" | "sys" | "stonescript",
  Readonly<Record<string, Callable>>
>;

/** A native that goes into the trace as a `call`, after any effect that it has here. */
export function traced({ host }: Game, name: string, effect?: (...args: Value[]) => void): Callable {
  return (...args) => {
    effect?.(...args);
    host.action("call", name, args.map(text));
  };
}

/** The natives that ask something of the game. */
export function hostNatives(game: Game): HostNatives {
  const { model } = game;
  let layers: string[] = [];

  function setLayers(next: string[]): void {
    layers = next.slice(-MOST_AMBIENT_LAYERS);
    model.evolve("ambient", layers.join(","));
  }

  return {
    loc: { Leave: traced(game, "loc.Leave"), Pause: traced(game, "loc.Pause") },
    player: { ShowScaredFace: traced(game, "player.ShowScaredFace") },
    screen: {
      FromWorldX: (x) => (toInt(x) - model.int("screen.x")) | 0,
      ToWorldX: (column) => (toInt(column) + model.int("screen.x")) | 0,
      // The camera never moves up or down, so a row is a depth.
      FromWorldZ: (z) => toInt(z),
      ToWorldZ: (row) => toInt(row),
      Next: traced(game, "screen.Next", () => game.turnPages(1)),
      Previous: traced(game, "screen.Previous", () => game.turnPages(-1)),
      ResetOffset: traced(game, "screen.ResetOffset", () => game.turnPages(-game.pagesTurned)),
    },
    music: {
      Play: traced(game, "music.Play", (track) => model.evolve("music", toText(track))),
      Stop: traced(game, "music.Stop", () => model.evolve("music", "")),
    },
    ambient: {
      Add: traced(game, "ambient.Add", (layer) => setLayers([...layers, toText(layer)])),
      Stop: traced(game, "ambient.Stop", () => setLayers([])),
    },
    sys: {
      SetFileUrl: traced(game, "sys.SetFileUrl", (url) =>
        model.evolve("sys.fileUrl", url === null ? "local" : toText(url)),
      ),
      MindConnect: traced(game, "sys.MindConnect"),
    },
    stonescript: { SetMaxExecutionTime: traced(game, "stonescript.SetMaxExecutionTime") },
  };
}
