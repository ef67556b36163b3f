// Makes the JavaScript debugger show a script's own names. Those of the compiler start with `$`.
import { float, floatText } from "../../runtime/stonescript/values.js";
import { NODE } from "./toolchain.js";

/** The debugger runs this, as text, on each object that is opened; it can use nothing from outside itself. */
export function scriptProperties(this: Record<string, unknown>): object {
  const isScope = Object.getPrototypeOf(this) === null;
  if (!isScope) return this;
  const shown = Object.create(null) as Record<string, unknown>;
  for (const [name, value] of Object.entries(this)) {
    const isDeclaration = typeof value === "function" && value.name === name;
    if (/^\$|\$(?:declared|from|to|step)$/.test(name) || isDeclaration || this[`${name}$declared`] === false) continue;
    const written = name
      .replaceAll("$_", ".")
      .replace("$items", "[]")
      .replace(/\$\w*$/, "");
    shown[written !== name && (written in this || written in shown) ? name : written] = value;
  }
  const state = (this.$ as { state?: unknown } | undefined)?.state;
  if (state) shown["(game state)"] = state;
  return shown;
}

interface RuntimeValue {
  readonly description?: unknown;
  describe?(): string;
  toString(): string;
}

/** Likewise, for the line that stands for an object. */
export function scriptDescription(this: RuntimeValue, usual: string): string {
  if (typeof this.describe === "function") return this.describe();
  if (typeof this.description === "string") return this.toString();
  return usual;
}

interface Named {
  name: string;
  value?: string;
}

/** The parts of the debug adapter's messages that are tidied. */
export interface Reply {
  readonly body?: { scopes?: Named[]; stackFrames?: Named[]; variables?: Named[]; output?: string; result?: string };
}

const TOP_LEVEL = /(?:\w+\.)?\$(?:frame|main|topLevel|load)$/;
const NODE_CHATTER = /^(?:Debugger attached\.|Waiting for the debugger to disconnect\.\.\.)\r?\n/gm;

function scriptScopes(scopes: readonly Named[]): Named[] {
  // The last two hold what the script takes from the runtime, and JavaScript's globals.
  return scopes
    .slice(0, -2)
    .filter(({ name }) => !TOP_LEVEL.test(name))
    .map((scope, index, { length }) => {
      const isOutermost = index === length - 1 && !scope.name.includes(":");
      return { ...scope, name: isOutermost ? "Script" : scope.name.replace(/\$\w*/, "") };
    });
}

/** In JavaScript a single-precision 0.1 has many more digits, and a whole float is kept a little off its value. */
export function withShortFloats(shown: string): string {
  return shown.replaceAll(/'(?:\\.|[^'])*'?|"(?:\\.|[^"])*"?|\d+\.\d{9,}|5e-324/g, (found) => {
    const value = Number(found);
    return float(value) === value ? floatText(Math.fround(value)).replace(/^\d+$/, "$&.0") : found;
  });
}

/** Changes a message on its way to the editor. */
export function tidy({ body }: Reply): void {
  if (body?.scopes) body.scopes = scriptScopes(body.scopes);
  if (body?.variables) body.variables = body.variables.filter(({ name }) => !["this", "[[Prototype]]"].includes(name));
  for (const variable of body?.variables ?? []) variable.value &&= withShortFloats(variable.value);
  if (body?.result) body.result = withShortFloats(body.result);
  if (body?.output) body.output = body.output.startsWith(`${NODE} `) ? "" : body.output.replaceAll(NODE_CHATTER, "");
  for (const frame of body?.stackFrames ?? [])
    frame.name = frame.name.replace(TOP_LEVEL, "(top level)").replace(/(?<=\w)\$\w*$/, "");
}
