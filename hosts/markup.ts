const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/* oxlint-disable no-control-regex -- finding control characters is the point */
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff\p{Surrogate}]/gu;
/* oxlint-enable no-control-regex */
/** Markup itself, line ends that a parser or an editor would change, and what turns a line round. */
const SPECIAL = /[&<>"'\r\u2028-\u202e\u2066-\u2069]/g;

function referenceTo(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

/** Keeps a user's text as text in XML, SVG or HTML. A character that XML cannot hold becomes U+FFFD. */
export function escapeMarkup(text: string): string {
  return text.replaceAll(FORBIDDEN, "\uFFFD").replaceAll(SPECIAL, referenceTo);
}

/** In an attribute, a parser would make spaces of tabs and line feeds. */
export function escapeAttribute(text: string): string {
  return escapeMarkup(text).replaceAll(/[\t\n]/g, referenceTo);
}
