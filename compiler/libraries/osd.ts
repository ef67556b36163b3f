import { defineLibrary, type Parameter, type Signature } from "./signature.js";

type Rows = Readonly<Record<string, string>>;

const WINDOWS: Rows = {
  OSDWINDOW: "A 400 × 300 window in the middle of the screen.",
  OSDLIST: "The older name of `OSDWINDOW`.",
  OSDBUILDING: "The 600 × 400 window of the building that the player has entered.",
  OSDSCRIPTEDBUILDING: "The window of a building that a script runs; drawn as `OSDBUILDING`.",
  OSDPOPUP: "A 400 × 300 pop-up.",
  OSDTUTORIAL: "A 400 × 300 window for a lesson.",
  OSDSPEC: "A 400 × 300 window for a spectator.",
  OSDLOWER: "A 600 × 120 strip at the bottom of the screen.",
  OSDSPECLOWER: "A strip like `OSDLOWER`, for a spectator.",
  OSDBLANK: "No background; positions count from the screen's top left.",
  OSDBLANKCENTER: "No background; positions count from the screen's middle.",
  OSDNOTIFICATION: "The same as `OSDNOTIFICATION1`.",
  ...Object.fromEntries(
    [1, 2, 3, 4, 5, 6].map((slot) => [
      `OSDNOTIFICATION${slot}`,
      `Notification slot ${slot}, at the left. It stays 10 seconds by default.`,
    ]),
  ),
};

const CLICKABLE: Rows = {
  BUTTON: "A button. Its text is the label, and a click raises `OSDSelect`.",
  EXITBUTTON: "A button that also closes the layout.",
  APPLYBUTTON: "A button that submits what the player has entered.",
  APPLYEXITBUTTON: "A button that submits what the player has entered, and closes the layout.",
  LISTBUTTON: "A button drawn as a row of a list.",
  IMAGE: "The picture at the URL in its text. With a name it can be clicked.",
  FADEDIMAGE: "A dimmed `IMAGE`.",
  EXITIMAGE: "A picture that acts as an `EXITBUTTON`.",
};

const ITEMS: Rows = {
  ...CLICKABLE,
  FADEDBUTTON: "A button that cannot be clicked.",
  TEXT: "Text that wraps at the item's width.",
  BIGTEXT: "`TEXT` in the `BIG` type.",
  SMALLTEXT: "`TEXT` in the `SMALL` type.",
  FADEDTEXT: "`TEXT` in the `FADED` type.",
  TEXTRIGHT: "`TEXT`, aligned right.",
  BIGTEXTRIGHT: "`BIGTEXT`, aligned right.",
  SMALLTEXTRIGHT: "`SMALLTEXT`, aligned right.",
  BULLET: "Text after a bullet. It is both an item type and a text type.",
  RECT: "A filled rectangle. Its text may be a colour such as `#336699`.",
  LAYERRECT: "A see-through `RECT`.",
  BOX: "The outline of a rectangle.",
  LINE: "A line from its position, across its width and height.",
  COUNTDOWN: "A clock that counts down from the seconds in its text.",
  DATE: "The date of the Unix time in its text, or else today's.",
  TEXTENTRY: "A box to type in, which starts with its text. `sysGetTextEntry` reads it.",
  VALUE: "A box for a number.",
  CASHVALUE: "A box for a sum in denari, which it also shows as a price.",
  SLIDER: "A slider. Its text is `value` or `value|most`; the most is 100 by default.",
  AMOUNTPRICEVALUECONTROL: "An amount with its total price. Its text is `amount|price of one`.",
  HTTPSET: "Its text is put before the relative URLs of later images.",
  BUTTONMINWIDTH: "Its text is the least width of later stacked buttons.",
  MINHEIGHT: "Its text is the least height of the window.",
};

