/** Names that mean something to JavaScript, to TypeScript or to generated code. */
export const AWKWARD_NAMES =
  `constructor __proto__ prototype toString valueOf hasOwnProperty eval arguments undefined NaN
  Infinity Math Object Map globalThis process require await async yield start definition class const var new this null
  typeof delete do enum export extends super switch case default throw try catch finally static with of get set then
  length name line error file self main load items any never`.split(/\s+/);

/** Texts that would end a string, a comment or a script element if they were written as they are. */
export const AWKWARD_TEXTS = [
  "`",
  "${1}",
  "\\",
  "\\u0041",
  "</script>",
  "<!--",
  "*/",
  "\u2028",
  "\ud800",
  "\u001b[31m",
  "'",
];
