import type { Profile } from "../../hosts/preview/protocol.js";
import { FRAMES_PER_SECOND } from "../../runtime/stonescript/game/state.js";
import { TICKS_PER_SECOND } from "../../runtime/universal/clock.js";
import { LEVEL_PLATFORM } from "../levels/detect.js";

const stonescript: Profile = {
  label: "Stonescript",
  ticksPerSecond: FRAMES_PER_SECOND,
  cells: "always",
  pointer: "cells",
  keys: {
    down: "keyDown",
    up: "keyUp",
    // prettier-ignore
    names: {
      arrowleft: "left", arrowright: "right", arrowup: "up", arrowdown: "down", a: "left", d: "right", w: "up", s: "down",
      enter: "primary", " ": "primary", x: "back", z: "bumpL", c: "bumpR",
      1: "ability1", shift: "ability1", 2: "ability2", control: "ability2",
    },
  },
  legend: [
    ["← ↑ ↓ →", "move"],
    ["Enter", "primary"],
    ["X", "back"],
    ["Z C", "bump"],
    ["1 2", "abilities"],
  ],
  events: [{ name: "loop" }, { name: "key", value: "primary" }, { name: "click", value: { x: 46, y: 13 } }],
  watched: ["hp", "maxhp", "loc", "loc.stars", "foe", "foe.distance", "foe.hp", "item.left", "item.right"],
  // Shipped scripts put buttons as far as 46 columns from the centre.
  state: { "screen.w": 92 },
};

const universal: Profile = {
  label: "The Universal",
  ticksPerSecond: TICKS_PER_SECOND,
  chats: true,
  legend: [["Esc", "close the dialog"]],
  events: [{ name: "PlayerLogin" }, { name: "UseItem", value: "Rope" }, { name: "AccessBuilding", value: "1" }],
  watched: ["player.name", "player.cash", "player.x", "player.y", "building.name"],
};

const owscript: Profile = {
  label: "OWScript",
  ticksPerSecond: 10,
  chats: true,
  legend: [],
  events: [{ name: "request", value: { user: "ann", command: 1, body: "" } }],
  watched: ["games"],
};

const eldrin: Profile = {
  label: "Eldrin",
  ticksPerSecond: 4,
  pace: { milliseconds: "clock.milliseconds", turnBased: "clock.turnBased" },
  cells: "stand-in",
  chats: true,
  keys: {
    down: "key_down",
    up: "key_up",
    names: { arrowup: "w", arrowleft: "a", arrowdown: "s", arrowright: "d", " ": "space" },
    takesCharacters: true,
  },
  legend: [],
  events: [{ name: "startup" }, { name: "intent", value: "use" }, { name: "entered", value: "Garden" }],
  watched: ["time", "self.position"],
};

const eldironProject: Profile = {
  ...eldrin,
  label: "Eldiron",
  chats: false,
  legend: [
    ["W A S D", "walk"],
    ["Drag", "move an item"],
  ],
  events: [
    { name: "key", value: "w" },
    { name: "choose", value: 1 },
    { name: "send", value: { to: "Player", name: "intent", value: "use" } },
  ],
  watched: ["time", "player.position", "player.HP", "player.intent", "player.inventory"],
};

const warpFactory: Profile = {
  label: "Warp Factory",
  ticksPerSecond: 30,
  font: "monospace",
  pointer: "pixels",
  legend: [],
  events: [
    { name: "interact", value: { x: 5, y: 3, block: 0 } },
    { name: "console", value: "print(state)" },
    { name: "resize", value: { width: 24, height: 16 } },
    { name: "save" },
    { name: "reload" },
  ],
  watched: ["speed", "viewport.x", "viewport.y", "viewport.zoom", "saved"],
};

const PROFILES = new Map(
  Object.entries({
    stonescript,
    universal,
    owscript,
    eldrin,
    "eldiron-project": eldironProject,
    [LEVEL_PLATFORM]: warpFactory,
  }),
);

/** A language without a profile still gets both surfaces, its output and the inspector. */
export function profileOf(language: string): Profile {
  return (
    PROFILES.get(language) ?? { label: language, ticksPerSecond: 10, chats: true, legend: [], events: [], watched: [] }
  );
}
