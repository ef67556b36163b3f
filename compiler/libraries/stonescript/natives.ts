import type { Declarer } from "../signature.js";

/** A result of type `number` is an int when all the arguments are ints, and otherwise a float. */
export function declareMath({ value, func }: Declarer): void {
  const x = { x: "number" };
  const pair = { a: "number", b: "number" };
  value("math.pi", "float", "π.");
  value("math.e", "float", "The base of natural logarithms.");
  func("math.Abs", x, "number", "The number without its sign.");
  func("math.Min", pair, "number", "The smaller number.");
  func("math.Max", pair, "number", "The larger number.");
  func("math.Clamp", { ...x, low: "number", high: "number" }, "number", "The number, kept between two bounds.");
  func("math.Sign", x, "int", "-1 for a negative number; 1 for any other, zero included.");
  for (const [name, how] of [
    ["Floor", "down"],
    ["Ceil", "up"],
    ["Round", "to the nearest, halves to even"],
  ]) {
    func(`math.${name}`, x, "float", `Rounds ${how}, giving a float.`);
    func(`math.${name}ToInt`, x, "int", `Rounds ${how}, giving an int.`);
  }
  func("math.Pow", { ...x, power: "number" }, "float", "The number to a power.");
  func("math.Sqrt", x, "float", "The square root.");
  func("math.Exp", x, "float", "e to a power.");
  func("math.Log", { ...x, base: "number" }, "float", "The logarithm to a base.");
  for (const [name, ratio] of [
    ["Sin", "sine"],
    ["Cos", "cosine"],
    ["Tan", "tangent"],
  ] as const) {
    func(`math.${name}`, { radians: "number" }, "float", `The ${ratio} of an angle.`);
    func(`math.A${name.toLowerCase()}`, x, "float", `The angle with this ${ratio}, in radians.`);
  }
  func("math.Atan2", { y: "number", ...x }, "float", "The angle of a point from the x axis, in radians.");
  func("math.ToDeg", { radians: "number" }, "float", "An angle in degrees.");
  func("math.ToRad", { degrees: "number" }, "float", "An angle in radians.");
  func("math.Lerp", { ...pair, t: "number" }, "float", "The point that is `t` of the way from `a` to `b`.");
  func("math.BigNumber", { "value?": "any" }, "BigNumber", "A whole number of any size, from a number or its digits.");
}

export function declareText({ func }: Declarer): void {
  const text = { text: "string" };
  func("Type", { value: "any" }, "string", "The name of a value's type.");
  func("int.Parse", text, "int", "The int that the text spells; an error if it spells none.");
  func("string.Size", text, "int", "The number of glyphs.");
  func("string.Sub", { ...text, start: "int", "length?": "int" }, "string", "A part of the text, counting from 0.");
  func("string.IndexOf", { ...text, part: "string", "start?": "int" }, "int", "Where the part first stands, or -1.");
  func("string.Equals", { a: "string", b: "string" }, "bool", "Whether two texts are exactly the same.");
  func("string.ToUpper", text, "string", "The text in upper case.");
  func("string.ToLower", text, "string", "The text in lower case.");
  func("string.Capitalize", text, "string", "The text with its first letter in upper case.");
  func(
    "string.Split",
    { ...text, "...separators": "any" },
    "array",
    "Cuts at each separator, or at spaces. A last `true` drops empty pieces.",
  );
  func(
    "string.Join",
    { separator: "string", parts: "array", "start?": "int", "count?": "int" },
    "string",
    "Joins an array of strings.",
  );
  func("string.Break", { ...text, width: "int" }, "array", "Wraps the text into lines no wider than the width.");
  func(
    "string.Format",
    { template: "string", "...values": "any" },
    "string",
    "Fills in `{index,width:format}` fields, as .NET does.",
  );

  func("color.FromRGB", { r: "int", g: "int", b: "int" }, "string", "A colour from three parts of 0 to 255.");
  func("color.ToRGB", { color: "string" }, "array", "A colour's red, green and blue, from 0 to 255.");
  func("color.Lerp", { a: "string", b: "string", t: "number" }, "string", "The colour `t` of the way from `a` to `b`.");
  func("color.Random", {}, "string", "A random colour.");

  const duration = { frames: "int", "precise?": "bool" };
  func("time.FormatCasual", duration, "string", "Frames as a time like `1m 23s`.");
  func("time.FormatDigital", duration, "string", "Frames as a time like `1:23`.");
  func("te.xt", text, "string", "The text in the player's language, or itself if there is no translation.");
  func("te.ToEnglish", text, "string", "The text in English, or itself if there is no translation.");
  func("te.GetTID", text, "string", "The game's id for a text.");
}

export function declareHostCalls({ func }: Declarer): void {
  const key = { key: "string" };
  func(
    "storage.Set",
    { ...key, value: "any" },
    "null",
    "Saves a value for later runs. Each script file has its own keys.",
  );
  func("storage.Get", { ...key, "fallback?": "any" }, "any", "A saved value; else the fallback, or null.");
  func("storage.Has", key, "bool", "Whether a value is saved under the key.");
  func("storage.Delete", key, "null", "Forgets a saved value.");
  func("storage.Keys", {}, "array", "The keys that this script has saved.");
  func("storage.Incr", { ...key, "amount?": "int" }, "int", "Adds 1, or the amount, to a saved int and gives the sum.");

  const action = { action: "string" };
  func(
    "key.Bind",
    { ...action, ...key, "secondKey?": "string" },
    "null",
    "Gives an action these keys, taking them from any other.",
  );
  func("key.ResetBinds", {}, "null", "Puts back the default keys.");
  func("key.GetKeyAct", key, "string", "The action of a key, or `None`.");
  func("key.GetActKey", action, "string", "An action's first key, or `None`.");
  func("key.GetActKey2", action, "string", "An action's second key, or `None`.");
  func("key.GetActLabel", action, "string", "The first letter of an action's first key.");

  func("screen.FromWorldX", { x: "int" }, "int", "The column of a world x.");
  func("screen.FromWorldZ", { z: "int" }, "int", "The row of a world z.");
  func("screen.ToWorldX", { column: "int" }, "int", "The world x of a column.");
  func("screen.ToWorldZ", { row: "int" }, "int", "The world z of a row.");
  func("screen.Next", {}, "null", "Moves the camera a page forward.");
  func("screen.Previous", {}, "null", "Moves the camera a page back.");
  func("screen.ResetOffset", {}, "null", "Returns the camera to the player.");

  func("music.Play", { track: "string" }, "null", "Plays a track in place of the current one.");
  func("music.Stop", {}, "null", "Stops the music.");
  func("ambient.Add", { layer: "string" }, "null", "Starts an ambient layer. A fifth one ends the oldest.");
  func("ambient.Stop", {}, "null", "Stops every ambient layer.");
  func("loc.Leave", {}, "null", "Abandons the run.");
  func("loc.Pause", {}, "null", "Pauses the game.");
  func("player.ShowScaredFace", { frames: "int" }, "null", "Makes a Big Head look scared for a while.");
  func("sys.SetFileUrl", { url: "any" }, "null", "Changes where imports come from. `ssc` only records it.", {
    for: "main script",
  });
  func("sys.MindConnect", {}, "null", "Hands control to another program. `ssc` only records it.");
  func(
    "stonescript.SetMaxExecutionTime",
    { milliseconds: "int" },
    "null",
    "Raises the game's time limit for a frame. `ssc` only records it.",
  );
}
