import { wrapRanges } from "../../core/wrap.js";

export const COLORS = {
  text: "#e9eef5",
  faded: "#8e9bad",
  warning: "#ff6f61",
  gold: "#ffd35c",
  silver: "#c9d3de",
  bronze: "#d9955b",
  font2: "#9fe0d4",
  fadedFont2: "#668f8b",
  shadow: "#00000059",
  well: "#0d131c",
  edge: "#46586f",
  accent: "#5aa9f0",
} as const;

export interface Font {
  readonly size: number;
  readonly color: string;
  readonly bold?: boolean;
}

const [SMALL, NORMAL, BIG, GIANT] = [11, 14, 20, 32];
export const NORMAL_FONT: Font = { size: NORMAL, color: COLORS.text };

export const FONTS: ReadonlyMap<string, Font> = new Map(
  Object.entries({
    NORMAL: NORMAL_FONT,
    BULLET: NORMAL_FONT,
    SMALL: { size: SMALL, color: COLORS.text },
    BIG: { size: BIG, color: COLORS.text, bold: true },
    GIANT: { size: GIANT, color: COLORS.text, bold: true },
    BOLD: { size: NORMAL, color: COLORS.text, bold: true },
    FADED: { size: NORMAL, color: COLORS.faded },
    SMALLFADED: { size: SMALL, color: COLORS.faded },
    BIGFADED: { size: BIG, color: COLORS.faded, bold: true },
    GIANTFADED: { size: GIANT, color: COLORS.faded, bold: true },
    WARNING: { size: NORMAL, color: COLORS.warning },
    BIGWARNING: { size: BIG, color: COLORS.warning, bold: true },
    BLINKINGWARNING: { size: NORMAL, color: COLORS.warning, bold: true },
    FONT2: { size: NORMAL, color: COLORS.font2 },
    FADEDFONT2: { size: NORMAL, color: COLORS.fadedFont2 },
    GOLD: { size: NORMAL, color: COLORS.gold },
    SILVER: { size: NORMAL, color: COLORS.silver },
    BRONZE: { size: NORMAL, color: COLORS.bronze },
    BIGGOLD: { size: BIG, color: COLORS.gold, bold: true },
    BIGSILVER: { size: BIG, color: COLORS.silver, bold: true },
    BIGBRONZE: { size: BIG, color: COLORS.bronze, bold: true },
  }),
);

/** The host draws the text, so its size is an estimate that suits an ordinary sans-serif font. */
function glyphWidth({ size, bold }: Font): number {
  return size * (bold ? 0.6 : 0.54);
}

export function textWidth(text: string, font: Font): number {
  return Math.ceil(text.length * glyphWidth(font));
}

export function lineHeight({ size }: Font): number {
  return Math.ceil(size * 1.3);
}

export function textHeight(text: string, font: Font, width: number): number {
  return wrapRanges(text, Math.floor(width / glyphWidth(font))).length * lineHeight(font);
}
