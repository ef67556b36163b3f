import { safeName, stringLiteral } from "./javascript.js";
import type { ExportedFunction, GeneratedCode } from "./language.js";

function signatureOf({ name, parameters, result }: ExportedFunction): string {
  const seen = new Set<string>();
  const list = parameters.map((parameter, index) => {
    const label = seen.has(parameter.name) ? `${parameter.name}$${index}` : safeName(parameter.name);
    seen.add(parameter.name);
    return `${label}: ${parameter.type}`;
  });
  return `  ${stringLiteral(name)}: (${list.join(", ")}) => ${result};\n`;
}

/** The `.d.mts` file of a module. `api` is the specifier of the runtime's types, or else their text. */
export function emitDeclarations({ functions }: GeneratedCode, api: string | { readonly text: string }): string {
  return `${typeof api === "string" ? `import type { Script, StartOptions, Value } from ${stringLiteral(api)};` : api.text}

export interface Functions {
${functions.map(signatureOf).join("")}}

export declare function start(options?: StartOptions): Script<Functions>;
`;
}
