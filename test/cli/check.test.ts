import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ssc } from "../support/cli.js";

function codesOf(folder, ...args) {
  return JSON.parse(ssc(folder, "check", "--format", "json", ...args).stdout).map(
    ({ file, code }) => `${file} ${code}`,
  );
}

describe("ssc check", () => {
  it("exits with 0 for warnings and 1 for errors", () => {
    const folder = folderWith({ "warn.txt": "hp = 1", "bad.txt": ">ok\r\n?hp ==1" });
    const warned = ssc(folder, "check", "warn.txt");
    assert.deepEqual([warned.status, warned.stdout.split("\n").at(-2)], [0, "Checked 1 file: 1 warning."]);
    const { status, stdout } = ssc(folder, "check", "bad.txt", "--format", "json");
    const message = "`==` is not an operator; Stonescript writes `==` as `=`";
    assert.deepEqual(
      [status, JSON.parse(stdout)],
      [
        1,
        [
          {
            file: "bad.txt",
            line: 2,
            column: 5,
            endLine: 2,
            endColumn: 7,
            severity: "error",
            code: "foreign-operator",
            message,
          },
        ],
      ],
    );
  });

  it("takes roots, exclusions and the language from ssc.toml, and flags over them", () => {
    const folder = folderWith({
      "ssc.toml": '\uFEFFlang = "stonescript"\r\nroot = ["src", "vendor"]\r\nexclude = ["notes.txt", "src/old/"]\r\n',
      "src/deep/main.txt": "import Lib",
      "src/deep/notes.txt": "?(",
      "src/old/a.txt": "?(",
      "vendor/Lib.txt": "",
      "src/odd.script": "hp = 1",
    });
    assert.deepEqual(codesOf(folder, "src", "src/odd.script"), ["src/odd.script read-only"]);
    assert.deepEqual(codesOf(folder, "src/deep", "--root", "src"), ["src/deep/main.txt missing-import"]);
  });

  it("lets no import leave the roots", () => {
    const folder = folderWith({
      "secret.txt": "",
      "src/main.txt": "import ../secret\nimport link\nimport a/../../secret",
    });
    symlinkSync("../secret.txt", join(folder, "src/link.txt"));
    assert.deepEqual(codesOf(folder, "src/main.txt"), Array(3).fill("src/main.txt missing-import"));
  });

  const REFUSALS = [
    [{}, ["nothing.txt"], "cannot read nothing.txt: there is no such file or folder"],
    [
      { "a.txt": Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0, 0, 0, 1]) },
      ["a.txt"],
      "cannot read a.txt: it is binary, or text in an encoding that is not known",
    ],
    [
      { "a.txt": ">x\n".repeat(3_000_000) },
      ["a.txt"],
      "cannot read a.txt: it is too large (8.6 MB); the limit `fileSize` is 8 MB",
    ],
    [{ "a.txt": "" }, ["a.txt", "--lang", "stonscript"], "`stonscript` is not a language; did you mean `stonescript`?"],
    [{ "a.txt": "" }, ["a.txt", "--root", "gone"], "the root gone is not a folder"],
    [
      { "a.txt": "", "ssc.toml": '\nexclud = ["a"]' },
      ["."],
      "ssc.toml:2: `exclud` is not a key of ssc.toml; did you mean `exclude`?",
    ],
    [{ "a.txt": "", "ssc.toml": "root = 3" }, ["."], "ssc.toml:1: `root` must be a string or a list of strings"],
    [{ "a.txt": "", "ssc.toml": "root = [" }, ["."], "ssc.toml:1:"],
    [{ "a.md": "" }, ["a.md"], "cannot tell the language of a.md"],
    [{ "a.md": "" }, ["."], "there are no scripts in ."],
    [{}, ["--frobnicate", "."], "unknown option '--frobnicate'"],
  ];
  for (const [files, args, message] of REFUSALS) {
    it(`exits with 2 and says: ${message}`, () => {
      const { status, stderr } = ssc(folderWith(files), "check", ...args);
      assert.equal(status, 2);
      assert.ok(stderr.startsWith(`error: ${message}`) && !stderr.includes("    at "), stderr);
    });
  }
});
