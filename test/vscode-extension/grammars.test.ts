import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { languageOfPath } from "../../compiler/languages.js";
import { grammars } from "../../vscode-extension/syntaxes/index.js";
import { ROOT } from "../support/cli.js";

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(readFileSync(join(ROOT, "node_modules/vscode-oniguruma/release/onig.wasm")))
    .then(() => oniguruma),
  loadGrammar: async (scope) => structuredClone(grammars[scope.replace("source.", "")]),
});

/** The innermost scope of each character, without the language's suffix. */
async function scopesOf(language, text) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return Array.from({ length: line.length + 1 }, (_, column) => {
      const { scopes } = tokens.findLast(({ startIndex }) => startIndex <= column);
      return scopes.length === 1 ? "plain" : scopes.at(-1).replace(`.${language}`, "");
    });
  });
}

/** In each sample, `«scope|text»` says that all of the text has that scope, or a narrower one. */
const SAMPLES = {
  stonescript: {
    "declarations and calls":
      "«storage|var» «variable|speed» «keyword.operator|=» «constant.numeric|1.5»\n«storage|func» «entity.name.function|Go»(«plain|a»)\n  «keyword.control|return» «entity.name.function|Go»(«constant.language|True»)",
    "conditions and loops":
      "«keyword.control|?»«support|foe».«plain|distance» < 3\n«keyword.control|:?»«support|HP»\n«keyword.control|:»\n«keyword.control|for» i = «constant.numeric|1»«keyword.operator|..»«support|hp»",
    "names that only look like keywords": "«plain|format» = a.«plain|hp» + «plain|variant»\n«plain|play» += 1",
    imports: "var a = «keyword.control|import» «string|UI/A2S»\nvar b = «keyword.control|new» «string|Games/Dice»",
    commands:
      "«keyword.other.command|equipl»«string| vigor wand *7 »«comment|// why»\n«keyword.other|equip» «punctuation|@»«entity|Best»()«punctuation|@»«string| bow»\n«plain|next»",
    "a print, where quotes are text": '«keyword.control|>»«string|say "for 1»\n«plain|next» «comment|// "»',
    "a print at a place":
      ">«keyword.control|o»«constant.numeric|-3»,@«meta.embedded|y»@,«constant.other.color|#ff0000»,«string|hi, 5»\n>«string|float,1,2,»",
    "an @ with no expression": ">«string|a@b»\n>«string|@@ @.@»",
    "a continued print":
      ">«string|one»\n\n«comment|// between»\n  «keyword.control|^»«string|var two»\n«storage|var» x",
    strings:
      'a = «string|"// no»«constant.character|\\n\\"»«string|"» + «string|＂b"» + «string|“c"d”» + «constant.numeric|1»',
    "a string that ends in a backslash": 'a = «string|"/o\\"» + «constant.numeric|1»',
    "a continued string, and an open one": 'a = "one\n^«string|two"» + "open\n«storage|var» b',
    "ascii art":
      'var a = [«keyword.control|ascii»\n«string|// "var" /* @x@»\n  «keyword.control|asciiend», «constant.numeric|2»]\nb = «plain|myascii»\n«plain|c»',
    "art in a print": ">`0,0,«keyword.control|ascii»\n«string|?// »«punctuation|@»x@\nasciiend\n«storage|var» b",
    comments: "«comment|/* a\nvar b */» «plain|c» «comment|// d /*»\n«plain|e» = «constant.other.color|#red»",
  },
  owscript: {
    functions:
      "«storage|func» «entity.name.function|a.b»(«storage.type|int» «plain|n»)\n  «keyword.control|return» «constant.language|null»\n«storage|endfunc»",
    conditions: "«keyword.control|if» «variable|CMD_ID» «keyword.operator|==» 1 «keyword.control|then» «entity|LOG»(1)",
    "dotted names, and case": "«plain|int.x» = «plain|If» + «plain|a.end» + «plain|b.2» + «plain|map.»«entity|get»(1)",
    numbers: "a = «constant.numeric|3.» + «constant.numeric|02.50» + «constant.numeric|1»«keyword.control|...»",
    "strings and comments": 'a = «string|"# no»«constant.character|\\"»«string|"» «comment|# "yes"»',
    "a continued string, and an open one": 'a = "one«keyword.control|...»\n«string|if"» + "open\n«storage|int» b',
  },
  eldrin: {
    functions:
      "«storage|fn» «entity.name.function|event»(«plain|value») { «storage|let» a = «support.type|vec2»(«constant.numeric|.5», «constant.numeric|5.»); }",
    matches: '«keyword.control|match» a { «string|"b"» { «entity|debug»(«constant.language|true»); } «keyword|_» {} }',
    fields: "value.«variable.other.property|in» + «plain|letter»",
    "strings, which have no escapes": '«string|"dir\\"» + «plain|a» + «string|`b"`» + «string|"// open»\n«plain|c»',
    comments: "«comment|// a»\n«comment|# b»\n«comment|/* c\nlet */» «plain|d»",
    "words that are reserved but do nothing": "«invalid|while» «plain|a» { «invalid|break»; «plain|continue»; }",
  },
  universal: {
    "headers, in any case":
      '«keyword.control|#Include» «string|"a.mit"»\n«storage|EVENT»( "b", «constant.numeric|1» )\n«storage|function» «entity.name.function|Go»( «variable|$if» )',
    "calls and constants": "«entity|OSDAdd»( «support.constant|BUTTON», «variable|$a»[«variable.other.property|Key»] )",
    commands:
      "{ «keyword.other.command|*msg» «constant|%Player%»«string| if 5 http://a.b »«variable|$gKey[$gParam[1]]» «comment|// c»\n«keyword.control|else» «keyword.other.command|*say»",
    "a product, which is no command": "$a = $b «keyword.operator|*»«entity|Twice»( 1 )\n$a «keyword.operator|*=» 2",
    strings: '$a = «string|"// »«variable|$b»«string|"» + «string|“c”» + "open\n«keyword.control|return»',
  },
};

const MARKED = /«([\w.]+)\|([^»]*)»/g;
const unmarked = (sample) => sample.replaceAll(MARKED, "$2");

describe("TextMate grammars", () => {
  for (const [language, samples] of Object.entries(SAMPLES)) {
    for (const [name, sample] of Object.entries(samples)) {
      it(`${language}: ${name}`, async () => {
        const scopes = await scopesOf(language, unmarked(sample));
        for (const { 1: wanted, 2: text, index } of sample.matchAll(MARKED)) {
          const start = unmarked(sample.slice(0, index)).length;
          for (const scope of scopes.slice(start, start + text.length))
            assert.ok(`${scope}.`.startsWith(`${wanted}.`), `${JSON.stringify(text)} is ${scope}, not ${wanted}`);
        }
      });
    }

    it(`${language}: no example has anything illegal, or leaves a string or comment open`, async () => {
      const files = readdirSync(join(ROOT, "examples"), { recursive: true, encoding: "utf8" }).filter(
        (file) => languageOfPath(file)?.name === language,
      );
      assert.ok(files.length > 0);
      for (const file of files) {
        const scopes = await scopesOf(language, `${readFileSync(join(ROOT, "examples", file), "utf8")}\nlast`);
        assert.equal(scopes.at(-2), "plain", file);
        assert.ok(!scopes.some((scope) => scope.startsWith("invalid")), file);
      }
    });
  }
});
