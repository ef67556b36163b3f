import { fail } from "../core/errors.js";
import type { Host } from "../core/host.js";
import { type Align, leadingInteger } from "./layout.js";
import { osdOf } from "./osd.js";

/** Takes plain values: numbers and texts stand for each other. All but `sysGetTextEntry` give 0. */
export type OsdFunction = (...args: unknown[]) => number | string;

function plainText(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean" || typeof value === "bigint")
    return String(value);
  return fail("an OSD call takes only numbers and strings");
}

function pixels(text: string | undefined): number {
  return leadingInteger(text ?? "");
}

function itemType(written: string): string {
  return written.toUpperCase().replace(/^OSD/, "");
}

/** The rows of the `osd` library for one run, by their names there. Each call is traced as an effect. */
export function osdFunctions(host: Host): Readonly<Record<string, OsdFunction>> {
  const osd = host.use(osdOf);

  /** `act` gives the arguments as the trace is to show them. */
  function traced(name: string, counts: readonly number[], act: (args: string[]) => string[]): OsdFunction {
    return (...args) => {
      if (!counts.includes(args.length)) fail(`\`${name}\` takes ${counts.join(" or ")} arguments, not ${args.length}`);
      host.action("effect", name.toLowerCase(), act(args.map(plainText)));
      return 0;
    };
  }

  function label(name: string, align: Align): OsdFunction {
    return traced(name, [3, 4], (args) => {
      const [x, y, text = ""] = args.slice(-3);
      const textType = (args.at(-4) ?? "NORMAL").toUpperCase();
      const place = { x: pixels(x), y: pixels(y), width: 0, height: 0 };
      osd.add(name, { type: "TEXT", name: "", text, place, label: { textType, align } });
      return [textType, ...args.slice(-3)];
    });
  }

  const add = traced("OSDAdd", [6, 7], (args) => {
    const [x, y, width, height, name = "", text = ""] = args.slice(-6);
    const type = itemType(args.at(-7) ?? "BUTTON");
    osd.add("OSDAdd", {
      type,
      name,
      text,
      place: { x: pixels(x), y: pixels(y), width: pixels(width), height: pixels(height) },
    });
    return [type, ...args.slice(-6)];
  });

  const addAuto = traced("OSDAddAuto", [3], ([type = "", name = "", text = ""]) => {
    osd.add("OSDAddAuto", { type: itemType(type), name, text });
    return [itemType(type), name, text];
  });

  return {
    OSDCreate: traced("OSDCreate", [3, 4], ([type = "", ...rest]) => {
      const [name = "", title = "", seconds = ""] = rest;
      osd.create(type.toUpperCase(), name, title, leadingInteger(seconds));
      return [type.toUpperCase(), ...rest];
    }),
    OSDText: label("OSDText", "left"),
    OSDTextRight: label("OSDTextRight", "right"),
    OSDTextCenter: label("OSDTextCenter", "center"),
    OSDAdd: add,
    OSDAddAt: add,
    OSDAddAuto: addAuto,
    OSDAddItem: addAuto,
    OSDSet: traced("OSDSet", [1], ([flag = ""]) => {
      osd.draft("OSDSet").blocksEscape ||= flag.toLowerCase() === "blockescape";
      return [flag];
    }),
    OSDActivate: traced("OSDActivate", [0], () => {
      osd.activate();
      return [];
    }),
    sysGetTextEntry: () => osd.textEntry,
  };
}
