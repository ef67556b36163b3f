import { stonescript as language } from "../../compiler/stonescript/index.js";
import { BLOCK_COMMENT, CALL, grammarOf, groups, parts, re, type Rule, SLASH_COMMENT, token } from "./rules.js";

const NAME = re`[A-Za-z_]\w*`;
/** A statement goes on over lines that start with `^`, and over the blank lines and comments between them. */
const STATEMENT_END = re`^(?!\s*(?:\^|/[/*]|$))`;
const CONTINUATION = parts(re`^\s*(\^)`, "keyword.control.continuation");
const COLOR = token("constant.other.color", re`#\w+`);

const commands = language.libraries.flatMap((library) => library.commands.names);
const gameNames = new Set(language.libraries.flatMap(({ globals }) => globals.names.map((name) => name.split(".")[0])));

function quoted(marks: string): Rule {
  return {
    name: "string.quoted.double",
    begin: marks,
    end: `${marks}|${STATEMENT_END}`,
    // A backslash before the last quote of a line is a picture's stroke, and escapes nothing.
    patterns: [CONTINUATION, token("constant.character.escape", re`\\(?:[\\n]|${marks}(?=.*?${marks}))`)],
  };
}

function art(patterns: readonly Rule[]): Rule {
  return {
    contentName: "string.unquoted.heredoc",
    begin: re`(?<!\w)(ascii)[ \t]*(//.*)?$`,
    beginCaptures: groups("keyword.control.art", "comment.line.double-slash"),
    end: re`^[ \t]*(asciiend)`,
    endCaptures: groups("keyword.control.art"),
    patterns,
  };
}

const EXPRESSION: readonly Rule[] = [
  quoted('["＂]'),
  quoted("[“”]"),
  parts(re`\b(import|new)\s+([^-+*/%=!<>&|\s][^\s,)\]］]*)`, "keyword.control.import", "string.unquoted.path"),
  token("constant.language", re`(?<![\w.])(?i:true|false|null)\b`),
  token("variable.language", re`(?<![\w.])this\b`),
  COLOR,
  token("constant.numeric", re`\b\d+(?:\.\d+)?\b`),
  CALL,
  token("support.variable", re`(?<!\w|[^.]\.)(?i:${[...gameNames].join("|")})\b`),
  token("keyword.operator", re`\.\.|[-+*/%=!<>&|]`),
];

const INSERTION: Rule = {
  name: "meta.template.expression",
  ...parts(
    re`(@)( *[-!(]*[\w"][^@]*)(@)`,
    "punctuation.definition.template-expression.begin",
    { name: "meta.embedded.line", patterns: EXPRESSION },
    "punctuation.definition.template-expression.end",
  ),
};

function text(begin: string, scopes: readonly string[], patterns: readonly Rule[]): Rule {
  return {
    contentName: "string.unquoted",
    begin,
    beginCaptures: groups(...scopes),
    end: STATEMENT_END,
    patterns: [SLASH_COMMENT, BLOCK_COMMENT, CONTINUATION, INSERTION, ...patterns],
  };
}

const COORDINATE = re`-?(?:\d+|@[^@]+@)`;
const PLACE = parts(
  re`\G([${"`"}cohf])(${COORDINATE}),(${COORDINATE}),(?:(#(?:\w|@[^@]+@)+),)?`,
  "keyword.control.print",
  { name: "constant.numeric", patterns: [INSERTION] },
  { name: "constant.numeric", patterns: [INSERTION] },
  { name: "constant.other.color", patterns: [INSERTION] },
);

export const stonescript = grammarOf("stonescript", [
  SLASH_COMMENT,
  BLOCK_COMMENT,
  CONTINUATION,
  text(re`^\s*(>)`, ["keyword.control.print"], [PLACE, art([INSERTION])]),
  text(re`^\s*((?i:${commands.join("|")}))(?=\s|@|$)(?!\s*(?:[-+*/%]?=|\+\+|--))`, ["keyword.other.command"], []),
  parts(re`^\s*(:\s*\?|[?:])`, "keyword.control.conditional"),
  parts(re`^\s*(func)\s+(${NAME})`, "storage.type.function", "entity.name.function"),
  token("storage.type.function", re`\bfunc(?=\s*\()`),
  parts(re`^\s*(var|const)\b\s*(${NAME})?`, "storage.type", "variable.other"),
  parts(re`^\s*(for|return|break|continue)\b`, "keyword.control"),
  art([]),
  ...EXPRESSION,
]);
