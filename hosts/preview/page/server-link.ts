import type { Playable, Status } from "../protocol.js";

export interface ServerListener {
  /** Without a status, the server has gone. */
  status(status: Status | undefined): void;
  playable(playable: Playable): void;
}

/** Follows `ssc preview`. Its addresses are relative, so that the page works behind a proxy. */
export function followServer(listener: ServerListener): void {
  let wanted: string | undefined;

  async function fetchVersion(version: string): Promise<void> {
    try {
      const playable = (await (await fetch("playable")).json()) as Playable;
      if (version === wanted) listener.playable(playable);
    } catch {
      // The stream will connect again, and ask for this version once more.
      wanted = undefined;
    }
  }

  const stream = new EventSource("status");
  stream.onerror = () => listener.status(undefined);
  stream.onmessage = ({ data }: MessageEvent<string>) => {
    const status = JSON.parse(data) as Status;
    listener.status(status);
    if (status.version !== undefined && status.version !== wanted) void fetchVersion((wanted = status.version));
  };
}
