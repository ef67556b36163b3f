import type { Implementations } from "./api/binding.js";
import { LAST_TEXTURE } from "./api/constructors.js";
import { rectangle, vector } from "./api/geometry.js";
import type { InfoElement, InfoImage, Interaction } from "./api/objects.js";
import type { Context, GivenScript } from "./context.js";
import { LevelError, wrongArgument } from "./errors.js";
import { Grid } from "./grid.js";
import type { Instance, LuaValue } from "./lua/values.js";
import type { Keys } from "./saves.js";
import { type Picture, SETUP } from "./sources.js";

export interface MenuEntry {
  readonly image: string;
  /** Missing if it does not compile. */
  readonly script: GivenScript | undefined;
}

/** The cells on each side of the grid that cannot be used. */
export const BORDER = 2;
export const LEAST_SIZE = 2 * BORDER + 1;
const DEFAULT_SIZE = 20;
const PIXELS_PER_BLOCK = 32;

/** What `setup.lua` has declared. A texture's index is its place in its list, counted from 1. */
export class Blueprint {
  size = { width: DEFAULT_SIZE, height: DEFAULT_SIZE };
  lighting: Picture | undefined;
  /** Missing when the player may place any block. */
  userBlocks: readonly number[] | undefined;
  readonly bases: Picture[] = [];
  readonly overlays: Picture[] = [];
  readonly normalOverlays: Picture[] = [];
  readonly userScripts: GivenScript[] = [];
  readonly physicsScripts: GivenScript[] = [];
  readonly menu: { readonly title: string; readonly entries: readonly MenuEntry[] }[] = [];
  readonly tabs: { readonly title: string; readonly elements: readonly InfoElement[] }[] = [];
}

function render(interactions: readonly Interaction[]): [InfoImage, number, number] {
  const grid = new Grid();
  for (const interaction of interactions) grid.apply(interaction);
  const { blocks } = grid;
  if (blocks.length === 0) wrongArgument("`render_info_graphic` needs an interaction that places a block");
  const extreme = (pick: typeof Math.min, axis: "x" | "y"): number =>
    blocks.map(({ position }) => position[axis]).reduce((a, b) => pick(a, b));
  const lesser = vector(extreme(Math.min, "x"), extreme(Math.min, "y"));
  const greater = vector(extreme(Math.max, "x") + 1, extreme(Math.max, "y") + 1);
  const image = { is: "RenderedObject", blocks, bounds: rectangle(lesser, greater) } as const;
  return [image, (greater.x - lesser.x) * PIXELS_PER_BLOCK, (greater.y - lesser.y) * PIXELS_PER_BLOCK];
}

export function loadHandle(context: Context, level: Blueprint): Implementations {
  const addTexture = (list: Picture[]) => (_: Instance, path: string) =>
    list.length < LAST_TEXTURE
      ? list.push(context.sources.picture(path))
      : wrongArgument(`a level can have at most ${LAST_TEXTURE} textures of one kind`);
  const addScript = (list: GivenScript[]) => (_: Instance, source: string, arg: LuaValue) => {
    const script = context.accept(source, arg);
    if (script) list.push(context.keep(script));
  };
  return {
    "LoadHandle:add_block_base": addTexture(level.bases),
    "LoadHandle:add_block_overlay": addTexture(level.overlays),
    "LoadHandle:add_normal_overlay": addTexture(level.normalOverlays),
    "LoadHandle:set_lighting_texture": (_: Instance, path: string) => (level.lighting = context.sources.picture(path)),
    "LoadHandle:add_user_script": addScript(level.userScripts),
    "LoadHandle:add_physics_script": addScript(level.physicsScripts),
    "LoadHandle:open_text"(_: Instance, path: string) {
      const chunk = context.sources.open(path);
      if (!chunk)
        context.warn("missing-file", `there is no file \`${path}\` in the level or its library, so this gives nil`);
      return chunk?.text;
    },
    "LoadHandle:set_default_size"(_: Instance, width: number, height: number) {
      if (Math.min(width, height) < LEAST_SIZE)
        wrongArgument(
          `a level must be at least ${LEAST_SIZE} by ${LEAST_SIZE}, since its border takes ${BORDER} cells on each side`,
        );
      level.size = { width, height };
    },
    "LoadHandle:add_menu_section"(_: Instance, title: string, given: { image: string; action: string }[]) {
      // A UserAction can be had only on the user side, so here an action is always a script.
      const entries = given.map(({ image, action }) => ({ image, script: context.accept(action, undefined) }));
      level.menu.push(context.keep({ title, entries }));
    },
    "LoadHandle:add_info_tab": (_: Instance, title: string, elements: InfoElement[]) =>
      level.tabs.push(context.keep({ title, elements })),
    "LoadHandle:set_user_blocks"(_: Instance, blocks: number[]) {
      const stray = blocks.find((index) => index < 0 || index > level.bases.length);
      if (stray !== undefined) wrongArgument(`${stray} is neither 0 nor an index that \`add_block_base\` has given`);
      level.userBlocks = blocks;
    },
    "LoadHandle:load_info_graphic"(_: Instance, path: string) {
      const picture = context.sources.picture(path);
      return [{ is: "ExternalImage", ...picture }, picture.width, picture.height];
    },
    "LoadHandle:render_info_graphic": (_: Instance, interactions: Interaction[]) => render(interactions),
  };
}

/** Runs `setup.lua`. If it fails, the level has what it had declared by then. */
export function runSetup(context: Context, level: Blueprint, keys: Keys): void {
  const lua = context.openSandbox(loadHandle(context, level), [
    ["builder", { is: "LoadHandle" }],
    ["keys", new Map(keys)],
  ]);
  const setup = context.sources.open(SETUP);
  if (!setup) throw new LevelError("missing-file", `a level needs a file named ${SETUP}`);
  context.attempt(() => lua.run(setup));
}
