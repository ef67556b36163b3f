import type { Scene, SceneBox, SceneImage, SceneRect, SceneText } from "../../../../runtime/core/api.js";
import type { Pictures } from "./pictures.js";

const LINE_HEIGHT = 1.25;
const SHARES = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };
/** Pictures that are enlarged this much keep their pixels sharp. */
const PIXEL_ART_ZOOM = 1.25;

/** Paints a scene on a canvas, with `scale` device pixels to each of its own. */
export class ScenePainter {
  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly scale: number,
    private readonly font: string,
    private readonly pictures: Pictures,
  ) {}

  paint({ nodes }: Scene): void {
    const { pen } = this;
    for (const node of nodes) {
      pen.save();
      pen.globalAlpha = node.opacity ?? 1;
      if (node.clip) {
        pen.beginPath();
        pen.rect(...this.snapped(node.clip));
        pen.clip();
      }
      if (node.kind === "box") this.box(node);
      if (node.kind === "text") this.text(node);
      if (node.kind === "image") this.image(node);
      pen.restore();
    }
  }

  /** Edges fall on device pixels, so that tiles meet without seams and thin lines do not vanish. */
  private snapped({ x, y, width, height }: SceneRect): [x: number, y: number, width: number, height: number] {
    const at = (length: number): number => Math.round(length * this.scale);
    const span = (from: number, length: number): number => Math.max(Number(length > 0), at(from + length) - at(from));
    return [at(x), at(y), span(x, width), span(y, height)];
  }

  private box(node: SceneBox): void {
    const { pen, scale } = this;
    const [x, y, width, height] = this.snapped(node);
    const trace = (inset: number): void => {
      pen.beginPath();
      const radius = Math.max(0, (node.radius ?? 0) * scale - inset);
      pen.roundRect(x + inset, y + inset, width - 2 * inset, height - 2 * inset, radius);
    };
    if (node.fill !== undefined) {
      pen.fillStyle = node.fill;
      trace(0);
      pen.fill();
    }
    if (node.border === undefined || node.borderWidth === 0) return;
    pen.strokeStyle = node.border;
    pen.lineWidth = Math.max(1, Math.round((node.borderWidth ?? 1) * scale));
    trace(pen.lineWidth / 2);
    pen.stroke();
  }

  private text(node: SceneText): void {
    const { pen, scale } = this;
    const { align = "left", verticalAlign = "top", size } = node;
    pen.scale(scale, scale);
    pen.font = `${node.bold ? "bold " : ""}${size}px ${this.font}`;
    pen.fillStyle = node.color;
    pen.textAlign = align;
    const lines = node.text.split("\n").flatMap((line) => (node.wrap ? this.wrapped(line, node.width) : line));
    // Lines close up, as far as their letters allow, to fit a box that was measured in another font.
    const stride = Math.max(size, Math.min(size * LINE_HEIGHT, node.height / lines.length));
    const top = node.y + (node.height - lines.length * stride) * SHARES[verticalAlign];
    // Capitals are about 0.7 of the size in any font, and they are what should look centred.
    const baseline = (stride + size * 0.7) / 2;
    lines.forEach((line, row) =>
      pen.fillText(line, node.x + node.width * SHARES[align], top + row * stride + baseline),
    );
  }

  /** Breaks at spaces, and in a word only if it is wider than a line. */
  private wrapped(text: string, width: number): string[] {
    const fits = (line: string): boolean => this.pen.measureText(line.trimEnd()).width <= width * 1.01;
    const lines: string[] = [];
    let line = "";
    for (const piece of text.split(/(?<= )/).flatMap((word) => (fits(word) ? word : Array.from(word)))) {
      if (line !== "" && !fits(line + piece)) {
        lines.push(line.trimEnd());
        line = "";
      }
      line += piece;
    }
    return [...lines, line.trimEnd()];
  }

  private image(node: SceneImage): void {
    const picture = this.pictures.find(node);
    if (typeof picture === "string") return this.standIn(node, picture);
    const place = this.snapped(node);
    const { x, y, width, height } = node.crop ?? { x: 0, y: 0, width: picture.width, height: picture.height };
    this.pen.imageSmoothingEnabled = place[2] < width * PIXEL_ART_ZOOM;
    this.pen.drawImage(picture, x, y, width, height, ...place);
  }

  private standIn({ x, y, width, height }: SceneRect, reason: string): void {
    const area = { x, y, width, height };
    this.box({ kind: "box", ...area, fill: "#ffffff0d", border: "#ffffff30", radius: 4 });
    if (reason === "loading") return;
    const size = Math.min(11, width / 5, height);
    this.text({
      kind: "text",
      ...area,
      text: reason,
      color: "#8e9bad",
      size,
      align: "center",
      verticalAlign: "middle",
    });
  }
}
