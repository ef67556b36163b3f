import { hostname, networkInterfaces } from "node:os";
import type { MiddlewareHandler } from "hono";

const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];
const EVERY_ADDRESS = ["0.0.0.0", "::"];

/** An address as a URL writes it. */
export function urlHostOf(address: string): string {
  return address.includes(":") ? `[${address}]` : address.toLowerCase();
}

export function listensEverywhere(address: string): boolean {
  return EVERY_ADDRESS.includes(address);
}

/** The names by which a server on this address is reached. Ports are left out, since forwarding changes them. */
export function ownNames(address: string): string[] {
  const interfaces = (): string[] =>
    Object.values(networkInterfaces()).flatMap((all = []) => all.map((one) => one.address));
  return [
    ...LOOPBACK,
    ...(listensEverywhere(address) ? [address, hostname(), ...interfaces()] : [address]).map(urlHostOf),
  ];
}

/** Keeps other web sites out, whether they ask from their own origin or point their own name at this machine. */
export function guard(names: readonly string[], mayBeFramed: boolean): MiddlewareHandler {
  return async (context, next) => {
    const host = context.req.header("host")?.toLowerCase() ?? "";
    const origin = context.req.header("origin")?.toLowerCase();
    if (!names.includes(host.replace(/:\d+$/, "")))
      return context.text("This host name is not the preview's. Allow it with --allow-host.\n", 403);
    if (origin !== undefined && origin !== `http://${host}` && origin !== `https://${host}`)
      return context.text("The preview does not answer other sites.\n", 403);
    context.header("X-Content-Type-Options", "nosniff");
    if (!mayBeFramed) context.header("Content-Security-Policy", "frame-ancestors 'none'");
    // A picture or a script is asked for without an Origin header.
    if (!mayBeFramed || context.req.path !== "/") context.header("Cross-Origin-Resource-Policy", "same-origin");
    await next();
    // Set last, since a stream sets its own. A proxy that compressed the page's stream of news would hold it back.
    context.header("Cache-Control", "no-store, no-transform");
    return undefined;
  };
}
