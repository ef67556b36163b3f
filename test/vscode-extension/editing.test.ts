import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SourceFile } from "../../compiler/core/source.js";
import { languageNamed, languages } from "../../compiler/languages.js";
import { folderWith, ROOT, ssc } from "../support/cli.js";

const read = (path) => JSON.parse(readFileSync(join(ROOT, "vscode-extension", path), "utf8"));
const { contributes } = read("package.json");

function syntaxFaultsIn(id, text) {
  return languageNamed(id)
    .parse(new SourceFile("snippet", text), { maxNesting: 100 })
    .findings.map((finding) => finding.text);
}

/** A snippet as it stands when every default is accepted. */
function expanded({ body }) {
  const defaults = {};
  return body
    .join("\n")
    .replaceAll(/\\\$|\$\{(\d):([^}]*)\}|\$(\d)/g, (_, defined, text, used) =>
      defined ? (defaults[defined] = text.replace("\\$", "$")) : used ? (defaults[used] ?? "") : "$",
    );
}

/** Indents lines as the editor does while they are typed. */
function reindented(id, text) {
  const { increaseIndentPattern, decreaseIndentPattern } = read(`languages/${id}.json`).indentationRules;
  let depth = 0;
  return text.replaceAll(/^ *(.+)$/gm, (_, line) => {
    if (new RegExp(decreaseIndentPattern).test(line)) depth--;
    const indented = "  ".repeat(depth) + line;
    if (new RegExp(increaseIndentPattern).test(line)) depth++;
    return indented;
  });
}

describe("the extension's manifest", () => {
  it("claims each extension of a script language, except .txt", () => {
    const claimed = contributes.languages.flatMap(({ id, extensions }) => extensions.map((end) => id + end));
    const known = languages.flatMap(({ name, extensions }) =>
      extensions.filter((end) => ![".txt", ".eldiron"].includes(end)).map((end) => name + end),
    );
    assert.deepEqual(new Set(claimed), new Set(known));
  });

  for (const { language, path } of contributes.snippets) {
    it(`has snippets and comment marks that parse as ${language}`, () => {
      const { lineComment, blockComment } = read(`languages/${language}.json`).comments;
      const texts = [`${lineComment} ) (`, ...Object.values(read(path)).map(expanded)];
      if (blockComment) texts.push(blockComment.join("\n) (\n"));
      // The Universal allows a condition or a loop only inside a function.
      const placed = (text) =>
        language === "universal" && /^(if|\$)/.test(text) ? `Function A()\n{\n${text}\n}` : text;
      for (const text of texts.map(placed)) assert.deepEqual(syntaxFaultsIn(language, text), [], text);
      assert.notDeepEqual(syntaxFaultsIn(language, ") ("), []);
    });
  }

  it("indents after a Stonescript line that opens a block, and no other", () => {
    const opener = new RegExp(read("languages/stonescript.json").onEnterRules[0].beforeText);
    for (const line of ["?hp < 3", "  :?a", ":", "for i = 1..2", "func A()", "var f = func(a)"])
      assert.match(line, opener);
    for (const line of [">?", "format = 1", "// ?a", "var function = 1"]) assert.doesNotMatch(line, opener);
  });

  const INDENTED = {
    owscript: `func main()
  if a then LOG("x")
  if b == "then c"
    iffy = 1
  elsif c then # why
    while d
      endif.x = 1
    endwhile
  else
    if e then # why
    endif
  endif
endfunc`,
    eldrin: 'fn a() {\n  if b { c(); }\n  // {\n  if d == "e" {\n    f("{");\n  } else {\n    g();\n  }\n}',
    universal: 'Event( "A", "" )\n{\n  if ( $a ) {\n    $b = "{"\n  }\n}',
  };
  for (const [id, text] of Object.entries(INDENTED))
    it(`indents the blocks of ${id}`, () => assert.equal(reindented(id, text), text));

  it("has a problem matcher that reads what a build prints as `ssc check` reports it", () => {
    const folder = folderWith({ "my pets/a.txt": `${"\n".repeat(11)}?foe.distnace < 1\n`, "b.mit": "$a = (\n" });
    const [heading, place] = contributes.problemMatchers[0].pattern;
    const lines = ssc(folder, "build", ".").stderr.split("\n");
    const matched = lines.flatMap((text, index) => {
      const [first, second] = [new RegExp(heading.regexp).exec(text), new RegExp(place.regexp).exec(lines[index + 1])];
      if (!first) return [];
      return [
        first[heading.severity],
        first[heading.code],
        ...["file", "line", "column"].map((key) => second[place[key]]),
      ].join();
    });
    const reported = JSON.parse(ssc(folder, "check", ".", "--format", "json").stdout).map(
      ({ severity, code, file, line, column }) => [severity, code, file, line, column].join(),
    );
    assert.ok(reported.length >= 2);
    assert.deepEqual(new Set(matched), new Set(reported));
  });
});
