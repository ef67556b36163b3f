import { alwaysLeaves } from "../analyze/flow.js";
import type { Func } from "../analyze/model.js";
import type { Emitter } from "./emitter.js";
import { scopeBody } from "./statements.js";

/** A function that can fail tells the error where; one that can call counts its depth. Any other is left plain. */
export function writeFunction(func: Func, emitter: Emitter, header: (params: string) => string, footer = "}"): void {
  const { out, hazards: outer } = emitter;
  const hazards = (emitter.hazards = { fails: false, calls: false });
  out.open(header(func.params.map((param) => emitter.nameOf(param)).join(", ")), func.extent.start);
  const mark = out.lines.length;
  scopeBody(func.scope, func.body, emitter);
  if (!alwaysLeaves(func.body)) out.line("return null;");
  if (hazards.fails) {
    const body = out.cut(mark);
    out.line(`let $line = ${emitter.lineOf(func.extent.start)};`);
    if (hazards.calls) out.line(`${emitter.runtime("enter")}();`);
    out.open("try {");
    out.paste(body);
    out.close(
      `} catch ($error) { throw $.locate($error, $line); }${hazards.calls ? ` finally { ${emitter.runtime("leave")}(); }` : ""}`,
    );
  }
  out.close(footer);
  emitter.hazards = outer;
}
