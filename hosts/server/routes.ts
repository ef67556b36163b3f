import type { HttpBindings } from "@hono/node-server";
import { Hono } from "hono";
import { cors } from "hono/cors";
import { ScriptError } from "../../runtime/core/errors.js";
import { LAST_COMMAND } from "../../runtime/server/openworlds/requests.js";
import { credentialsOf } from "./accounts.js";
import { hasBody, NO_BODY, readBody } from "./body.js";
import type { HostedWidget, Surroundings } from "./hosted-widget.js";
import { reasonOf, Refusal } from "./refusal.js";

const CREDENTIALS_BYTES = 16_384;

export type App = Hono<{ Bindings: HttpBindings }>;

function commandOf(written: string): number {
  if (/^\d{1,10}$/.test(written) && Number(written) <= LAST_COMMAND) return Number(written);
  throw new Refusal(400, `a command is a whole number from 0 to ${LAST_COMMAND}`);
}

/** `origins` are the web pages that may call the server. */
export function createApp(
  widgets: ReadonlyMap<string, HostedWidget>,
  surroundings: Surroundings,
  origins: readonly string[],
): App {
  const { accounts, limits, onProblem } = surroundings;
  const app: App = new Hono();
  if (origins.length > 0) app.use(cors({ origin: origins.includes("*") ? "*" : [...origins], maxAge: 600 }));

  app.get("/health", (context) => {
    const states = Array.from(widgets, ([name, { world }]) => [name, { games: world.games.count }] as const);
    return context.json({ status: "ok", widgets: Object.fromEntries(states) });
  });

  app.post("/users", async (context) => {
    const credentials = credentialsOf(await readBody(context.env.incoming, CREDENTIALS_BYTES));
    await accounts.register(credentials);
    return context.json({ username: credentials.username }, 201);
  });

  app.post("/sessions", async (context) => {
    const { incoming } = context.env;
    const credentials = credentialsOf(await readBody(incoming, CREDENTIALS_BYTES));
    const token = await accounts.logIn(credentials, incoming.socket.remoteAddress ?? "");
    return context.json({ token }, 200, { "Cache-Control": "no-store" });
  });

  app.delete("/sessions", (context) => {
    accounts.logOut(accounts.authenticate(context.env.incoming.headers.authorization));
    return context.body(null, 204);
  });

  app.post("/widgets/:name/commands/:number", (context): Response | Promise<Response> => {
    const { incoming } = context.env;
    const session = accounts.authenticate(incoming.headers.authorization).id;
    const widget = widgets.get(context.req.param("name"));
    if (!widget) throw new Refusal(404, "there is no widget of that name");
    const command = commandOf(context.req.param("number"));
    const respond = (body: Uint8Array): Response => {
      const reply = widget.answer({ session, command, body });
      if (reply instanceof ScriptError) return context.json({ error: reply.message }, 500);
      return new Response(reply, { headers: { "Content-Type": "application/octet-stream" } });
    };
    return hasBody(incoming) ? readBody(incoming, limits.bodyBytes).then(respond) : respond(NO_BODY);
  });

  app.notFound((context) => context.json({ error: "there is no such route" }, 404));
  app.onError((error, context) => {
    if (error instanceof Refusal) return context.json({ error: error.message }, error.status, error.headers);
    onProblem(`a request failed inside the server: ${reasonOf(error)}`);
    return context.json({ error: "the server failed" }, 500);
  });
  return app;
}
