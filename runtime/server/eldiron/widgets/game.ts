import type { SceneNode, SceneRect } from "../../../core/api.js";
import { charge } from "../../../core/meter.js";
import { type Sector, Settings } from "../data.js";
import { boundsOf, contains } from "../terrain.js";
import type { Thing } from "../thing.js";
import type { World } from "../world.js";
import type { Pictures } from "./pictures.js";
import { GLYPH_WIDTH } from "./text.js";
import { caption, colorOf, type Widget } from "./widget.js";

type Nodes = (SceneNode | undefined)[];
/** The pixels of the tile whose top left corner is at a place on the map. */
type Project = (x: number, z: number) => SceneRect;

const SMALLEST_TILE = 4;
const SPEECH_SIZE = 16;
/** How far from the player a dragged item can be put down. */
const DROP_REACH = 2;

function drawSector(sector: Sector, view: readonly number[], project: Project, pictures: Pictures): Nodes {
  if (sector.tile === undefined && !sector.wall) return [];
  const [left, top, right, bottom] = boundsOf(sector);
  const [viewLeft = 0, viewTop = 0, viewRight = 0, viewBottom = 0] = view;
  const nodes: Nodes = [];
  for (let z = Math.floor(Math.max(top, viewTop)); z < Math.min(bottom, viewBottom); z++) {
    for (let x = Math.floor(Math.max(left, viewLeft)); x < Math.min(right, viewRight); x++) {
      charge(1);
      if (!contains(sector, x + 0.5, z + 0.5)) continue;
      nodes.push(
        pictures.tile(sector.tile, project(x, z)) ?? {
          kind: "box",
          ...project(x, z),
          fill: sector.wall ? "#666666" : "#222222",
        },
      );
    }
  }
  return nodes;
}

function drawLight(thing: Thing, rect: SceneRect): SceneNode | undefined {
  if (!thing.emitsLight && !thing.possessions.some(({ emitsLight }) => emitsLight)) return undefined;
  const light = (thing.possessions.find(({ emitsLight }) => emitsLight) ?? thing).data.table("light");
  const radius = light.number("range", 3) * rect.width;
  const [x, y] = [rect.x + rect.width / 2 - radius, rect.y + rect.height / 2 - radius];
  return {
    kind: "box",
    x,
    y,
    width: radius * 2,
    height: radius * 2,
    radius,
    fill: colorOf(light, "color", "#ffffcc"),
    opacity: 0.15,
  };
}

function drawThing(thing: Thing, rect: SceneRect, pictures: Pictures): SceneNode {
  const value = { thing: thing.id };
  return {
    ...(pictures.thing(thing, rect) ?? caption(Array.from(thing.name)[0] ?? "@", rect, rect.height * 0.8)),
    id: `thing-${thing.id}`,
    hint: thing.name,
    onClick: { event: "click", value },
    ...(thing.kind === "item" && !thing.flag("static") && { drag: value }),
  };
}

function drawSpeech({ speech, world }: Thing, rect: SceneRect, style: Settings): Nodes {
  if (!speech || world.tick - speech.tick >= world.ticksIn(style.number("duration", 1))) return [];
  const [width, height] = [(speech.text.length + 1) * SPEECH_SIZE * GLYPH_WIDTH, SPEECH_SIZE + 4];
  const box = { x: rect.x + (rect.width - width) / 2, y: rect.y - height, width, height };
  const color = colorOf(style, speech.category, colorOf(style, "default", "#e5e501"));
  return [
    style.flag("background_enabled", true)
      ? { kind: "box", ...box, fill: colorOf(style, "background_color", "#00000080") }
      : undefined,
    { kind: "text", ...box, text: speech.text, color, size: SPEECH_SIZE, align: "center", verticalAlign: "middle" },
  ];
}

function dropTargets({ x: atX, z: atZ }: Thing, project: Project): Nodes {
  const offsets = Array.from({ length: DROP_REACH * 2 + 1 }, (_, index) => index - DROP_REACH);
  return offsets.flatMap((dz) =>
    offsets.map((dx): SceneNode => {
      const [x, z] = [Math.floor(atX) + dx, Math.floor(atZ) + dz];
      return { kind: "box", ...project(x, z), onDrop: { event: "drag", value: { x: x + 0.5, z: z + 0.5 } } };
    }),
  );
}

/** The map from above, centred on the player. */
export function drawGame({ ui, data, rect, camera }: Widget, world: World, pictures: Pictures): Nodes {
  const { player, config } = world;
  const { x: centreX, z: centreZ, region } = player ?? world.director;
  const size = Math.max(SMALLEST_TILE, ui.number("grid_size", config.table("viewport").number("grid_size", 32)));
  const [halfWidth, halfHeight] = [Math.min(200, rect.width / size / 2), Math.min(200, rect.height / size / 2)];
  const view = [centreX - halfWidth, centreZ - halfHeight, centreX + halfWidth, centreZ + halfHeight];
  const project: Project = (x, z) => ({
    x: Math.round(rect.x + rect.width / 2 + (x - centreX) * size),
    y: Math.round(rect.y + rect.height / 2 + (z - centreZ) * size),
    width: size,
    height: size,
  });
  const things = region
    .touching(centreX, centreZ, Math.hypot(halfWidth, halfHeight) + 1)
    .filter(({ visible }) => visible)
    .toSorted((a, b) => Number(a.kind === "character") - Number(b.kind === "character") || a.id - b.id)
    .map((thing) => [thing, project(thing.x - 0.5, thing.z - 0.5)] as const);
  const speech = new Settings({ ...config.table("say").values, ...data.table("say").values });
  const notice = `The ${camera} camera is shown from above`;
  const nodes: Nodes = [
    { kind: "box", ...rect, fill: "#000000" },
    ...region.data.sectors
      .toSorted((a, b) => (a.layer ?? -1) - (b.layer ?? -1))
      .flatMap((sector) => drawSector(sector, view, project, pictures)),
    ...things.map(([thing, place]) => drawLight(thing, place)),
    ...(player ? dropTargets(player, project) : []),
    ...things.map(([thing, place]) => drawThing(thing, place, pictures)),
    ...things.flatMap(([thing, place]) => drawSpeech(thing, place, speech)),
    camera === "2d" ? undefined : caption(notice, { ...rect, height: 20 }),
  ];
  return nodes.map((node) => node && { ...node, clip: rect });
}
