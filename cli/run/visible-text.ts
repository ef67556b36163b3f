import type { Script } from "../../runtime/core/api.js";

/** What a script shows, as plain text: its cells, and then each text of its scene on a line of its own. */
export function visibleText({ screen, scene }: Script): string {
  return [screen.toText(), ...scene.nodes.flatMap((node) => ("text" in node ? [node.text] : []))]
    .filter(Boolean)
    .join("\n");
}
