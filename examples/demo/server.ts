// The demo's own Tollbook, with its data in a temporary folder and a key made for this run.
import { randomBytes } from "node:crypto";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "../economy/loopback.ts";
import { type Child, listeningUrl, spawnTollbook, TOLLBOOK_BIN } from "../economy/process.ts";

const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

export interface Server {
  url: string;
  apiKey: string;
  child: Child;
  get<T>(path: string, query: Record<string, string>): Promise<T>;
  send<T>(method: string, path: string, body: object): Promise<T>;
}

async function connect(child: Child, apiKey: string): Promise<Server> {
  const url = await listeningUrl(child);

  async function send<T>(method: string, path: string, body?: object): Promise<T> {
    const headers = { authorization: `Bearer ${apiKey}` };
    const response = await fetch(url + path, { method, headers, body: JSON.stringify(body) });
    if (response.ok) return (await response.json()) as T;
    throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}\n${child.stderr()}`);
  }

  return { url, apiKey, child, send, get: (path, query) => send("GET", `${path}?${new URLSearchParams(query)}`) };
}

/** Starts a server for as long as `use` takes, then ends it and deletes its data. */
export async function withServer<T>(use: (starting: Promise<Server>) => Promise<T>): Promise<T> {
  if (!existsSync(TOLLBOOK_BIN)) throw new Error("Tollbook is not built yet. Run: npx --yes pnpm@10 build");
  const folder = mkdtempSync(join(tmpdir(), "tollbook-demo-"));
  // For an end that `finally` does not see, such as a closed pipe.
  process.on("exit", () => rmSync(folder, REMOVAL));

  const apiKey = `tb_demo_${randomBytes(16).toString("hex")}`;
  const port = await freePort(8787);
  const settings = {
    TOLLBOOK_PORT: `${port}`,
    TOLLBOOK_OWNER_KEY: apiKey,
    TOLLBOOK_WEBHOOK_HOSTS: "127.0.0.1",
    TOLLBOOK_DATA_DIR: join(folder, "data"),
  };
  const child = spawnTollbook("serve", settings, folder);
  try {
    return await use(connect(child, apiKey));
  } finally {
    await child.kill("SIGKILL");
    // Not the blocking kind: tsx kills a script that is too busy to acknowledge Ctrl-C within 60 ms.
    await rm(folder, REMOVAL);
  }
}
