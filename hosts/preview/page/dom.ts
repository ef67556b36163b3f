type Tags = HTMLElementTagNameMap;
type Properties<Tag extends keyof Tags> = Partial<Omit<Tags[Tag], "innerHTML" | "outerHTML">>;

/** Makes an element from a selector such as `button.primary`. A string child is text, never markup. */
export function element<Tag extends keyof Tags>(
  selector: Tag | `${Tag}.${string}`,
  properties: Properties<Tag> = {},
  ...children: readonly (Node | string | undefined)[]
): Tags[Tag] {
  const [tag, ...classes] = selector.split(".");
  const made = Object.assign(document.createElement(tag as Tag), properties);
  made.classList.add(...classes);
  made.append(...children.filter((child) => child !== undefined));
  return made;
}

/** Leaves the same text alone, so that a selection in it lasts and a screen reader stays quiet. */
export function setText(target: Node, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

const ICONS = {
  logo: "m6 7 6 5-6 5m8 0h4",
  play: "M8 5.5v13l10.5-6.5z",
  pause: "M8.5 5.5v13m7-13v13",
  step: "M6 6v12l8.5-6zm12 0v12",
  restart: "M4.5 5v5h5M5 10a7.5 7.5 0 1 1 .5 5.5",
  inspector: "M4 5h16v14H4zm10.5 0v14",
  close: "m7 7 10 10M17 7 7 17",
  undo: "M9 6 5 10l4 4M5 10h9a4.5 4.5 0 0 1 0 9h-3",
  image: "M4 5h16v14H4zm0 11 5-5 4 4 2.5-2.5L20 17",
};
export type Icon = keyof typeof ICONS;

export function icon(name: Icon): SVGElement {
  const make = (tag: string): SVGElement => document.createElementNS("http://www.w3.org/2000/svg", tag);
  const [svg, path] = [make("svg"), make("path")];
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", ICONS[name]);
  svg.append(path);
  return svg;
}

export function iconButton(name: Icon, label: string, onclick: () => void): HTMLButtonElement {
  return element("button.icon", { type: "button", title: label, ariaLabel: label, onclick }, icon(name));
}

/** A text field with a list of suggestions. */
export function suggestingField(id: string, label: string): [HTMLInputElement, HTMLDataListElement] {
  const field = element("input", { placeholder: label, ariaLabel: label, spellcheck: false, autocomplete: "off" });
  field.setAttribute("list", id);
  return [field, element("datalist", { id })];
}

export function suggest(list: HTMLDataListElement, names: Iterable<string>): void {
  list.replaceChildren(...Array.from(new Set(names), (value) => element("option", { value })));
}

/** Sizes a canvas to its place in device pixels, clears it, and gives its pen. */
export function penOf(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  const pen = canvas.getContext("2d");
  if (!pen) throw new Error("This browser cannot draw on a canvas");
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  pen.clearRect(0, 0, width, height);
  return pen;
}
