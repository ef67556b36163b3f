/** A cell holds no control character, but it may hold one that would turn the rest of its row round. */
export function inertGlyph(glyph: string): string {
  return glyph >= "\u202a" && /[\u202a-\u202e\u2066-\u2069]/.test(glyph) ? "\uFFFD" : glyph;
}
