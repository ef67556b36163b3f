import { join } from "node:path";
import { Client } from "../../../hosts/client/index.js";
import { startSsc } from "../../support/cli.js";

/** Starts `ssc serve` on a free port, with its data in the folder. */
export async function serve(folder, ...args) {
  const server = startSsc(folder, "serve", "--port", "0", "--data", join(folder, "data/server.db"), ...args);
  const [url] = await server.waitFor(/http:\/\/127\.0\.0\.1:\d+(?=\n)/);
  const post = (path, body, headers = {}) => fetch(url + path, { method: "POST", body, headers, duplex: "half" });
  async function user(name) {
    const client = new Client(url);
    await client.signUp(name, `${name}'s password`);
    return client;
  }
  return { ...server, url, post, user };
}

/** Gives a `serve` whose servers are killed after each test, whatever became of it. */
export function servers() {
  const started = [];
  afterEach(() => Promise.all(started.splice(0).map((server) => server.stop("SIGKILL"))));
  return async (folder, ...args) => {
    started.push(await serve(folder, ...args));
    return started.at(-1);
  };
}

export const COUNTER = `func main()
  object store = GET_STORE(SESSION_ID)
  if CMD_ID == 1
    store.PUT_INT("count", store.GET_INT("count") + 1)
    store.PUT_UTF("note", READ_UTF())
    store.SAVE()
  endif
  WRITE_INT(store.GET_INT("count"))
  WRITE_UTF(store.GET_UTF("note"))
endfunc`;
