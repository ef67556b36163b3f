import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { escapeMarkup } from "../../hosts/markup.js";
import type { Embedded } from "../../hosts/preview/protocol.js";
import { packagePath } from "../package-root.js";

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="8" fill="#ffc857"/><path d="m9 10 7 6-7 6m10 0h5" fill="none" stroke="#14110a" stroke-width="3.5" stroke-linecap="round" stroke-linejoin="round"/></svg>`;

/** One of the files that the package's build makes for browsers. */
export function browserFile(name: "page.js" | "page.css" | "script.js" | "level.js"): string {
  return readFileSync(packagePath(`lib/preview/${name}`), "utf8");
}

export function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}

/** The whole page. Its policy lets only its own script run, and lets a shared page connect to nothing. */
export function documentOf(embedded: Embedded): string {
  const [script, style] = [browserFile("page.js"), browserFile("page.css")];
  const server = embedded.playable ? "" : " 'self'";
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${digestOf(script)}' 'wasm-unsafe-eval'`,
    `style-src 'sha256-${digestOf(style)}'`,
    "worker-src blob:",
    `connect-src data:${server}`,
    // The page asks before it loads a remote image.
    `img-src data: http: https:${server}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${escapeMarkup(embedded.title)}</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<style>${style}</style>
</head>
<body>
<noscript>This page needs JavaScript to play the script.</noscript>
<script id="embedded" type="application/json">${JSON.stringify(embedded).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}
