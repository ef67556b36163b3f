import { type Settings, textsIn } from "./data.js";
import { isTrue, numberText, packet } from "./datum.js";
import { earn, freeSlot, itemsMatching, putInSlot } from "./items.js";
import { type Stream, tell, withArticle } from "./messages.js";
import type { Thing } from "./thing.js";

export interface Choice {
  readonly label: string;
  readonly price?: string;
  pick(): void;
}

/** What a player is being asked. */
export interface Menu {
  readonly owner: Thing;
  readonly stream: Stream;
  readonly choices: readonly Choice[];
  readonly lastTick: number;
}

const DEFAULT_TIMEOUT_MINUTES = 10;
const TALKING_DISTANCE = 2;

function open(owner: Thing, player: Thing, stream: Stream, prompt: string, choices: readonly Choice[]): void {
  const { world } = owner;
  if (!player.isPlayer) return;
  if (prompt !== "") tell(player, prompt, stream === "dialogs" ? "dialog" : "", { stream, sender: owner });
  const lastTick = world.tick + world.ticksIn(owner.number("timeout", DEFAULT_TIMEOUT_MINUTES));
  const shown = choices.map((choice) => ({
    ...choice,
    label: world.locale.resolve(choice.label, { self: player, sender: owner }),
  }));
  player.menu = { owner, stream, choices: shown, lastTick };
  world.host.action("call", "show_menu", [String(player.id), ...shown.map(({ label }) => label)]);
}

/** Picks by the number that the menu shows. 0 leaves it. */
export function choose(player: Thing, number: number): void {
  const { menu } = player;
  const choice = menu?.choices[number - 1];
  if (!menu || (!choice && number !== 0)) return;
  player.menu = undefined;
  if (choice) choice.pick();
  else player.world.events.post(menu.owner, "goodbye", player.id);
}

export function expireMenu(player: Thing): void {
  if (!player.menu) return;
  const { owner, lastTick } = player.menu;
  const isAway =
    owner.kind !== "scope" && (owner.region !== player.region || owner.distanceTo(player) > TALKING_DISTANCE);
  if (isAway || owner.dead || player.world.tick > lastTick) choose(player, 0);
}

function buy(seller: Thing, buyer: Thing, item: Thing): void {
  const [price, slot] = [item.number("worth"), freeSlot(buyer)];
  if (buyer.number("wealth") < price) return tell(buyer, "{system.cant_afford}", "warning");
  if (slot === undefined || item.holder !== seller) return tell(buyer, "{system.cant_do_that}", "warning");
  earn(buyer, -price);
  earn(seller, price);
  putInSlot(item, buyer, slot);
  tell(buyer, `{system.you_bought} ${withArticle(item.name)}`, "system");
}

export function offerInventory(seller: Thing, buyer: Thing, filter: string): void {
  const symbol = seller.world.config.table("game").text("base_currency_symbol", "G");
  const choices = itemsMatching(seller, filter).map((item) => ({
    label: item.name,
    price: numberText(item.number("worth")) + symbol,
    pick: () => buy(seller, buyer, item),
  }));
  open(seller, buyer, "offer_inventory", "", choices);
}

export function offerChoices(owner: Thing, player: Thing, prompt: string, attribute: string): void {
  const choices = textsIn(owner.attributes.get(attribute)).map((label, index) => ({
    label,
    pick() {
      for (const name of [attribute, `${attribute}:${index}`])
        owner.world.events.post(owner, name, packet(player.id, index, 0, label));
    },
  }));
  open(owner, player, "multiple_choice", prompt, choices);
}

function isOffered(choice: Settings, speaker: Thing, player: Thing): boolean {
  const holds = (condition: string): boolean => {
    const [, party, key = condition] = /^(self|target|player|region|world)\.(.*)$/.exec(condition) ?? [];
    if (party === "region" || party === "world") return isTrue(speaker[party].store.read(key));
    return (party === "target" || party === "player" ? player : speaker).flag(key);
  };
  return choice.texts("if").every(holds) && !choice.texts("unless").some(holds);
}

export function showDialog(speaker: Thing, player: Thing, name: string): void {
  const dialog = speaker.data.table("dialog");
  const node = dialog.table("nodes", name || dialog.text("start"));
  if (Object.keys(node.values).length === 0) return;
  const offered = node.tables("choices").filter((choice) => isOffered(choice, speaker, player));
  const choices = offered.map((choice, index) => ({
    label: choice.text("label"),
    pick() {
      const [event, next] = [choice.text("event"), choice.text("next")];
      if (event) speaker.world.events.post(speaker, event, packet(player.id, index, 0, choice.text("label")));
      if (next && !choice.flag("end")) showDialog(speaker, player, next);
    },
  }));
  open(speaker, player, "dialogs", node.text("text"), choices);
}
