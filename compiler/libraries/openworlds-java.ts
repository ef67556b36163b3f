import { type Declarer, defineLibrary, type Library } from "./signature.js";

export const JAVA_CLASSES = ["java.util.HashMap", "java.util.HashSet", "java.util.ArrayList"] as const;

function declareString({ func }: Declarer): void {
  func("length", {}, "int", "The number of UTF-16 units.");
  func("isEmpty", {}, "boolean", "Whether it has no characters.");
  func(
    "charAt",
    { index: "int" },
    "character",
    "The character at a position. Call `toString()` on it to compare it with text.",
  );
  func("codePointAt", { index: "int" }, "int", "The Unicode number of the character at a position.");
  func(
    "substring",
    { from: "int", "to?": "int" },
    "string",
    "The part from one position up to another, or to the end.",
  );
  func("indexOf", { text: "string", "from?": "int" }, "int", "Where a text first occurs, or -1.");
  func("lastIndexOf", { text: "string", "from?": "int" }, "int", "Where a text last occurs, or -1.");
  func("contains", { text: "string" }, "boolean", "Whether a text occurs in it.");
  func(
    "startsWith",
    { text: "string", "at?": "int" },
    "boolean",
    "Whether a text stands at the start, or at a position.",
  );
  func("endsWith", { text: "string" }, "boolean", "Whether a text stands at the end.");
  func("equalsIgnoreCase", { text: "string?" }, "boolean", "Whether two texts differ in case at most.");
  func(
    "compareTo",
    { text: "string" },
    "int",
    "Below 0 if it sorts before the text, 0 if they are the same, else above 0.",
  );
  func("concat", { text: "string" }, "string", "The two texts joined.");
  func("replace", { old: "any", new: "any" }, "string", "Replaces every occurrence of a text, or of a character.");
  func("trim", {}, "string", "Drops spaces and control characters from both ends.");
  func("toUpperCase", {}, "string", "The text in capitals.");
  func("toLowerCase", {}, "string", "The text in small letters.");
}

function declareMap({ func }: Declarer): void {
  func("size", {}, "int", "The number of keys.");
  func("isEmpty", {}, "boolean", "Whether it has no keys.");
  func("get", { key: "any" }, "any", "The value under a key, or null.");
  func("getOrDefault", { key: "any", default: "any" }, "any", "The value under a key, or the default.");
  func("put", { key: "any", value: "any" }, "any", "Sets the value under a key, and gives the one before.");
  func(
    "putIfAbsent",
    { key: "any", value: "any" },
    "any",
    "Sets a key that is missing or null, and gives the value before.",
  );
  func("putAll", { other: "map" }, "null", "Copies in the entries of another map.");
  func("remove", { key: "any" }, "any", "Drops a key, and gives its value.");
  func("containsKey", { key: "any" }, "boolean", "Whether it has the key.");
  func("containsValue", { value: "any" }, "boolean", "Whether some key has the value.");
  func("clear", {}, "null", "Drops every key.");
  func("keySet", {}, "view", "A live view of the keys.");
  func("values", {}, "view", "A live view of the values.");
  func("entrySet", {}, "view", "A live view of the entries.");
}

function declareView({ func }: Declarer): void {
  func("size", {}, "int", "The number of elements.");
  func("isEmpty", {}, "boolean", "Whether it has no elements.");
  func("contains", { value: "any" }, "boolean", "Whether it holds an equal value.");
  func("containsAll", { other: "collection" }, "boolean", "Whether it holds every element of another collection.");
  func("remove", { value: "any" }, "boolean", "Drops an equal value, and says whether there was one.");
  func("removeAll", { other: "collection" }, "boolean", "Drops what another collection holds.");
  func("retainAll", { other: "collection" }, "boolean", "Keeps only what another collection holds.");
  func("clear", {}, "null", "Drops every element.");
  func("iterator", {}, "iterator", "Goes through the elements in Java's order.");
}

function declareList({ func }: Declarer): void {
  func("add", { "index?": "int", value: "any" }, "boolean", "Adds a value at the end, or inserts it at a position.");
  func(
    "addAll",
    { "index?": "int", other: "collection" },
    "boolean",
    "Adds a collection's elements at the end, or at a position.",
  );
  func("get", { index: "int" }, "any", "The element at a position.");
  func("set", { index: "int", value: "any" }, "any", "Replaces the element at a position, and gives the old one.");
  func(
    "remove",
    { indexOrValue: "any" },
    "any",
    "Takes out and gives the element at an int position; any other value is searched for.",
  );
  func("indexOf", { value: "any" }, "int", "The first position of an equal value, or -1.");
  func("lastIndexOf", { value: "any" }, "int", "The last position of an equal value, or -1.");
}

/** The part of Java that OWScript can reach. */
export const javaLibrary: Library = defineLibrary("java", (library) => {
  const { type } = library;
  library.func("create", { class: JAVA_CLASSES }, "any", "Makes an empty map, set or list from its Java class name.", {
    for: "OWScript",
  });
  type("object", ({ func }) => {
    func("toString", {}, "string", "The value as text.");
    func("equals", { other: "any" }, "boolean", "Whether another value has the same type and content.");
    func("hashCode", {}, "int", "Java's hash of the value.");
  });
  type("string", declareString, "object");
  type(
    "double",
    ({ func }) => {
      func("intValue", {}, "int", "The number without its fraction, kept within the range of an int.");
      func("doubleValue", {}, "double", "The number as a double.");
    },
    "object",
  );
  type(
    "int",
    ({ func }) => func("parseInt", { text: "string" }, "int", "Reads an int from a text. The receiver is ignored."),
    "double",
  );
  type("map", declareMap, "object");
  type("view", declareView, "object");
  type(
    "set",
    ({ func }) => {
      func("add", { value: "any" }, "boolean", "Adds a value, and says whether it was new.");
      func("addAll", { other: "collection" }, "boolean", "Adds every element of another collection.");
    },
    "view",
  );
  type("list", declareList, "view");
  type(
    "entry",
    ({ func }) => {
      func("getKey", {}, "any", "The entry's key.");
      func("getValue", {}, "any", "The entry's value.");
      func("setValue", { value: "any" }, "any", "Changes the value in the map, and gives the old one.");
    },
    "object",
  );
  type(
    "iterator",
    ({ func }) => {
      func("hasNext", {}, "boolean", "Whether an element is left.");
      func("next", {}, "any", "The next element.");
      func("remove", {}, "null", "Drops the element that `next()` last gave.");
    },
    "object",
  );
});
