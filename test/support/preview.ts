import { startSsc } from "./cli.js";

/** Starts `ssc preview` on a free port. The caller stops it. */
export async function startPreview(cwd, ...args) {
  const process = startSsc(cwd, "preview", ...args, "--port", "0");
  const [url] = await process.waitFor(/http:\S+\/(?=\n)/);
  return { ...process, url };
}
