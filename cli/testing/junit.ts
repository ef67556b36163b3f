import { escapeAttribute, escapeMarkup } from "../../hosts/markup.js";
import { shownPath } from "../io/files.js";
import type { Outcome } from "./execute.js";

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeAttribute(String(value))}"`)
    .join("");
}

function totals(outcomes: readonly Outcome[]): Record<string, string | number> {
  return {
    tests: outcomes.length,
    failures: outcomes.filter(({ failures }) => failures.length > 0).length,
    errors: 0,
    time: (outcomes.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000).toFixed(3),
  };
}

function testCase({ test, failures, milliseconds }: Outcome): string {
  const file = shownPath(test.file);
  const tag = `    <testcase${attributes({ name: test.name, classname: file, file, line: test.fields.lineOf(), time: (milliseconds / 1000).toFixed(3) })}`;
  if (failures.length === 0) return `${tag}/>`;
  const message = failures[0]?.split("\n", 1)[0] ?? "";
  return `${tag}>\n      <failure${attributes({ message })}>${escapeMarkup(failures.join("\n"))}</failure>\n    </testcase>`;
}

/** One suite for each file. */
export function junitReport(outcomes: readonly Outcome[]): string {
  const suites = Array.from(new Set(outcomes.map(({ test }) => test.file)), (file) => {
    const own = outcomes.filter(({ test }) => test.file === file);
    return [
      `  <testsuite${attributes({ name: shownPath(file), ...totals(own) })}>`,
      ...own.map(testCase),
      "  </testsuite>",
    ];
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: "ssc", ...totals(outcomes) })}>`,
    ...suites.flat(),
    "</testsuites>",
    "",
  ].join("\n");
}
