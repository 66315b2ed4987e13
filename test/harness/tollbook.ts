// A running Tollbook of a test's own: the built command, on loopback, over a temporary data folder.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Child, type Exit, listeningUrl, type Settings, spawnTollbook } from "../../examples/economy/process.ts";
import { type Api, createApi } from "./api.ts";
import { reservePort } from "./ports.ts";

export const OWNER_KEY = "tb_test_owner_0123456789abcdef0123456789abcdef";

/** What a test can do with a server that may not be its own. */
export interface ReachableTollbook extends Api {
  url: string;
  apiKey: string;
  stop(): Promise<void>;
}

export interface RunningTollbook extends ReachableTollbook {
  port: number;
  /** The owner's key: the one it was given, or else the one it printed. */
  apiKey: string;
  dataDir: string;
  /** The current process. */
  child(): Child;
  /** What it has printed, over all restarts. */
  output(): string;
  /** Ends the process, by default with `kill -9`, and keeps its data. */
  kill(signal?: NodeJS.Signals): Promise<Exit>;
  /** Kills it if it still runs, and starts it again on the same port and data. */
  restart(changes?: Settings): Promise<void>;
  /** Kills it and removes its folder. */
  stop(): Promise<void>;
}

export async function startTollbook(
  env: Settings = {},
  command = "serve",
  spawn = spawnTollbook,
): Promise<RunningTollbook> {
  const folder = await mkdtemp(join(tmpdir(), "tollbook-test-"));
  const removeFolder = (): Promise<void> => rm(folder, { recursive: true, force: true });
  const dataDir = env.TOLLBOOK_DATA_DIR ?? join(folder, "data");
  const port = env.TOLLBOOK_PORT ?? `${await reservePort()}`;
  const settings = { TOLLBOOK_PORT: port, TOLLBOOK_OWNER_KEY: OWNER_KEY, TOLLBOOK_DATA_DIR: dataDir, ...env };

  let child = spawn(command, settings, folder);
  let earlierOutput = "";
  const url = await listeningUrl(child).catch(async (error) => {
    await removeFolder();
    throw error;
  });
  const apiKey = settings.TOLLBOOK_OWNER_KEY ?? (await child.waitForOutput(/\b(tb_[\w-]+)\s/))[1];

  return {
    ...createApi(url, apiKey, () => child.stderr()),
    url,
    port: Number(port),
    apiKey,
    dataDir,
    child: () => child,
    output: () => earlierOutput + child.output(),
    kill: (signal = "SIGKILL") => child.kill(signal),
    async restart(changes = {}) {
      await child.kill("SIGKILL");
      earlierOutput += child.output();
      child = spawn(command, { ...settings, ...changes }, folder);
      await listeningUrl(child);
    },
    async stop() {
      await child.kill("SIGKILL");
      await removeFolder();
    },
  };
}