const TEXTS: Rows = {
  NORMAL: "Ordinary text.",
  BIG: "Large text.",
  SMALL: "Small text.",
  GIANT: "The largest text.",
  BOLD: "Bold text.",
  FADED: "Dim text.",
  SMALLFADED: "Small, dim text.",
  BIGFADED: "Large, dim text.",
  GIANTFADED: "The largest text, dimmed.",
  WARNING: "Red text.",
  BIGWARNING: "Large red text.",
  BLINKINGWARNING: "Red text that blinks.",
  FONT2: "Text in the second style.",
  FADEDFONT2: "Dim text in the second style.",
  BULLET: "Text after a bullet. It is both an item type and a text type.",
  GOLD: "Gold text.",
  SILVER: "Silver text.",
  BRONZE: "Bronze text.",
  BIGGOLD: "Large gold text.",
  BIGSILVER: "Large silver text.",
  BIGBRONZE: "Large bronze text.",
};

/** The fixed set of words that a parameter takes. */
export interface Vocabulary {
  readonly what: string;
  /** The same list is the parameter's type. */
  readonly names: readonly string[];
  has(written: string): boolean;
}

function vocabulary(
  what: string,
  names: readonly string[],
  normalize = (written: string): string => written.toUpperCase(),
): Vocabulary {
  const known = new Set(names.map(normalize));
  return { what, names, has: (written) => known.has(normalize(written)) };
}

/** Older scripts put `OSD` before an item's type. */
function itemType(written: string): string {
  return written.toUpperCase().replace(/^OSD/, "");
}

export const WINDOW_TYPES = vocabulary("window type", Object.keys(WINDOWS));
export const ITEM_TYPES = vocabulary("item type", Object.keys(ITEMS), itemType);
export const TEXT_TYPES = vocabulary("text type", Object.keys(TEXTS));
const FLAGS = vocabulary("flag", ["BlockEscape"]);
export const OSD_VOCABULARIES: readonly Vocabulary[] = [WINDOW_TYPES, ITEM_TYPES, TEXT_TYPES, FLAGS];

export const OSD_OLD_NAMES: ReadonlyMap<string, string> = new Map([
  ["OSDAddAt", "OSDAdd"],
  ["OSDAddItem", "OSDAddAuto"],
]);

/** A misspelt type gets the benefit of the doubt. */
export function canBeClicked(written: string): boolean {
  return Object.hasOwn(CLICKABLE, itemType(written)) || !ITEM_TYPES.has(written);
}

/** The parameters that a call's arguments stand for: the one that may be left out is the first. */
export function parametersFor({ params, counts }: Signature, count: number): readonly Parameter[] {
  return counts?.[0] === count ? params.slice(1) : params;
}

export const osdLibrary = defineLibrary("osd", ({ func, value }) => {
  func(
    "OSDCreate",
    { type: WINDOW_TYPES.names, name: "string", title: "string", "seconds?": "int" },
    "null",
    "Starts a layout. With `seconds`, it closes by itself after that long.",
  );
  for (const [name, place] of Object.entries({
    OSDText: "starts",
    OSDTextRight: "ends",
    OSDTextCenter: "is centred",
  })) {
    func(
      name,
      { "type?": TEXT_TYPES.names, x: "int", y: "int", text: "string" },
      "null",
      `Adds text that ${place} at \`x\`.`,
      { counts: [3, 4] },
    );
  }
  const placed = {
    "type?": ITEM_TYPES.names,
    x: "int",
    y: "int",
    width: "int",
    height: "int",
    name: "string",
    text: "string",
  };
  const stacked = { type: ITEM_TYPES.names, name: "string", text: "string" };
  func("OSDAdd", placed, "null", "Adds an item at a given place in the layout.", { counts: [6, 7] });
  func("OSDAddAt", placed, "null", "The older name of `OSDAdd`.", { counts: [6, 7] });
  func("OSDAddAuto", stacked, "null", "Adds an item below those added before.");
  func("OSDAddItem", stacked, "null", "The older name of `OSDAddAuto`.");
  func("OSDSet", { flag: FLAGS.names }, "null", 'With "BlockEscape", keeps Escape from closing the layout.');
  func("OSDActivate", {}, "null", "Shows the layout to the player. It does not wait for an answer.");
  func("sysGetTextEntry", {}, "string", "What the player had typed when they clicked.");
  for (const [name, help] of Object.entries({ ...WINDOWS, ...ITEMS, ...TEXTS })) value(name, "string", help);
});
