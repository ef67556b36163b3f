import type { SceneAction, SceneInput, SceneNode, Value } from "../../../../runtime/core/api.js";
import { element } from "../dom.js";
import { jsonOf } from "../values.js";
import { centreOf, holds, place, visiblePart } from "./geometry.js";

/** Sends an action with more added to its value, and resolves once the script has taken it. */
export type Act = (action: SceneAction, more?: Readonly<Record<string, Value>>) => Promise<unknown>;

interface Target {
  readonly node: SceneNode;
  label: string | undefined;
}

interface Control {
  readonly view: HTMLElement;
  node: SceneNode;
  /** Edits that the script has not answered yet. Until it has, its text is out of date. */
  edits: number;
}

function isLive(node: SceneNode): boolean {
  const { width, height } = visiblePart(node);
  const reacts = node.kind === "input" || node.onClick || node.drag !== undefined || node.hint !== undefined;
  return Boolean(reacts) && width > 0 && height > 0;
}

/** A button is drawn as a box and a label with one action, and should be one control. */
function targetsOf(nodes: readonly SceneNode[]): Target[] {
  const targets: Target[] = [];
  for (const node of nodes.filter(isLive)) {
    const label = node.kind === "text" ? node.text : undefined;
    const last = targets.at(-1);
    const isPart = node.onClick && last && jsonOf(last.node.onClick) === jsonOf(node.onClick);
    if (isPart && holds(last.node, centreOf(node))) last.label ??= label;
    else targets.push({ node, label: node.hint ?? label });
  }
  return targets;
}

/** Real buttons and fields over the painted scene, so that the keyboard and screen readers reach them. */
export class Controls {
  readonly root = element("div.controls");
  private controls = new Map<string, Control>();

  constructor(
    private readonly act: Act,
    private readonly grab: (node: SceneNode, event: PointerEvent) => void,
  ) {}

  /** A control keeps its element from frame to frame, and with it the focus and a press that is under way. */
  update(nodes: readonly SceneNode[]): void {
    const earlier = this.controls;
    this.controls = new Map();
    targetsOf(nodes).forEach(({ node, label }, index) => {
      const name = `${node.kind} ${node.id ?? jsonOf(node.onClick)}`;
      const key = this.controls.has(name) ? `${name} ${index}` : name;
      const control = earlier.get(key) ?? this.create(node);
      earlier.delete(key);
      this.controls.set(key, Object.assign(control, { node }));
      const { view } = control;
      place(view, visiblePart(node));
      view.style.zIndex = String(index);
      view.title = node.hint ?? "";
      view.ariaLabel = label ?? (node.kind === "input" ? "Text entry" : null);
      view.classList.toggle("draggable", node.drag !== undefined);
      view.classList.toggle("inert", node.kind !== "input" && !node.onClick);
      this.showText(control);
    });
    for (const { view } of earlier.values()) view.remove();
  }

  private create(node: SceneNode): Control {
    const control = node.kind === "input" ? this.field(node) : this.button(node);
    this.root.append(control.view);
    return control;
  }

  private button(node: SceneNode): Control {
    const view = element("button", {
      type: "button",
      onclick: () => control.node.onClick && void this.act(control.node.onClick),
      onpointerdown: (event) => control.node.drag !== undefined && event.button === 0 && this.grab(control.node, event),
    });
    const control: Control = { view, node, edits: 0 };
    return control;
  }

  private field(node: SceneInput): Control {
    const view = element(node.multiline ? "textarea" : "input", { spellcheck: false, autocomplete: "off" });
    const control: Control = { view, node, edits: 0 };
    view.oninput = async () => {
      if (control.node.kind !== "input") return;
      control.edits++;
      await this.act(control.node.onChange, { text: view.value });
      control.edits--;
    };
    return control;
  }

  private showText({ view, node, edits }: Control): void {
    if (node.kind === "input" && edits === 0 && "value" in view && view.value !== node.text) view.value = node.text;
  }
}
