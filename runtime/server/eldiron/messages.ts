import { charge, chargeLength, checkStringLength } from "../../core/meter.js";
import { flattenState } from "../../core/state.js";
import type { Settings } from "./data.js";
import { joinText } from "./datum.js";
import type { Thing } from "./thing.js";
import type { World } from "./world.js";

/** What a messages widget's `handles` chooses among. */
export type Stream = "messages" | "dialogs" | "multiple_choice" | "offer_inventory";

export interface Message {
  readonly text: string;
  readonly category: string;
  readonly stream: Stream;
  readonly sender: Thing | undefined;
}

export interface TextContext {
  readonly self?: Thing;
  readonly sender?: Thing;
  readonly values?: Readonly<Record<string, string | number>>;
  /** Fills placeholders of the caller's own. */
  readonly fill?: (key: string) => string | undefined;
}

/** A player keeps this many of its latest messages. */
const MOST_MESSAGES = 200;
/** Entries of a locale may name one another, this deep. */
const DEEPEST = 4;

/** For a project whose locale lacks them. */
const SYSTEM_TEXTS = {
  cant_do_that: "You cannot do that",
  cant_do_that_yet: "You cannot do that yet",
  too_far_away: "That is too far away",
  cant_afford: "You cannot afford that",
  you_bought: "You bought",
  exit_menu: "Leave",
};

export function withArticle(noun: string): string {
  return `${/^[aeiou]/i.test(noun) ? "an" : "a"} ${noun}`;
}

function styled(text: string, options: Readonly<Record<string, string>>): string {
  const { article = "", case: style } = options;
  const phrase = article.startsWith("def") ? `the ${text}` : article.startsWith("indef") ? withArticle(text) : text;
  if (style === "upper" || style === "lower") return style === "upper" ? phrase.toUpperCase() : phrase.toLowerCase();
  if (style !== "title" && style !== "ucfirst") return phrase;
  return phrase.replaceAll(style === "title" ? /(?<=^|\s)\S/gu : /^\S/gu, (letter) => letter.toUpperCase());
}

/** Fills the `{…}` in a text from the game's locale and from attributes. What it does not know stays as written. */
export class Locale {
  private readonly texts: ReadonlyMap<string, unknown>;

  constructor(
    private readonly world: World,
    locales: Settings,
    name: string,
  ) {
    const tables = [{ system: SYSTEM_TEXTS }, locales.table("en").values, locales.table(name).values];
    this.texts = new Map(tables.flatMap((table) => flattenState(table)));
  }

  resolve(text: string, context: TextContext, depth = 0): string {
    let length = text.length;
    chargeLength(length);
    return text.replaceAll(/\{([^{}]*)\}/g, (written, inside: string) => {
      charge(20 + inside.length);
      const [key = "", ...pairs] = inside.split(",").map((part) => part.trim());
      const options = Object.fromEntries(
        pairs.map((pair) => {
          const [name = "", value = ""] = pair.split("=").map((part) => part.trim());
          return [name, this.reference(value, context) ?? value];
        }),
      );
      const entry = this.texts.get(key) ?? this.texts.get(`system.${key}`);
      const values = { ...context.values, ...options };
      const found =
        this.reference(key, context) ??
        (typeof entry === "string" && depth < DEEPEST
          ? this.resolve(entry, { ...context, values }, depth + 1)
          : undefined);
      checkStringLength((length += found?.length ?? 0));
      return found === undefined ? written : styled(found, options);
    });
  }

  private reference(key: string, { self, sender, values = {}, fill }: TextContext): string | undefined {
    if (Object.hasOwn(values, key)) return String(values[key]);
    const [, form, number] = /^([NF]):(-?[\d.]+)$/i.exec(key) ?? [];
    if (form) return String(form.toUpperCase() === "N" ? Math.trunc(Number(number)) : Number(number));
    const [, id, party, attribute] = /^(?:(?:E|I|It|Item):(\d+)|(self|sender))\.(.+)$/i.exec(key) ?? [];
    if (attribute === undefined) return fill?.(key);
    const thing = id ? this.world.find(Number(id)) : party?.toLowerCase() === "self" ? self : sender;
    return thing && joinText(thing.get(attribute));
  }
}

/** Adds to a player's messages. No one else reads any. */
export function tell(
  to: Thing | undefined,
  written: string,
  category: string,
  { stream = "messages", ...context }: TextContext & { readonly stream?: Stream } = {},
): void {
  if (!to?.isPlayer) return;
  const text = to.world.locale.resolve(written, { self: to, ...context });
  if (to.messages.push({ text, category, stream, sender: context.sender }) > MOST_MESSAGES) to.messages.shift();
  to.world.host.action("call", "show_message", [String(to.id), text, category]);
}
