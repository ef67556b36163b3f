import type { Bitmap, SceneImage } from "../../../../runtime/core/api.js";
import { imageTypeOf } from "../../image-types.js";
import type { Setup } from "../../protocol.js";
import { element, icon, penOf, setText } from "../dom.js";

export type Picture = HTMLImageElement | HTMLCanvasElement;
/** `blocked` is a remote image that the user has not allowed. */
export type Lookup = Picture | "loading" | "missing" | "blocked";

const MOST_KEPT = 4000;

function canvasOf({ width, height, rgba }: Bitmap): Lookup {
  if (width * height === 0 || rgba.length !== width * height * 4) return "missing";
  const canvas = element("canvas");
  penOf(canvas, width, height).putImageData(new ImageData(new Uint8ClampedArray(rgba), width, height), 0, 0);
  return canvas;
}

function tinted(picture: Picture, tint: string): Picture {
  const canvas = element("canvas");
  const pen = penOf(canvas, picture.width, picture.height);
  pen.drawImage(picture, 0, 0);
  pen.globalCompositeOperation = "multiply";
  pen.fillStyle = tint.slice(0, 7);
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.globalCompositeOperation = "destination-in";
  pen.globalAlpha = Number.parseInt(tint.slice(7) || "ff", 16) / 255;
  pen.drawImage(picture, 0, 0);
  return canvas;
}

function remoteUrlOf(source: string): URL | undefined {
  return /^https?:\/\//i.test(source) && URL.canParse(source) ? new URL(source) : undefined;
}

/** A scene's images. One from the network is loaded only after the user has allowed its site. */
export class Pictures {
  private readonly question = element("span");
  readonly notice = element(
    "div.notice",
    { hidden: true },
    icon("image"),
    this.question,
    element("button", { type: "button", onclick: () => this.allow() }, "Load images"),
  );
  private readonly kept = new Map<string, Lookup>();
  private readonly allowedSites = new Set<string>();
  private readonly blockedSites = new Set<string>();
  private files = new Map<string, string>();
  private runs = 0;
  /** Goes up whenever `find` may answer differently. */
  revision = 0;

  constructor(
    private readonly hasServer: boolean,
    private readonly redraw: () => void,
  ) {}

  reset(files: Setup["files"]): void {
    this.files = new Map(files);
    this.runs++;
    this.revision++;
    this.kept.clear();
    this.blockedSites.clear();
    this.notice.hidden = true;
  }

  find({ source, tint }: SceneImage): Lookup {
    const key = typeof source === "string" ? `file ${source}` : `bitmap ${source.key}`;
    const plain = this.remember(key, () => (typeof source === "string" ? this.load(key, source) : canvasOf(source)));
    return tint === undefined || typeof plain === "string"
      ? plain
      : this.remember(tint + key, () => tinted(plain, tint));
  }

  private remember(key: string, make: () => Lookup): Lookup {
    const found = this.kept.get(key) ?? make();
    if (this.kept.size > MOST_KEPT) this.kept.clear();
    this.kept.set(key, found);
    return found;
  }

  private load(key: string, source: string): Lookup {
    const remote = remoteUrlOf(source);
    if (remote && !this.allowedSites.has(remote.host)) return this.block(remote.host);
    const src = remote?.href ?? this.localUrlOf(source);
    if (src === undefined) return "missing";
    const { runs } = this;
    const settle = (result: Lookup): void => {
      if (runs === this.runs) this.kept.set(key, result);
      this.revision++;
      this.redraw();
    };
    const image = element("img", { src, onload: () => settle(image), onerror: () => settle("missing") });
    return "loading";
  }

  private localUrlOf(source: string): string | undefined {
    if (/^data:image\//i.test(source)) return source;
    const path = source.replaceAll("\\", "/").replace(/^(\.?\/)+/, "");
    const content = this.files.get(path);
    if (content !== undefined) return `data:${imageTypeOf(path) ?? "image/png"};base64,${content}`;
    return this.hasServer ? `image?${new URLSearchParams({ path, run: String(this.runs) }).toString()}` : undefined;
  }

  private block(site: string): Lookup {
    this.blockedSites.add(site);
    setText(this.question, `This script shows images from ${[...this.blockedSites].join(", ")}.`);
    this.notice.hidden = false;
    return "blocked";
  }

  private allow(): void {
    for (const site of this.blockedSites) this.allowedSites.add(site);
    this.reset([...this.files]);
    this.redraw();
  }
}
