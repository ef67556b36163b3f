import type { Declarer, LibraryDeclarer } from "../signature.js";

// The game's pages on these types could be read only in part, so much here is a stand-in.

const writable = { writable: true };

function declareGeometry({ value, func, type }: LibraryDeclarer): void {
  for (const [vector, rectangle, number] of [
    ["Vector", "Rectangle", "integer"],
    ["Vectord", "Rectangled", "number"],
  ] as const) {
    const unit = number === "integer" ? "whole cells" : "fractions";
    func(`${vector}.new`, { x: number, y: number }, vector, `A point, in ${unit}. A stand-in.`);
    type(vector, ({ value }) => {
      value("x", number, "Grows to the right.", writable);
      value("y", number, "Grows upward.", writable);
    });
    const corner = `${vector}|${number}`;
    func(
      `${rectangle}.new`,
      { lesser: corner, greater: corner, "x2?": number, "y2?": number },
      rectangle,
      `A region, in ${unit}, from two corners or from x1, y1, x2, y2. A stand-in.`,
      { counts: [2, 4] },
    );
    type(rectangle, ({ value }) => {
      value("lesser", vector, "The lower left corner.", writable);
      value("greater", vector, "The upper right corner. The cell that starts there is outside.", writable);
    });
  }
  type("Direction", () => {});
  for (const name of ["UP", "RIGHT", "DOWN", "LEFT"]) value(name, "Direction", `The direction ${name.toLowerCase()}.`);
  value("NEUTRAL", "Movement", "No movement.");
  func("Movement.new", { "direction?": "Direction" }, "Movement", "A movement in a direction, or none.");
  type("Movement", ({ func }) => func("as_direction", {}, "Direction?", "Its direction; nil if it is neutral."));

  value("ID", "Orientation", "Neither turned nor reflected.");
  for (const turns of [1, 2, 3]) value(`R${turns}`, "Orientation", `Turned clockwise by ${turns * 90} degrees.`);
  for (const turns of [0, 1, 2, 3])
    value(`F${turns}`, "Orientation", `Reflected, then turned clockwise by ${turns * 90} degrees.`);
  type("Orientation", ({ func }) => {
    func("inverse", {}, "Orientation", "The orientation that undoes this one.");
    func("is_rotation", {}, "boolean", "Whether it has no reflection.");
  });
  func("View.new", { orientation: "Orientation" }, "View", "Relates two frames of reference.");
  type("View", ({ value }) => value("orientation", "Orientation", "What it wraps. The name is a stand-in.", writable));
  func("CellView.new", { position: "Vector", view: "View" }, "CellView", "A cell, and which way a block in it faces.");
  type("CellView", ({ value }) => {
    value("position", "Vector", "The cell.", writable);
    value("view", "View", "Which way the block faces.", writable);
  });
}

function declareBlocksAndInteractions({ func, type }: LibraryDeclarer): void {
  const variant = (name: string, declare: (members: Declarer) => void): void =>
    type(name, (members) => {
      members.value("type", "string", `Always "${name}".`);
      declare(members);
    });
  const block = (name: string, declare: (members: Declarer) => void = () => {}): void =>
    variant(name, (members) => {
      members.value("extra", "ExtraBlockData", "Its texture and the level's own data.", writable);
      declare(members);
    });
  const paint = ({ value }: Declarer): void => {
    value("base_index", "integer", "The base texture, from 0 to 255.", writable);
    value("base_orientation", "Orientation", "Which way the texture faces.", writable);
    value("userdata", "integer", "A number for the level's own use, below 2^32.", writable);
  };

  type("ExtraBlockData", paint);
  func("Basic.new", { subtype: "integer" }, "Basic", "A plain block with a base texture, from 0 to 255.");
  block("Basic", ({ value }) => {
    value("overlay_index", "integer", "A result of `add_block_overlay`, or 0.", writable);
    value("normal_overlay_index", "integer", "A result of `add_normal_overlay`, or 0.", writable);
  });
  func("Counterweight.new", { mass: "integer" }, "Counterweight", "A block with a chosen mass, which must be even.");
  block("Counterweight", ({ value }) => value("mass", "integer", "An ordinary block has 1000.", writable));
  func("Sensor.new", {}, "Sensor", "A sensor block.");
  block("Sensor");
  func(
    "VisibleBlock.new",
    { block: "BlockSpecification", "view?": "View" },
    "VisibleBlock",
    "A block as it stands in the grid.",
  );
  type("VisibleBlock", ({ value }) => {
    value("what", "BlockSpecification", "The kind of block.", writable);
    value("view", "View", "Which way it faces.", writable);
  });

  func("Place.new", { where: "CellView", what: "BlockSpecification" }, "Place", "Puts a block in a cell.");
  variant("Place", ({ value }) => {
    value("where", "CellView", "The cell.", writable);
    value("what", "BlockSpecification", "A copy of the block. To change it, assign it whole.", writable);
  });
  func(
    "Paint.new",
    { where: "Vector", base_index: "integer", orientation: "Orientation", "userdata?": "integer" },
    "Paint",
    "Changes a block's texture.",
  );
  variant("Paint", (members) => {
    members.value("where", "Vector", "The cell.", writable);
    paint(members);
  });
  func("CreatePin.new", { where: "Vector", "strength?": "integer" }, "CreatePin", "Pins a block in place.");
  variant("CreatePin", ({ value }) => {
    value("where", "Vector", "The cell. The name is a stand-in.", writable);
    value("strength", "integer", "10^15 by default. The name is a stand-in.", writable);
  });
}

export function declareWorld(library: LibraryDeclarer): void {
  declareGeometry(library);
  declareBlocksAndInteractions(library);
}
