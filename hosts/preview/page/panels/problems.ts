import type { ErrorEntry } from "../../../../runtime/core/api.js";
import { excerptOf } from "../../excerpt.js";
import type { Problem, Source } from "../../protocol.js";
import { element, setText } from "../dom.js";

const MOST_RUN_PROBLEMS = 50;

/** Messages put code between backticks. */
export function withCode(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? element("code", {}, part) : part));
}

function viewOf({ severity, message, code, place, excerpt }: Problem): HTMLElement {
  return element(
    `li.${severity}` as const,
    {},
    element("p.message", {}, ...withCode(message)),
    place === undefined ? undefined : element("p.place", {}, place, code && element("span", {}, code)),
    excerpt && element("pre", {}, excerpt[0], element("mark", {}, excerpt[1] || " "), excerpt[2]),
  );
}

function counted(count: number, noun: string): string[] {
  return count === 0 ? [] : [`${count} ${noun}${count === 1 ? "" : "s"}`];
}

/** The source's errors and warnings, and those of the run. It opens by itself for an error. */
export class Problems {
  private readonly tally = element("strong");
  private readonly note = element("span");
  private readonly list = element("ul");
  readonly root = element(
    "details.problems",
    { hidden: true, ariaLabel: "Problems" },
    element("summary", {}, this.tally, this.note),
    this.list,
  );
  private compiled: readonly Problem[] = [];
  private readonly ofRun = new Map<string, Problem>();
  private sources: ReadonlyMap<string, Source> = new Map();
  private errors = 0;

  showCompiled(problems: readonly Problem[], isStale: boolean): void {
    this.compiled = problems;
    setText(this.note, isStale ? "Showing the last version that worked" : "");
    this.render();
  }

  begin(sources: ReadonlyMap<string, Source>): void {
    this.sources = sources;
    this.ofRun.clear();
    this.render();
  }

  placeOf({ file, line }: ErrorEntry): string {
    return `${this.sources.get(file)?.shownPath ?? file}:${line}`;
  }

  /** A line that fails on every tick is listed once. */
  addError(entry: ErrorEntry): void {
    const place = this.placeOf(entry);
    if (this.ofRun.has(place)) return;
    const line = this.sources.get(entry.file)?.text?.split("\n")[entry.line - 1];
    const code = entry.phase === "internal" ? "a bug in ssc" : `at tick ${entry.tick}`;
    this.add({ severity: "error", message: entry.message, code, place, excerpt: line ? excerptOf(line) : undefined });
  }

  add(problem: Problem): void {
    const key = problem.place ?? problem.message;
    if (this.ofRun.has(key) || this.ofRun.size >= MOST_RUN_PROBLEMS) return;
    this.ofRun.set(key, problem);
    this.render();
  }

  private render(): void {
    const isKnown = ({ place, message }: Problem): boolean =>
      this.compiled.some((known) => known.message === message && known.place?.startsWith(`${place}:`));
    const all = [...this.compiled, ...[...this.ofRun.values()].filter((problem) => !isKnown(problem))];
    const [errors, warnings] = ["error", "warning"].map((kind) => all.filter(({ severity }) => severity === kind));
    const count = errors?.length ?? 0;
    if ((count === 0) !== (this.errors === 0)) this.root.open = count > 0;
    this.errors = count;
    this.root.hidden = all.length === 0;
    this.root.classList.toggle("failing", count > 0);
    setText(this.tally, [...counted(count, "error"), ...counted(all.length - count, "warning")].join(", "));
    this.list.replaceChildren(...[...(errors ?? []), ...(warnings ?? [])].map(viewOf));
  }
}
