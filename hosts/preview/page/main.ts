// The page of `ssc preview` and of `ssc build --html`: it joins the player to the stage and the panels.
import type { Embedded, Playable, Reply, ScriptEvent, Status } from "../protocol.js";
import { element } from "./dom.js";
import { EventSender } from "./panels/events.js";
import { Problems } from "./panels/problems.js";
import { StateEditor } from "./panels/state.js";
import { Toolbar } from "./panels/toolbar.js";
import { TraceLog } from "./panels/trace.js";
import { Player } from "./player.js";
import { followServer } from "./server-link.js";
import { Stage } from "./stage/stage.js";
import { BrowserStorage } from "./storage.js";

const embedded = JSON.parse(document.querySelector("#embedded")?.textContent ?? "") as Embedded;
const isShared = embedded.playable !== undefined;
let warning: string | undefined;

const storage = new BrowserStorage(`ssc:${embedded.storageKey ?? location.pathname}`);
// An author wants runs that repeat, and a player a new game each time.
const newSeed = (): number => (isShared ? Math.floor(Math.random() * 2 ** 31) : 0);
const player = new Player(storage, { begin, reply: show, trouble, phase: () => toolbar.showPhase(warning) }, newSeed);
const stage = new Stage(!isShared, act);
const problems = new Problems();
const state = new StateEditor(player, () => {
  storage.forget();
  player.start();
});
const events = new EventSender((event) => player.send(event));
const trace = new TraceLog((entry) => problems.placeOf(entry));
const inspector = element("aside.inspector", { hidden: isShared }, state.root, events.root, trace.root);
const toolbar = new Toolbar(embedded.title, player, inspector);

function trouble(message: string): void {
  problems.add({ severity: "error", message });
}

async function act(event: ScriptEvent): Promise<void> {
  const refusal = await player.send(event);
  if (refusal !== undefined) problems.add({ severity: "warning", message: refusal });
}

function begin(playable: Playable): void {
  toolbar.showPlatform(playable.profile.label);
  stage.begin(playable);
  stage.explain(
    isShared
      ? "Nothing is on the screen. Restart to play again."
      : "Nothing is on the screen. Send the script an event, or restart it.",
  );
  problems.begin(new Map(playable.sources));
  state.begin(playable);
  events.begin(playable.profile.events);
  trace.clear();
}

function show({ frame, trace: entries, skipped, stored }: Reply): void {
  trace.add(entries, skipped);
  for (const entry of entries) if (entry.type === "error") problems.addError(entry);
  if (stored && storage.trouble) problems.add({ severity: "warning", message: storage.trouble });
  if (!frame) return;
  stage.show(frame, entries);
  state.show(frame.state);
  toolbar.showTicks(frame.ticks);
}

function showStatus(status: Status | undefined): void {
  warning = status ? (status.isStale ? "Last good run" : undefined) : "Disconnected";
  toolbar.showPhase(warning);
  if (status) problems.showCompiled(status.problems, status.isStale);
  if (status && status.version === undefined) stage.explain("The script will run once its errors are mended.");
}

document.body.append(toolbar.root, element("main", {}, stage.root, problems.root), inspector);
// After a click on a button, Enter and Space should go to the game and not press it again.
addEventListener("click", ({ target, detail }) => {
  if (detail > 0 && target instanceof Element && target.closest(".toolbar button, .controls button")) stage.focus();
});
toolbar.showPhase(warning);
if (isShared) player.start(embedded.playable);
else followServer({ status: showStatus, playable: (playable) => player.start(playable) });
