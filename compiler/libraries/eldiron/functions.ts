import type { LibraryDeclarer } from "../signature.js";

/** What each named field of a value stands for. */
export const FIELD_ALIASES: ReadonlyMap<string, readonly [part: string, help: string]> = new Map([
  ["subject_id", ["x", "The other party of an intent."]],
  ["attacker_id", ["x", "Who dealt the damage."]],
  ["source_id", ["x", "Who caused the event."]],
  ["from_id", ["x", "Who caused the event."]],
  ["distance", ["y", "How far away the other party of an intent is."]],
  ["amount", ["y", "The damage, after the rules."]],
  ["count", ["z", "The length of a list."]],
  ["source_item_id", ["z", "The item that dealt the damage, or 0."]],
  ["string", ["text", "The text, or 0 if there is none."]],
  ["text", ["text", "The text, or 0 if there is none."]],
  ["kind", ["text", "The kind of damage."]],
  ["damage_kind", ["text", "The kind of damage."]],
]);

/** A function whose result is `vector` works on each component, so plain numbers give a plain number. */
export function declareFunctions({ func, type }: LibraryDeclarer): void {
  const one = { v: "vector" };
  const two = { a: "vector", b: "vector" };
  func("abs", one, "vector", "Drops the sign.");
  func("floor", one, "vector", "Rounds down.");
  func("ceil", one, "vector", "Rounds up.");
  func("round", one, "vector", "Rounds to the nearest whole number; a half goes away from zero.");
  func("fract", one, "vector", "`v - floor(v)`.");
  func("sqrt", one, "vector", "The square root.");
  func("log", one, "vector", "The natural logarithm.");
  func("sin", one, "vector", "The sine of an angle in radians.");
  func("cos", one, "vector", "The cosine of an angle in radians.");
  func("tan", one, "vector", "The tangent of an angle in radians.");
  func("atan", one, "vector", "The angle, in radians, that has this tangent.");
  func("degrees", one, "vector", "Turns radians into degrees.");
  func("radians", one, "vector", "Turns degrees into radians.");
  func("min", two, "vector", "The smaller of two.");
  func("max", two, "vector", "The larger of two.");
  func("pow", two, "vector", "`a` to the power of `b`.");
  func("mod", two, "vector", "The same as `a % b`: the result has the sign of `b`.");
  func("atan2", { y: "vector", x: "vector" }, "vector", "The angle of the point (x, y), in radians.");
  func("clamp", { v: "vector", low: "vector", high: "vector" }, "vector", "Keeps `v` between two bounds.");
  func("mix", { ...two, t: "vector" }, "vector", "`a + (b - a) * t`.");
  func("step", { edge: "vector", v: "vector" }, "vector", "1 if `v` has reached the edge, or else 0.");
  func("smoothstep", { from: "number", to: "number", v: "number" }, "number", "Eases from 0 to 1 between two edges.");
  func("dot", two, "number", "The dot product, over all three components.");
  func("length", one, "number", "The length over all three components, so `length(1)` is the root of 3.");
  func("normalize", one, "any", "The same direction with length 1.");
  func("cross", two, "any", "The cross product.");
  func("length2", one, "any", "The length over x and y, in the result's x.");
  func("length3", one, "any", "The length over x, y and z, in the result's x.");
  func("dot2", two, "any", "The dot product over x and y, in the result's x.");
  func("dot3", two, "any", "The dot product over x, y and z, in the result's x.");
  func("sin1", one, "any", "The sine of x alone.");
  func("cos1", one, "any", "The cosine of x alone.");
  func("sin2", one, "any", "The sines of x and y.");
  func("cos2", one, "any", "The cosines of x and y.");
  func("rotate2d", { v: "vector", degrees: "number" }, "any", "Turns x and y counter-clockwise, and keeps z.");
  func("vec2", { "x?": "number", "y?": "number" }, "any", "A vector whose missing components, and z, are 0.");
  func("vec3", { "x?": "number", "y?": "number", "z?": "number" }, "any", "A vector. Missing components repeat x.");
  func("format", { template: "string", "...values": "any" }, "string", "Fills each `{}` with the next value.");

  type("value", ({ value }) => {
    for (const name of "xyz") value(name, "number", `The ${name} component.`, { writable: true });
    for (const [name, [part, help]] of FIELD_ALIASES)
      value(name, part === "text" ? "string" : "number", help, { writable: true });
  });
}
