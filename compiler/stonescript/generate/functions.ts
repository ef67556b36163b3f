import { alwaysLeaves } from "../analyze/flow.js";
import type { Func } from "../analyze/model.js";
import { MOST_ARGUMENTS } from "./calls.js";
import { type Emitter, noHazards } from "./emitter.js";
import { temporaryNames } from "./shortcuts.js";
import { scopeBody } from "./statements.js";

/** The declaration of `$line` and of the temporaries that the function's shortcuts have used. */
export function ownLocals(line: number, { temporaries }: Emitter): string {
  return `let $line = ${line}${temporaries > 0 ? `, ${temporaryNames(temporaries).join(", ")}` : ""};`;
}

/** A function that can fail tells the error where; one that can call counts its depth. Any other is left plain. */
export function writeFunction(func: Func, emitter: Emitter, header: (params: string) => string, footer = "}"): void {
  const { out, hazards: outer, hot, temporaries } = emitter;
  const hazards = (emitter.hazards = noHazards());
  const isHot = emitter.hotFunctions.has(func);
  emitter.hot = isHot && emitter.suitsShortcuts(func.extent);
  emitter.temporaries = 0;
  const params = func.params.map((param) => emitter.nameOf(param)).join(", ");
  const hasTooMany = func.params.length > MOST_ARGUMENTS;
  out.open(header(hasTooMany ? "...$arguments" : params), func.extent.start);
  if (hasTooMany) out.line(`let [${params}] = $arguments;`);
  const mark = out.lines.length;
  emitter.pace(func.extent);
  // The base cases of a recursion are half of its calls, and need not be counted in and out.
  let callsFrom: number | undefined;
  scopeBody(func.scope, func.body, emitter, () => {
    if (isHot && hazards.returns && !hazards.calls) callsFrom = out.lines.length;
  });
  if (!alwaysLeaves(func.body)) out.line("return null;");
  if (hazards.fails) {
    const leave = hazards.calls ? ` finally { ${emitter.runtime("leave")}(); }` : "";
    const tail = hazards.calls ? callsFrom : undefined;
    if (tail !== undefined) {
      out.enclose(tail, "try {", `}${leave}`);
      out.insert(tail, `${emitter.runtime("enter")}();`);
    }
    const rethrow = "} catch ($error) { throw $.locate($error, $line); }";
    out.enclose(mark, "try {", tail === undefined ? rethrow + leave : rethrow);
    if (hazards.calls) out.insert(mark, `${emitter.runtime(tail === undefined ? "enter" : "checkDepth")}();`);
    out.insert(mark, ownLocals(emitter.lineOf(func.extent.start), emitter));
  }
  out.close(footer);
  emitter.hazards = outer;
  emitter.hot = hot;
  emitter.temporaries = temporaries;
}
