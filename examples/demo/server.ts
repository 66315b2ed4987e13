// The demo's own Tollbook, with its data in a temporary folder and a key made for this run.
import { randomBytes } from "node:crypto";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "../economy/loopback.ts";
import { type Child, listeningUrl, spawnTollbook, TOLLBOOK_BIN } from "../economy/process.ts";

export interface Server {
  url: string;
  apiKey: string;
  child: Child;
  get<T>(path: string, query: Record<string, string>): Promise<T>;
}

/** However this process ends, short of `kill -9`, the server and its folder go with it. */
export async function startServer(): Promise<Server> {
  if (!existsSync(TOLLBOOK_BIN)) throw new Error("Tollbook is not built yet. Run: npx --yes pnpm@10 build");
  const folder = mkdtempSync(join(tmpdir(), "tollbook-demo-"));
  // Exit listeners run in the order they were added, so the one that kills child processes has run by then.
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

  const apiKey = `tb_demo_${randomBytes(16).toString("hex")}`;
  const port = await freePort(8787);
  const settings = { TOLLBOOK_PORT: `${port}`, TOLLBOOK_OWNER_KEY: apiKey, TOLLBOOK_DATA_DIR: join(folder, "data") };
  const child = spawnTollbook("serve", settings, folder);
  const url = await listeningUrl(child);

  async function get<T>(path: string, query: Record<string, string>): Promise<T> {
    const headers = { authorization: `Bearer ${apiKey}` };
    const response = await fetch(`${url}${path}?${new URLSearchParams(query)}`, { headers });
    if (response.ok) return (await response.json()) as T;
    throw new Error(`GET ${path} answered ${response.status}: ${await response.text()}\n${child.stderr()}`);
  }

  return { url, apiKey, child, get };
}
