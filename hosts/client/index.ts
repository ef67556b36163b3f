// `ssc-toolchain/client`: talks to `ssc serve` from Node or a browser.
import { Reader, Writer } from "../../runtime/server/openworlds/wire.js";

export { Reader, Writer };

/** A reply other than success. */
export class ServerError extends Error {
  override readonly name = "ServerError";

  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface ClientOptions {
  /** The token of an earlier login. */
  readonly token?: string;
  readonly fetch?: typeof fetch;
}

async function errorOf(response: Response): Promise<ServerError> {
  // A proxy may answer in place of the server, and not in JSON.
  const body: unknown = await response.json().catch(() => undefined);
  const reason =
    typeof body === "object" && body !== null && "error" in body ? String(body.error) : response.statusText;
  return new ServerError(response.status, reason);
}

export class Client {
  /** Secret. Keep it to stay logged in. */
  token: string | undefined;
  private readonly base: string;

  constructor(
    url: string | URL,
    private readonly options: ClientOptions = {},
  ) {
    this.base = String(url).replace(/\/$/, "");
    this.token = options.token;
  }

  /** Makes an account, and logs in to it. */
  async signUp(username: string, password: string): Promise<void> {
    await this.request("POST", "/users", JSON.stringify({ username, password }));
    await this.logIn(username, password);
  }

  async logIn(username: string, password: string): Promise<void> {
    const response = await this.request("POST", "/sessions", JSON.stringify({ username, password }));
    this.token = ((await response.json()) as { token: string }).token;
  }

  async logOut(): Promise<void> {
    await this.request("DELETE", "/sessions");
    this.token = undefined;
  }

  /** Sends a command, and gives its reply to be read in the order in which the script wrote it. */
  async send(widget: string, command: number, parameters: Writer | Uint8Array = new Writer()): Promise<Reader> {
    const body = parameters instanceof Writer ? parameters.toBytes() : new Uint8Array(parameters);
    const response = await this.request("POST", `/widgets/${encodeURIComponent(widget)}/commands/${command}`, body);
    return new Reader(new Uint8Array(await response.arrayBuffer()));
  }

  private async request(method: string, path: string, body?: string | Uint8Array<ArrayBuffer>): Promise<Response> {
    const headers: Record<string, string> = {};
    if (body !== undefined)
      headers["Content-Type"] = typeof body === "string" ? "application/json" : "application/octet-stream";
    if (this.token !== undefined) headers.Authorization = `Bearer ${this.token}`;
    const response = await (this.options.fetch ?? fetch)(this.base + path, { method, headers, body });
    if (!response.ok) throw await errorOf(response);
    return response;
  }
}
