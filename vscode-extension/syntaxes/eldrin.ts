import { BLOCK_COMMENT, CALL, grammarOf, HASH_COMMENT, parts, re, SLASH_COMMENT, token } from "./rules.js";

export const eldrin = grammarOf("eldrin", [
  SLASH_COMMENT,
  HASH_COMMENT,
  BLOCK_COMMENT,
  // A string has no escapes, and ends with its line.
  token("string.quoted.double", re`"[^"\n]*"?`),
  token("string.quoted.other", "`[^`\\n]*`?"),
  token("variable.other.property", re`(?<=\.)[A-Za-z_]\w*`),
  parts(re`\b(fn)\b\s*([A-Za-z_]\w*)?`, "storage.type.function", "entity.name.function"),
  token("storage.type", re`\blet\b`),
  token("keyword.control", re`\b(?:if|else|for|match|return|_(?=\s*\{))\b`),
  token("constant.language", re`\b(?:true|false|void)\b`),
  token("support.type", re`\bvec[23]\b`),
  token("invalid.illegal.reserved", re`\b(?:import|while|break|inout|in|out|int|float|vec4|(?:ivec|mat)[2-4])\b`),
  token("constant.numeric", re`(?<!\w)(?:\d+(?:\.\d*)?|\.\d+)`),
  CALL,
  token("keyword.operator", re`&&|\|\||[-+*/%=!<>?:]`),
]);
