/** Words that a script's name must not become: JavaScript's own, and those that generated code relies on. */
const TAKEN = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof var void while with yield
  Infinity Math NaN undefined`.split(/\s+/),
);

/** No script name holds a `$`, so names made with one, here and in the generators, never clash with a script's. */
export function safeName(name: string): string {
  return TAKEN.has(name) ? `${name}$` : name;
}

// oxlint-disable-next-line no-control-regex -- control characters are what it looks for
const NEEDS_CARE = /["\\<\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]/;
const UNSAFE_IN_MARKUP = /<(?=[/!]|script)|[\u007f-\u009f\u2028\u2029]/gi;

export function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** A string literal on one line, which is also safe inside a `<script>` element. */
export function stringLiteral(text: string): string {
  if (!NEEDS_CARE.test(text)) return `"${text}"`;
  const json = JSON.stringify(text);
  // A search is much quicker than a replacement that finds nothing.
  return json.search(UNSAFE_IN_MARKUP) < 0 ? json : json.replace(UNSAFE_IN_MARKUP, escapeUnit);
}

/** Text for the inside of a template literal. */
export function templateText(text: string): string {
  if (!NEEDS_CARE.test(text) && !/[`$]/.test(text)) return text;
  const inner = stringLiteral(text).slice(1, -1);
  if (!/["`$]/.test(text)) return inner;
  return inner.replace(/\\.|`|\$(?=\{|$)/g, (found) =>
    found === '\\"' ? '"' : found.length === 1 ? `\\${found}` : found,
  );
}

export function propertyAccess(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? `.${name}` : `[${stringLiteral(name)}]`;
}
