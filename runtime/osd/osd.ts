import type { Scene } from "../core/api.js";
import { fail, InputError } from "../core/errors.js";
import type { Attachment, Host } from "../core/host.js";
import { isRecord } from "../core/state.js";
import { drawScreen } from "./draw/windows.js";
import { closes, inputValue, isClickable, isInput, type Item, type Layout, type Shown, slotOf } from "./layout.js";

const NOTIFICATION_SECONDS = 10;
const MOST_ITEMS = 2000;

/** One player's side of the OSD. */
class Client {
  draft: Layout | undefined;
  /** By slot: the main layout, and then the notifications. */
  readonly slots = new Map<number, Shown>();
  textEntry = "";

  get shown(): Shown[] {
    return [...this.slots].toSorted(([a], [b]) => a - b).map(([, shown]) => shown);
  }
}

interface Target {
  readonly shown: Shown;
  readonly item: Item;
  readonly index: number;
}

function same(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function textIn(value: unknown, problem: string): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new InputError(problem);
}

/** The layouts of one run: those being built, and those on each player's screen. */
export class Osd implements Attachment {
  /** A language with another rate of ticks sets this. */
  ticksPerSecond = 10;
  /** The player whose screen the scene shows, and who clicks and types. */
  viewer = 1;
  /** The player whom the running script builds layouts for. */
  recipient: () => number = () => this.viewer;
  private readonly clients = new Map<number, Client>();
  private serial = 0;

  constructor(private readonly host: Host) {
    host.attachments.push(this);
  }

  create(type: string, name: string, title: string, seconds: number): void {
    const lifetime = seconds > 0 ? seconds : slotOf(type) > 0 ? NOTIFICATION_SECONDS : 0;
    this.client(this.recipient()).draft = { type, name, title, seconds: lifetime, items: [], blocksEscape: false };
  }

  /** The layout being built. `caller` is for the error if there is none. */
  draft(caller: string): Layout {
    return this.client(this.recipient()).draft ?? fail(`\`${caller}\` needs a layout; call \`OSDCreate\` first`);
  }

  add(caller: string, item: Item): void {
    const { items } = this.draft(caller);
    if (items.length === MOST_ITEMS) fail(`a layout holds at most ${MOST_ITEMS} items`);
    items.push(item);
  }

  /** Sends a copy, so the script may add to its layout and send it again. */
  activate(): void {
    const draft = this.draft("OSDActivate");
    const layout = { ...draft, items: [...draft.items] };
    const shown = { layout, serial: ++this.serial, inputs: new Map<number, string>(), focus: undefined, age: 0 };
    this.client(this.recipient()).slots.set(slotOf(layout.type), shown);
  }

  get textEntry(): string {
    return this.client(this.recipient()).textEntry;
  }

  set textEntry(text: string) {
    this.client(this.recipient()).textEntry = text;
  }

  /** What the viewer sees: the main layout, and then the notifications. */
  get shown(): Shown[] {
    return this.client(this.viewer).shown;
  }

  /** Takes a label, an item's name, `Layout:Item`, or the value of a scene's action. */
  click(value: unknown): void {
    const target = isRecord(value)
      ? this.targetAt(value, isClickable)
      : this.targetNamed(textIn(value, "a click takes a button's label or name"), isClickable, "button");
    if (!target) return;
    const { shown, item } = target;
    const client = this.client(this.viewer);
    const entry = this.mainEntry(shown);
    if (entry) client.textEntry = inputValue(shown, entry.item, entry.index);
    if (closes(item)) client.slots.delete(slotOf(shown.layout.type));
    this.host.raise("OSDSelect", `${shown.layout.name}:${item.name}`);
  }

  /** Takes the text, `{ entry, text }`, or the value of a scene's action. */
  type(value: unknown): void {
    const fields = isRecord(value) ? value : { text: value };
    const text = textIn(fields.text, "typing takes a text, or `{ entry, text }`");
    const entry = fields.entry === undefined ? undefined : textIn(fields.entry, "`entry` must be an input's name");
    const target = "layout" in fields ? this.targetAt(fields, isInput) : this.targetNamed(entry, isInput, "input");
    if (!target) return;
    const { shown, item, index } = target;
    shown.inputs.set(index, text);
    shown.focus = index;
    this.client(this.viewer).textEntry = inputValue(shown, item, index);
  }

  escape(): void {
    const { slots } = this.client(this.viewer);
    if (!slots.get(0)?.layout.blocksEscape) slots.delete(0);
  }

  receive(event: string, value: unknown): boolean {
    if (event === "osdClick") this.click(value);
    else if (event === "osdType") this.type(value);
    else if (event === "osdEscape") this.escape();
    else return false;
    return true;
  }

  afterTick(): void {
    for (const { slots } of this.clients.values()) {
      for (const shown of slots.values()) {
        const { seconds, type } = shown.layout;
        if (++shown.age >= seconds * this.ticksPerSecond && seconds > 0) slots.delete(slotOf(type));
      }
    }
  }

  draw(): Scene {
    const { host, ticksPerSecond } = this;
    return drawScreen(this.shown, { ticksPerSecond, unixTime: host.startTime / 1000 + host.tick / ticksPerSecond });
  }

  private client(player: number): Client {
    const client = this.clients.get(player) ?? new Client();
    this.clients.set(player, client);
    return client;
  }

  private targets(layouts: readonly Shown[], fits: (item: Item) => boolean): Target[] {
    return layouts.flatMap((shown) =>
      shown.layout.items.flatMap((item, index) => (fits(item) ? [{ shown, item, index }] : [])),
    );
  }

  /** The input that `sysGetTextEntry` reads: the last one changed, or else the first, and a `TEXTENTRY` before others. */
  private mainEntry(shown: Shown): Target | undefined {
    const inputs = this.targets([shown], isInput);
    const entries = inputs.filter(({ item }) => item.type === "TEXTENTRY");
    const candidates = entries.length > 0 ? entries : inputs;
    return candidates.find(({ index }) => index === shown.focus) ?? candidates[0];
  }

  /** A scene may be out of date by the time that its action comes back, so a miss is no mistake. */
  private targetAt(value: Readonly<Record<string, unknown>>, fits: (item: Item) => boolean): Target | undefined {
    if (typeof value.layout !== "number") throw new InputError("a click takes a button's label or name");
    return this.targets(this.shown, fits).find(
      ({ shown, index }) => shown.serial === value.layout && index === value.item,
    );
  }

  private targetNamed(wanted: string | undefined, fits: (item: Item) => boolean, what: string): Target {
    const targets = this.targets(this.shown, fits);
    const found =
      wanted === undefined
        ? (targets.find(({ item }) => item.type === "TEXTENTRY") ?? targets[0])
        : (targets.find(({ item }) => !isInput(item) && same(item.text, wanted)) ??
          targets.find(
            ({ shown, item }) => same(item.name, wanted) || same(`${shown.layout.name}:${item.name}`, wanted),
          ));
    if (found) return found;
    const others = targets.map(({ item }) => JSON.stringify(isInput(item) ? item.name : item.text)).slice(0, 12);
    const named = wanted === undefined ? "" : ` ${JSON.stringify(wanted)}`;
    throw new InputError(
      `no ${what}${named} is on the screen${others.length > 0 ? `; it has ${others.join(", ")}` : ""}`,
    );
  }
}

export function osdOf(host: Host): Osd {
  return new Osd(host);
}
