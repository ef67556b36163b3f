import { languages } from "../compiler/languages.js";
import { formatSignature, type Library, type Signature } from "../compiler/libraries/signature.js";
import { warpFactoryLibrary } from "../compiler/libraries/warp-factory/index.js";

const NOTICE = "<!-- Written by `npm run docs` from the compiler's tables. Change those, not this. -->";

function table(heading: string, columns: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return rows.length === 0
    ? []
    : ["", `## ${heading}`, "", line(columns), `|${"---|".repeat(columns.length)}`, ...rows.map(line)];
}

function signatureTable(heading: string, signatures: readonly Signature[]): string[] {
  const rows = signatures.map((row) => {
    const notes = [row.help, row.writable ? "Can be assigned." : "", row.for ? `For: ${row.for}.` : ""];
    return [`\`${formatSignature(row)}\``, notes.filter(Boolean).join(" ")];
  });
  return table(heading, ["Name", "Meaning"], rows);
}

function libraryPage({ name, globals, commands, types }: Library): string[] {
  return [
    `# The \`${name}\` library`,
    ...signatureTable("Commands", commands.all),
    ...signatureTable(
      "Values",
      globals.all.filter(({ kind }) => kind === "value"),
    ),
    ...signatureTable(
      "Functions",
      globals.all.filter(({ kind }) => kind !== "value"),
    ),
    ...[...types].flatMap(([type, members]) =>
      signatureTable(
        type,
        members.all.filter(({ owner }) => owner === type),
      ),
    ),
  ];
}

/** The pages of `docs/reference`, by file name. */
export function referencePages(): Map<string, string> {
  const libraries = [...new Set([...languages.flatMap((language) => language.libraries), warpFactoryLibrary])];
  const diagnostics = languages.flatMap(({ name, codes }) =>
    table(
      name,
      ["Code", "Severity", "Meaning"],
      Object.entries(codes).map(([code, { severity, summary }]) => [`\`${code}\``, severity, summary]),
    ),
  );
  const pages: [string, string[]][] = [
    [
      "README.md",
      [
        "# Reference",
        "",
        "- [Diagnostics](diagnostics.md)",
        ...libraries.map(({ name }) => `- [The \`${name}\` library](${name}.md)`),
      ],
    ],
    [
      "diagnostics.md",
      [
        "# Diagnostics",
        "",
        "An error is what the real platform would refuse. A warning is anything merely suspect.",
        ...diagnostics,
      ],
    ],
    ...libraries.map((library): [string, string[]] => [`${library.name}.md`, libraryPage(library)]),
  ];
  return new Map(pages.map(([name, lines]) => [name, `${NOTICE}\n\n${lines.join("\n")}\n`]));
}
