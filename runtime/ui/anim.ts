import { checkCollectionSize, pace } from "../core/meter.js";
import { Component } from "./component.js";
import { colorOf, type Painter, type Rect } from "./painter.js";
import { MIRRORED_X, MIRRORED_Y, parseSheet, type Sheet } from "./sheet.js";

/** A sprite sheet that can play. It takes the size of its art when that is loaded. */
export class Anim extends Component {
  color = "#FFFFFF";
  /** Game frames for the whole sheet. At 0, each of the sheet's frames gets one. */
  duration = 0;
  loop = false;
  flipX = false;
  flipY = false;
  pivotX = 0;
  pivotY = 0;
  /** There is no pause screen outside the game, so this changes nothing. */
  gamePause = false;
  playOnStart = false;
  private status: "new" | "playing" | "paused" | "stopped" | "ended" = "new";
  private sheet: Sheet;
  private shown = 0;
  private elapsed = 0;
  private readonly layers: Anim[] = [];
  private owner: Anim | undefined;

  constructor(art: string) {
    super();
    this.sheet = this.measured(art);
  }

  get playing(): boolean {
    return this.owner?.playing ?? (this.status === "playing" || this.status === "paused");
  }

  get paused(): boolean {
    return this.owner?.paused ?? this.status === "paused";
  }

  get frame(): number {
    pace(4);
    return this.owner?.frame ?? this.shown;
  }

  set frame(index: number) {
    this.shown = index;
    this.elapsed = Math.max(0, Math.ceil((index * this.length) / this.frameCount));
    if (this.status === "ended") this.status = "stopped";
  }

  play(): void {
    if (this.status === "ended") this.frame = 0;
    this.status = "playing";
  }

  pause(): void {
    if (this.status === "playing") this.status = "paused";
  }

  stop(): void {
    this.frame = 0;
    this.status = "stopped";
  }

  load(art: string): void {
    this.sheet = this.measured(art);
  }

  /** Art that is drawn over this, at the same place and frame, with its own colour, pivot and flips. */
  addLayer(art: string): Anim {
    checkCollectionSize(this.layers.length + 1);
    const layer = new Anim(art);
    layer.owner = this;
    this.layers.push(layer);
    return layer;
  }

  override get bounds(): Rect {
    return this.owner ? this.over(this.owner.bounds) : super.bounds;
  }

  override recycle(): void {
    pace(this.owner?.layers.length ?? 0);
    this.owner?.layers.splice(this.owner.layers.indexOf(this), 1);
    this.owner = undefined;
    super.recycle();
  }

  /** Moves on by one game frame. */
  advance(): void {
    if (this.status === "new" && this.playOnStart) this.play();
    if (this.status !== "playing") return;
    const { length, frameCount } = this;
    if (++this.elapsed >= length && !this.loop) {
      this.shown = frameCount - 1;
      this.status = "ended";
    } else {
      this.elapsed %= length;
      this.shown = Math.floor((this.elapsed * frameCount) / length);
    }
  }

  paint(painter: Painter, bounds: Rect): void {
    const { frames, width, height } = this.sheet;
    const color = colorOf(this.color);
    frames[Math.max(0, Math.min(this.frame, frames.length - 1))]?.forEach((row, y) => {
      pace(row.length + 1);
      row.forEach((drawn, x) => {
        const across = (this.flipX && MIRRORED_X.get(drawn)) || drawn;
        const glyph = (this.flipY && MIRRORED_Y.get(across)) || across;
        const [column, line] = [x - this.pivotX, y - this.pivotY];
        painter.put(
          bounds.x + (this.flipX ? width - 1 - column : column),
          bounds.y + (this.flipY ? height - 1 - line : line),
          glyph,
          color,
        );
      });
    });
    for (const layer of this.layers) if (layer.visible !== false) layer.paint(painter, layer.over(bounds));
  }

  private over(owner: Rect): Rect {
    return { ...owner, x: owner.x + this.x, y: owner.y + this.y };
  }

  private get frameCount(): number {
    pace(4);
    return this.layers.reduce((most, layer) => Math.max(most, layer.frameCount), this.sheet.frames.length);
  }

  private get length(): number {
    return this.duration > 0 ? this.duration : this.frameCount;
  }

  private measured(art: string): Sheet {
    const sheet = parseSheet(art);
    [this.w, this.h] = [sheet.width, sheet.height];
    return sheet;
  }
}
