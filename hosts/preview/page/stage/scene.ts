import type { Scene, SceneNode } from "../../../../runtime/core/api.js";
import { element, penOf, setText } from "../dom.js";
import { type Act, Controls } from "./controls.js";
import { holds, place, type Point, visiblePart } from "./geometry.js";
import { ScenePainter } from "./paint.js";
import type { Pictures } from "./pictures.js";

/** In the scene's pixels. A press that moves less is a click. */
const LEAST_DRAG = 4;

/** The scene: a picture, its text for screen readers, and its controls. */
export class SceneView {
  private readonly canvas = element("canvas");
  private readonly transcript = element("pre.transcript");
  private readonly controls: Controls;
  readonly root: HTMLElement;
  private scene: Scene = { width: 0, height: 0, nodes: [] };
  private painted = "";

  constructor(
    private readonly pictures: Pictures,
    private readonly act: Act,
  ) {
    this.controls = new Controls(act, (node, event) => this.drag(node, event));
    this.root = element("div.scene", {}, this.canvas, this.transcript, this.controls.root);
  }

  /** `scale` is the size of the scene's pixel on the page. */
  draw(scene: Scene, scale: number, font: string): void {
    this.scene = scene;
    this.controls.update(scene.nodes);
    // Most ticks change nothing. A bitmap's key stands for its pixels.
    const inputs = [scene, scale, font, devicePixelRatio, this.pictures.revision];
    const wanted = JSON.stringify(inputs, (key, part: unknown) => (key === "rgba" ? undefined : part));
    if (wanted !== this.painted) this.paint(scene, scale, font);
    this.painted = wanted;
  }

  private paint(scene: Scene, scale: number, font: string): void {
    const { root, canvas } = this;
    const [width, height] = [scene.width * scale, scene.height * scale];
    Object.assign(root.style, { width: `${width}px`, height: `${height}px`, fontFamily: font });
    root.style.setProperty("--unit", `${scale}px`);
    const pen = penOf(canvas, Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
    new ScenePainter(pen, scale * devicePixelRatio, font, this.pictures).paint(scene);
    setText(this.transcript, scene.nodes.flatMap((node) => (node.kind === "text" ? node.text : [])).join("\n"));
  }

  pointAt({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width } = this.canvas.getBoundingClientRect();
    const scale = this.scene.width / (width || 1);
    return { x: (clientX - left) * scale, y: (clientY - top) * scale };
  }

  /** Whether the scene hides what lies under the pointer. */
  covers(event: MouseEvent): boolean {
    const point = this.pointAt(event);
    return this.scene.nodes.some((node) => (node.onClick || (node.kind === "box" && node.fill)) && holds(node, point));
  }

  private dropTargetAt(point: Point): SceneNode | undefined {
    return this.scene.nodes.findLast((node) => node.onDrop && holds(node, point));
  }

  /** A copy of what is painted where a node is. */
  private ghostOf({ x, y, width, height }: SceneNode): HTMLCanvasElement {
    const ghost = element("canvas.ghost");
    const scale = this.canvas.width / this.scene.width;
    penOf(ghost, Math.ceil(width * scale), Math.ceil(height * scale)).drawImage(this.canvas, -x * scale, -y * scale);
    return ghost;
  }

  private drag(node: SceneNode, press: PointerEvent): void {
    const [from, ghost, marker] = [this.pointAt(press), this.ghostOf(node), element("div.drop-target")];
    const dragging = new AbortController();
    const move = (event: PointerEvent): void => {
      const point = this.pointAt(event);
      if (!ghost.isConnected && Math.hypot(point.x - from.x, point.y - from.y) < LEAST_DRAG) return;
      // The capture also keeps the release from counting as a click on the control.
      if (!ghost.isConnected) this.root.setPointerCapture(event.pointerId);
      this.root.append(marker, ghost);
      place(ghost, { ...node, x: node.x + point.x - from.x, y: node.y + point.y - from.y });
      const target = this.dropTargetAt(point);
      marker.hidden = !target;
      if (target) place(marker, visiblePart(target));
    };
    const end = (event: PointerEvent): void => {
      const target =
        ghost.isConnected && event.type === "pointerup" ? this.dropTargetAt(this.pointAt(event)) : undefined;
      if (target?.onDrop) void this.act(target.onDrop, { dragged: node.drag ?? null });
      dragging.abort();
      ghost.remove();
      marker.remove();
    };
    addEventListener("pointermove", move, dragging);
    addEventListener("pointerup", end, dragging);
    addEventListener("pointercancel", end, dragging);
  }
}
