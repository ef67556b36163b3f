import { CALL, grammarOf, HASH_COMMENT, parts, re, token } from "./rules.js";

const NAME = re`[A-Za-z][\w.]*`;
const CONTINUATION = token("keyword.control.continuation", re`\.\.\.$`);

/** A dot is part of a word, so `int.x` holds no keyword. */
function word(choices: string): string {
  return re`(?<![\w.])(?:${choices})(?![\w.])`;
}

export const owscript = grammarOf("owscript", [
  HASH_COMMENT,
  {
    name: "string.quoted.double",
    begin: '"',
    end: re`"|(?<!\.\.\.)(?=\n)`,
    patterns: [CONTINUATION, token("constant.character.escape", re`\\.`)],
  },
  CONTINUATION,
  parts(re`(${word("func")})\s*(${NAME})?`, "storage.type.function", "entity.name.function"),
  token("storage.type.function", word("endfunc")),
  token("keyword.control", word("if|then|else|elsif|elseif|endif|while|endwhile|return")),
  token("storage.type", word("int|double|string|object")),
  token("constant.language", word("null")),
  token("constant.numeric", re`(?<![\w.])\d+(?:\.(?!\.\.$)\d*)?(?!\w)`),
  CALL,
  token("variable.other.constant", word("[A-Z][A-Z0-9_]+")),
  token("keyword.operator", re`&&|\|\||[-+*/%=!<>]`),
]);
