import { defineLibrary, type Library } from "./signature.js";

/** `for` marks what only OWScript can use, because it deals in OWScript's own values. */
export const openworldsLibrary: Library = defineLibrary("openworlds", ({ value, func, type }) => {
  value("SCRIPT_ID", "int", "The number of this widget on its server.");
  value("CMD_ID", "int", "The number of the command that the client sent.");
  value("SESSION_ID", "string", "Names the caller's login. It is not secret, so other players may be told it.");
  value("PLAYER_TIMEOUT", "int", "The milliseconds that a player may stay silent before the game times out.", {
    writable: true,
  });
  value(
    "GAME_STATE",
    "string",
    'How the caller\'s game stands, or "" without one. Set it to "ENDED" when play is over.',
    {
      writable: true,
      choices: ["ON_GOING", "PLAYER_TIMEDOUT", "ENDED"],
    },
  );

  func(
    "CALL",
    { name: "string", "...arguments": "any" },
    "any",
    "Runs a function of the caller's game and gives its result.",
    {
      for: "OWScript",
    },
  );

  func("READ_BYTE", {}, "int", "Takes one byte from the request, as -128 to 127.");
  func("READ_UNSIGNEDSHORT", {}, "int", "Takes two bytes from the request, as 0 to 65535.");
  func("READ_INT", {}, "int", "Takes four bytes from the request, as an int.");
  func("READ_BOOLEAN", {}, "boolean", "Takes one byte from the request; any but 0 is true.");
  func("READ_UTF", {}, "string", "Takes a text from the request.");
  func("WRITE_BYTE", { value: "int" }, "null", "Adds the low 8 bits of an int to the reply.");
  func("WRITE_UNSIGNEDSHORT", { value: "int" }, "null", "Adds the low 16 bits of an int to the reply.");
  func("WRITE_INT", { value: "int" }, "null", "Adds an int to the reply, as four bytes.");
  func(
    "WRITE_BOOLEAN",
    { value: "boolean" },
    "null",
    "Adds one byte to the reply. An int other than 0 counts as true.",
  );
  func("WRITE_UTF", { text: "string" }, "null", "Adds a text of up to 65535 bytes to the reply.");

  func(
    "START_GAME",
    { players: "int" },
    "Game",
    "Seats the caller in a public game of that size, opening one if none has room.",
  );
  func(
    "CREATE_NEW_PRIVATE_GAME",
    { players: "int" },
    "Game",
    "Seats the caller in a new game that matchmaking never offers.",
  );
  func(
    "JOIN_PRIVATE_GAME",
    { gameId: "int" },
    "Game?",
    "Seats the caller in a private game that is going on, or gives null.",
  );
  func("FIND_GAME_BY_ID", { gameId: "int" }, "Game?", "Gives the game with that number, or null, without joining it.");
  func("GET_STORE", { sessionId: "string" }, "Store", "Gives this widget's store for the user of a session.");

  func("NEW_MAP", {}, "map", "Makes an empty map.", { for: "OWScript" });
  func("NEW_SET", {}, "set", "Makes an empty set.", { for: "OWScript" });
  func("NEW_LIST", {}, "list", "Makes an empty list.", { for: "OWScript" });
  func("LOG", { message: "any" }, "null", "Writes a value to the widget's log.");
  func("RANDOM_INT", { max: "int" }, "int", "Picks a number from 0 up to, but not including, `max`.");

  type("Game", (game) => game.func("getGameId", {}, "int", "The number by which others can join or find the game."));
  type("Store", (store) => {
    store.func("GET_INT", { key: "string" }, "int", "The int under a key, or 0.");
    store.func("GET_UTF", { key: "string" }, "string", 'The text under a key, or "".');
    store.func("PUT_INT", { key: "string", value: "int" }, "null", "Sets the int under a key.");
    store.func("PUT_UTF", { key: "string", value: "string" }, "null", "Sets the text under a key.");
    store.func("SAVE", {}, "null", "Writes the store to disk before the script goes on.");
  });
});
