import type { Playable, Reading } from "../../protocol.js";
import { element, iconButton, suggest, suggestingField } from "../dom.js";
import type { Player } from "../player.js";
import { jsonOf, parseValue } from "../values.js";
import { withCode } from "./problems.js";

interface Row {
  readonly view: HTMLElement;
  readonly field: HTMLInputElement;
  value: unknown;
}

/** Shows the game's state as it changes, and lets the user set it. */
export class StateEditor {
  private readonly list = element("div.rows");
  private readonly complaint = element("p.complaint", { role: "alert" });
  private readonly names: HTMLDataListElement;
  readonly root: HTMLElement;
  private readonly rows = new Map<string, Row>();
  /** A row that the script does not know is dropped, with a complaint only if the user asked for it. */
  private asked: string | undefined;

  constructor(
    private readonly player: Player,
    forgetStorage: () => void,
  ) {
    const [field, names] = suggestingField("state-names", "Add a name to watch or set");
    this.names = names;
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      this.complain(undefined);
      this.asked = field.value.trim();
      if (this.asked !== "") this.watch([this.asked]);
      field.value = "";
    };
    const title = "Forget what the script has stored, and restart";
    const forget = element("button.quiet", { type: "button", title, onclick: forgetStorage }, "Clear storage");
    this.root = element(
      "section.panel.state",
      { ariaLabel: "Game state" },
      element("header", {}, element("h2", {}, "Game state"), forget),
      this.list,
      element("form", { onsubmit }, field, names),
      this.complaint,
    );
  }

  begin({ profile, setup }: Playable): void {
    suggest(this.names, setup.stateNames);
    this.watch(profile.watched);
  }

  show(readings: ReadonlyMap<string, Reading>): void {
    for (const [name, reading] of readings) {
      const row = this.rows.get(name);
      if (!row) continue;
      if ("value" in reading) this.showValue(row, reading.value);
      else if (!this.player.overrides.has(name)) {
        if (name === this.asked) this.complain(reading.refusal);
        row.view.remove();
        this.rows.delete(name);
        this.watch([]);
      }
    }
  }

  private watch(names: readonly string[]): void {
    for (const name of names) if (!this.rows.has(name)) this.rows.set(name, this.createRow(name));
    this.player.watch([...this.rows.keys()]);
  }

  private createRow(name: string): Row {
    const field = element("input", { ariaLabel: name, placeholder: "empty", spellcheck: false, autocomplete: "off" });
    const reset = iconButton("undo", `Reset ${name} and restart`, () => {
      this.player.overrides.delete(name);
      view.classList.remove("set");
      this.player.start();
    });
    const view = element("div.row", {}, element("label", {}, element("span", { title: name }, name), field), reset);
    const row: Row = { view, field, value: undefined };
    field.onkeydown = ({ key }) => {
      if (key === "Enter") field.blur();
    };
    field.onchange = async () => {
      const typed = typeof row.value === "string" ? field.value : parseValue(field.value);
      this.complain(await this.player.set({ [name]: field.type === "checkbox" ? field.checked : typed }));
      view.classList.toggle("set", this.player.overrides.has(name));
    };
    this.list.append(view);
    return row;
  }

  private showValue(row: Row, value: unknown): void {
    const { field } = row;
    const type = typeof value === "boolean" ? "checkbox" : "text";
    if (type === "text" && document.activeElement === field) return;
    row.value = value;
    if (field.type !== type) field.type = type;
    const text = typeof value === "string" ? value : jsonOf(value);
    if (typeof value === "boolean") field.checked = value;
    else if (field.value !== text) field.value = text;
    field.dataset.type = typeof value;
  }

  private complain(refusal: string | undefined): void {
    this.complaint.replaceChildren(...(refusal === undefined ? [] : withCode(refusal)));
  }
}
