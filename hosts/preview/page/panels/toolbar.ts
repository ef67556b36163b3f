import { element, icon, iconButton, setText } from "../dom.js";
import type { Phase, Player } from "../player.js";

const SPEEDS = [0.25, 0.5, 1, 2, 4, 10];
const PHASES: Readonly<Record<Phase, string>> = {
  waiting: "Waiting",
  running: "Running",
  paused: "Paused",
  stopped: "Stopped",
};

export class Toolbar {
  private readonly platform = element("span.platform");
  private readonly status = element("span.status", { role: "status" });
  private readonly ticks = element("span", { role: "timer", ariaLabel: "Ticks" }, "0");
  private readonly play = iconButton("pause", "Pause", () => this.player.togglePause());
  private readonly step = iconButton("step", "Step one tick", () => this.player.step());
  private readonly restart = iconButton("restart", "Restart", () => this.player.start());
  readonly root: HTMLElement;

  constructor(
    title: string,
    private readonly player: Player,
    inspector: HTMLElement,
  ) {
    const speed = element(
      "select",
      { ariaLabel: "Speed", title: "Speed", onchange: () => (player.speed = Number(speed.value)) },
      ...SPEEDS.map((value) => element("option", { value: String(value), selected: value === 1 }, `${value}×`)),
    );
    const toggle = iconButton("inspector", "Inspector", () => {
      toggle.ariaPressed = String(inspector.hidden);
      inspector.hidden = !inspector.hidden;
    });
    toggle.ariaPressed = String(!inspector.hidden);
    this.play.classList.add("primary");
    this.root = element(
      "header.toolbar",
      {},
      element(
        "div.name",
        {},
        element("span.logo", { title: "ssc" }, icon("logo")),
        element("h1", {}, title),
        this.platform,
      ),
      element("div.transport", {}, this.restart, this.play, this.step, element("span.ticks", {}, this.ticks), speed),
      element("div.end", {}, this.status, toggle),
    );
  }

  showPlatform(label: string): void {
    setText(this.platform, label);
  }

  showTicks(ticks: number): void {
    setText(this.ticks, String(ticks));
  }

  /** A warning, such as a lost connection, takes the place of the phase. */
  showPhase(warning: string | undefined): void {
    const { phase } = this.player;
    const [glyph, label] = phase === "running" ? (["pause", "Pause"] as const) : (["play", "Play"] as const);
    if (this.play.title !== label) this.play.replaceChildren(icon(glyph));
    this.play.title = this.play.ariaLabel = label;
    this.play.disabled = this.restart.disabled = phase === "waiting";
    this.step.disabled = phase === "waiting" || phase === "stopped";
    this.status.dataset.phase = warning === undefined ? phase : "warning";
    setText(this.status, warning ?? PHASES[phase]);
  }
}
