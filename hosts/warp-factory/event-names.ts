/** Kept apart from the events themselves, for those who need only their names. */
export const EVENT_NAMES = [
  "pointerMove",
  "pointerDown",
  "pointerUp",
  "click",
  "interact",
  "aim",
  "menu",
  "infoTab",
  "infoScroll",
  "infoKey",
  "closeInfo",
  "console",
  "play",
  "restart",
  "resize",
  "save",
  "reload",
] as const;
export type EventName = (typeof EVENT_NAMES)[number];

export const STATE_NAMES = ["keys", "speed", "viewport.x", "viewport.y", "viewport.zoom"] as const;
