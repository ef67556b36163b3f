import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { Hono, type MiddlewareHandler } from "hono";
import { streamSSE } from "hono/streaming";
import { imageTypeOf } from "../../hosts/preview/image-types.js";
import { UsageError } from "../errors.js";
import { errorCode } from "../io/files.js";
import { readImage } from "./images.js";
import type { LiveScript } from "./live.js";

const USUAL_PORT = 4747;
const LAST_PORT = 65_535;
const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use; --port 0 picks a free one",
  EACCES: "permission is denied",
  EADDRNOTAVAIL: "the address is not this machine's",
  ENOTFOUND: "there is no such host",
};

/** Nothing here changes anything: the page only reads. */
export function previewServer(script: LiveScript, page: string, guard: MiddlewareHandler): Server {
  const app = new Hono().use(guard);
  app.get("/", (context) => context.html(page));
  app.get("/playable", (context) =>
    script.playable === undefined
      ? context.notFound()
      : context.body(script.playable, 200, { "Content-Type": "application/json" }),
  );
  app.get("/status", (context) => {
    // Asks a proxy to pass each message on at once.
    context.header("X-Accel-Buffering", "no");
    return streamSSE(context, async (stream) => {
      const tell = (): void => void stream.writeSSE({ data: JSON.stringify(script.status), retry: 1000 });
      script.on("change", tell);
      tell();
      await new Promise<void>((resolve) => stream.onAbort(resolve));
      script.off("change", tell);
    });
  });
  app.get("/image", (context) => {
    const path = context.req.query("path") ?? "";
    const bytes = readImage(script.folders, path);
    if (!bytes) return context.notFound();
    // An SVG file that is opened on its own could otherwise run a script as this origin.
    const headers = { "Content-Type": imageTypeOf(path) ?? "", "Content-Security-Policy": "sandbox" };
    return context.body(new Uint8Array(bytes), 200, headers);
  });
  const listener = getRequestListener(app.fetch);
  return createServer((request, response) => void listener(request, response));
}

/** Gives the port. Without one, it takes the usual port, or any other if that is in use. */
export async function listen(server: Server, host: string, port?: number): Promise<number> {
  if (port !== undefined && port > LAST_PORT) throw new UsageError(`--port must be from 0 to ${LAST_PORT}`);
  try {
    await once(server.listen(port ?? USUAL_PORT, host), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    if (code === "EADDRINUSE" && port === undefined) return listen(server, host, 0);
    throw new UsageError(`cannot listen on ${host}, port ${port ?? USUAL_PORT}: ${CAUSES[code] ?? code}`);
  }
}
