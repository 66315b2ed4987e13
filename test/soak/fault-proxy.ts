// A TCP proxy on loopback that can lose an answer.
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

export interface FaultProxy {
  /** The target's URL, by way of this link. */
  url: string;
  /** Resolves when the next write that matches passes. */
  sees(write: RegExp): Promise<void>;
  /** Lets the next write that matches through, and cuts its connection when the answer comes, or one byte before its end. */
  cut(write: RegExp, when?: "before" | "within"): Promise<void>;
  /** From now on the connections that are open pass nothing, and stay open. With `all`, new ones do the same. */
  silence(all?: boolean): void;
  /** New connections go to this URL's port. */
  redirect(url: string): void;
  close(): Promise<void>;
}

type OnAnswer = (answer: Buffer, client: Socket) => void;

export async function startFaultProxy(target: string): Promise<FaultProxy> {
  const url = new URL(target);
  let port = Number(url.port);
  let dead = false;
  const watches = new Set<{ write: RegExp; onWrite(): OnAnswer | undefined }>();
  const open = new Map<Socket, { silent: boolean }>();

  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ host: "127.0.0.1", port, noDelay: true });
    const state = { silent: dead };
    let onAnswer: OnAnswer | undefined;
    open.set(client, state);
    client.on("data", (chunk: Buffer) => {
      if (state.silent) return;
      upstream.write(chunk);
      for (const watch of watches) {
        if (!watch.write.test(chunk.toString("latin1"))) continue;
        watches.delete(watch);
        onAnswer = watch.onWrite() ?? onAnswer;
      }
    });
    upstream.on("data", (chunk: Buffer) => {
      if (state.silent) return;
      if (!onAnswer) return void client.write(chunk);
      onAnswer(chunk, client);
      upstream.destroy();
    });
    upstream.on("error", () => {}).on("close", () => state.silent || client.end());
    client
      .on("error", () => {})
      .on("close", () => {
        open.delete(client);
        upstream.destroy();
      });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  url.port = `${(server.address() as AddressInfo).port}`;

  return {
    url: url.href.replace(/\/$/, ""),
    sees: (write) => new Promise((resolve) => watches.add({ write, onWrite: () => void resolve() })),
    cut: (write, when = "before") =>
      new Promise((resolve) => {
        const onAnswer: OnAnswer = (answer, client) => {
          if (when === "within") client.end(answer.subarray(0, -1));
          else client.resetAndDestroy();
          resolve();
        };
        watches.add({ write, onWrite: () => onAnswer });
      }),
    silence(all = false) {
      dead = all;
      for (const state of open.values()) state.silent = true;
    },
    redirect(to) {
      port = Number(new URL(to).port);
    },
    async close() {
      for (const client of open.keys()) client.destroy();
      await once(server.close(), "close");
    },
  };
}
