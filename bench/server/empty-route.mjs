// The yardstick: the same framework and route, doing nothing.
import { serve } from "@hono/node-server";
import { Hono } from "hono";

const app = new Hono().post("/widgets/:name/commands/:number", () => new Response(""));
serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => console.log(`http://127.0.0.1:${port}`));
