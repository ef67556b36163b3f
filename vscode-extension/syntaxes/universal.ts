import { CALL, grammarOf, groups, parts, re, type Rule, SLASH_COMMENT, token } from "./rules.js";

/** What the server replaces in a string or a command. */
const PLACEHOLDERS: readonly Rule[] = [
  token("constant.other.placeholder", "(?i)%(?:player|buildingowner|killer|target)%"),
  token("variable.other", re`\$\w+(?:\[(?:\w+|\$\w+(?:\[\$?\w+\])?)\])?`),
];

/** After a value, `*` is a product; where a statement starts, it opens a command. */
function command(lead: string, ...scopes: readonly string[]): Rule {
  return {
    contentName: "string.unquoted",
    begin: re`${lead}\s*(\*[A-Za-z_]\w*)`,
    beginCaptures: groups(...scopes, "keyword.other.command"),
    // A URL's slashes start no comment.
    end: re`(?=\s//)|$`,
    patterns: PLACEHOLDERS,
  };
}

export const universal = grammarOf("universal", [
  SLASH_COMMENT,
  command("(?:^|(?<=[{}]))"),
  command(re`\b((?i:else))`, "keyword.control"),
  { name: "string.quoted.double", begin: '"', end: '"|$', patterns: PLACEHOLDERS },
  { name: "string.quoted.double", begin: "[“”]", end: '["“”]|$', patterns: PLACEHOLDERS },
  token("variable.other", re`\$\w+`),
  token("keyword.control.import", re`(?i)#include\b`),
  parts(re`(?i)\b(function)\b\s*([a-z_]\w*)?`, "storage.type.function", "entity.name.function"),
  token("storage.type", re`(?i)\b(?:event|global)\b`),
  token("keyword.control", re`(?i)\b(?:if|else|while|return)\b`),
  token("constant.numeric", re`\b\d+\b`),
  CALL,
  token("variable.other.property", re`(?<=\[)\w+(?=\])`),
  token("support.constant", re`\b[A-Z][A-Z0-9_]+\b`),
  token("keyword.operator", "[-+*/=!<>]"),
]);
