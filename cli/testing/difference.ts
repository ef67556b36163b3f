import { diffArrays } from "diff";
import { shortened } from "../../compiler/core/code-frame.js";

const CONTEXT = 2;
const MOST_LINES = 40;
/** Past this many edits, the lists are too unlike for a difference to help. */
const MOST_EDITS = 500;

/** Shows blanks at the ends of a line, and line breaks within one. */
function shown(line: string): string {
  const text = shortened(line);
  return text === "" || /\s$|\n/.test(text) ? JSON.stringify(text) : text;
}

/** How two lists of lines differ: `-` marks what was expected and `+` what came instead. Nothing if they are equal. */
export function differenceOf(what: string, expected: readonly string[], actual: readonly string[]): string | undefined {
  if (expected.length === actual.length && expected.every((line, index) => line === actual[index])) return undefined;
  const changes = diffArrays([...expected], [...actual], { maxEditLength: MOST_EDITS }) ?? [
    { removed: true, added: false, value: expected.slice(0, MOST_LINES / 2) },
    { removed: false, added: true, value: actual.slice(0, MOST_LINES) },
  ];
  const lines = changes.flatMap(({ added, removed, value }, index) => {
    const marked = value.map((line) => `${added ? "+" : removed ? "-" : " "} ${shown(line)}`);
    const [head, tail] = [index === 0 ? 0 : CONTEXT, index === changes.length - 1 ? 0 : CONTEXT];
    if (added || removed || marked.length <= head + tail + 1) return marked;
    return [
      ...marked.slice(0, head),
      `  (${marked.length - head - tail} equal lines)`,
      ...marked.slice(marked.length - tail),
    ];
  });
  const cut = lines.length > MOST_LINES ? ["  (and more)"] : [];
  return [`${what} (- expected, + actual):`, ...lines.slice(0, MOST_LINES), ...cut].join("\n");
}
