import { connect } from "node:net";

const CONNECTIONS = 32;

export function commandRequest(widget: string, command: number, token: string, body: readonly number[] = []): Buffer {
  const head = [
    `POST /widgets/${widget}/commands/${command} HTTP/1.1`,
    "Host: 127.0.0.1",
    `Authorization: Bearer ${token}`,
    "Content-Type: application/octet-stream",
    `Content-Length: ${body.length}`,
  ];
  return Buffer.concat([Buffer.from(`${head.join("\r\n")}\r\n\r\n`), Buffer.from(body)]);
}

/** Sends requests in turn over plain sockets, so that the client is not what is measured. Gives requests a second. */
export async function load(url: string, requests: readonly Buffer[], count = requests.length): Promise<number> {
  const { hostname, port } = new URL(url);
  const started = performance.now();
  let sent = 0;
  const converse = (resolve: () => void, reject: (error: Error) => void): void => {
    const socket = connect({ host: hostname, port: Number(port), noDelay: true });
    const sendNext = (): unknown =>
      sent < count ? socket.write(requests[sent++ % requests.length] ?? "") : socket.end();
    let reply = "";
    socket.on("connect", sendNext).on("error", reject).on("close", resolve);
    socket.on("data", (chunk: Buffer) => {
      reply += chunk.toString("latin1");
      const headEnd = reply.indexOf("\r\n\r\n");
      if (headEnd < 0 || reply.length < headEnd + 4 + Number(/content-length: (\d+)/i.exec(reply)?.[1])) return;
      if (!reply.startsWith("HTTP/1.1 200")) socket.destroy(new Error(`The server answered:\n${reply}`));
      reply = "";
      sendNext();
    });
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, () => new Promise<void>(converse)));
  return (count * 1000) / (performance.now() - started);
}
