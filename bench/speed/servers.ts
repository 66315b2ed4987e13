// What is measured, each in a process of its own.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Child, listeningUrl, type Settings, spawnNode, TOLLBOOK_BIN } from "../../examples/economy/process.ts";
import { KEY } from "./connection.ts";

export interface Server {
  url: string;
  child: Child;
  folder: string;
  // biome-ignore lint/suspicious/noExplicitAny: each caller reads one or two members
  get(path: string): Promise<any>;
}

/** The `tollbook.js` that is being measured. */
export const build = { command: TOLLBOOK_BIN, isBaseline: false };

export async function withTempFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "tollbook-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Resolves once the child listens. */
export async function serverOf(child: Child, folder: string): Promise<Server> {
  const url = await listeningUrl(child);
  async function get(path: string): Promise<unknown> {
    const response = await fetch(url + path, { headers: { authorization: `Bearer ${KEY}` } });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${child.stderr()}`);
    return response.json();
  }
  return { url, child, folder, get };
}

export async function withTollbook<Result>(
  folder: string,
  work: (server: Server) => Promise<Result>,
  settings: Settings = {},
): Promise<Result> {
  const child = spawnNode([build.command, "serve"], {
    TOLLBOOK_PORT: "0",
    TOLLBOOK_OWNER_KEY: KEY,
    TOLLBOOK_DATA_DIR: folder,
    ...settings,
  });
  const server = await serverOf(child, folder);
  try {
    return await work(server);
  } finally {
    // A benchmark may have left it stopped.
    process.kill(child.pid as number, "SIGCONT");
    await child.kill();
  }
}

export const withNewTollbook = <Result>(
  work: (server: Server) => Promise<Result>,
  settings?: Settings,
): Promise<Result> => withTempFolder((folder) => withTollbook(folder, work, settings));

/** `args` are those of `baselines.ts`. */
export async function withBaseline<Result>(args: string[], work: (url: string) => Promise<Result>): Promise<Result> {
  const child = spawnNode(["--import", "tsx", fileURLToPath(new URL("baselines.ts", import.meta.url)), ...args]);
  try {
    return await work((await child.waitForOutput(/http:\S+(?=\n)/))[0]);
  } finally {
    await child.kill("SIGKILL");
  }
}
