// A client that does almost nothing. A general one takes as much of two cores as a bare server does, and flatters us.
import { once } from "node:events";
import { connect } from "node:net";

export const KEY = "tb_bench_0123456789abcdef0123456789abcdef";

export interface Connection {
  /** One request at a time; a POST if it has a body, which must be ASCII. It resolves to the status. */
  send(path: string, body?: string | Buffer): Promise<number>;
  lastBody(): string;
  close(): void;
}

export async function openConnection(url: string, key = KEY): Promise<Connection> {
  const { hostname, port } = new URL(url);
  const socket = connect({ host: hostname, port: Number(port), noDelay: true }).setEncoding("latin1");
  await once(socket, "connect");
  const headers = `HTTP/1.1\r\nhost: ${hostname}\r\nauthorization: Bearer ${key}\r\n`;
  let text = "";
  let waiting: { resolve(status: number): void; reject(error: Error): void } | undefined;

  socket.on("error", (error) => waiting?.reject(error));
  socket.on("end", () => waiting?.reject(new Error("the server closed a connection")));
  socket.on("data", (chunk: string) => {
    text += chunk;
    const head = text.indexOf("\r\n\r\n");
    const length = Number(/content-length: (\d+)/i.exec(text)?.[1]);
    if (head >= 0 && text.length >= head + 4 + length) waiting?.resolve(Number(text.slice(9, 12)));
  });
  return {
    send: (path, body) =>
      new Promise((resolve, reject) => {
        [text, waiting] = ["", { resolve, reject }];
        if (body === undefined) return void socket.write(`GET ${path} ${headers}\r\n`);
        socket.cork();
        socket.write(`POST ${path} ${headers}content-type: application/json\r\ncontent-length: ${body.length}\r\n\r\n`);
        socket.write(body);
        socket.uncork();
      }),
    lastBody: () => text.slice(text.indexOf("\r\n\r\n") + 4),
    close: () => void socket.destroy(),
  };
}

/** Rejects unless the status is the one expected. */
export async function expect(
  status: number,
  connection: Connection,
  path: string,
  body?: string | Buffer,
): Promise<void> {
  const answered = await connection.send(path, body);
  if (answered !== status) throw new Error(`${path} answered ${answered}: ${connection.lastBody().slice(0, 300)}`);
}

export const CONNECTIONS = 32;

/** Runs the same work on 32 connections at once. */
export async function onEachConnection(
  url: string,
  work: (connection: Connection, index: number) => Promise<void>,
): Promise<void> {
  const connections = await Promise.all(Array.from({ length: CONNECTIONS }, () => openConnection(url)));
  try {
    await Promise.all(connections.map(work));
  } finally {
    for (const connection of connections) connection.close();
  }
}

/** Without limits, it removes the budget. */
export async function setBudget(url: string, path: string, limits?: object): Promise<void> {
  const response = await fetch(`${url}/v1/budgets/${path}`, {
    method: limits ? "PUT" : "DELETE",
    headers: { authorization: `Bearer ${KEY}`, ...(limits && { "content-type": "application/json" }) },
    body: JSON.stringify(limits),
  });
  if (!response.ok) throw new Error(`the budget ${path} answered ${response.status}: ${await response.text()}`);
}
