const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Keeps a user's text as text in XML, SVG or HTML. A character that XML cannot hold becomes U+FFFD. */
export function escapeMarkup(text: string): string {
  return text.replaceAll(
    // oxlint-disable-next-line no-control-regex -- finding control characters is the point
    /[&<>"'\0-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff\p{Surrogate}]/gu,
    (found) => ENTITIES[found] ?? "\uFFFD",
  );
}
