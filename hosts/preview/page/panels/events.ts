import type { ScriptEvent } from "../../protocol.js";
import { element, suggest, suggestingField } from "../dom.js";
import { parseValue, showValue } from "../values.js";
import { withCode } from "./problems.js";

/** A form that sends the script any event. */
export class EventSender {
  private readonly name: HTMLInputElement;
  private readonly names: HTMLDataListElement;
  private readonly value = element("input", {
    ariaLabel: "Value",
    placeholder: "Text or JSON",
    spellcheck: false,
    autocomplete: "off",
  });
  private readonly examples = element("div.chips");
  private readonly complaint = element("p.complaint", { role: "alert" });
  readonly root: HTMLElement;

  constructor(private readonly send: (event: ScriptEvent) => Promise<string | undefined>) {
    [this.name, this.names] = suggestingField("event-names", "Event");
    this.name.required = true;
    const onsubmit = (event: Event): void => void this.submit(event);
    this.root = element(
      "section.panel.events",
      { ariaLabel: "Send an event" },
      element("header", {}, element("h2", {}, "Send an event")),
      this.examples,
      element("form", { onsubmit }, this.name, this.names, this.value, element("button", {}, "Send")),
      this.complaint,
    );
  }

  begin(examples: readonly ScriptEvent[]): void {
    suggest(
      this.names,
      examples.map(({ name }) => name),
    );
    this.examples.replaceChildren(
      ...examples.map((example) =>
        element("button", { type: "button", onclick: () => this.fill(example) }, example.name),
      ),
    );
  }

  private fill({ name, value }: ScriptEvent): void {
    [this.name.value, this.value.value] = [name, showValue(value)];
    this.value.focus();
  }

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    const text = this.value.value.trim();
    const refusal = await this.send({
      name: this.name.value.trim(),
      value: text === "" ? undefined : parseValue(text),
    });
    this.complaint.replaceChildren(...withCode(refusal ?? ""));
  }
}
