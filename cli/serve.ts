import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { createCollector } from "../collector/collector.ts";
import { ensureOwner } from "../collector/keyring.ts";
import type { App } from "../collector/parts.ts";
import { version } from "../package.json";
import { createAssets } from "../schemas/assets.ts";
import { messageOf, Refusal } from "../schemas/failure.ts";
import { openEmbedded } from "../store/embedded.ts";
import { localFeed } from "../store/feed.ts";
import { localLeases } from "../store/leases.ts";
import { localLocks } from "../store/locks.ts";
import { migrate } from "../store/migrations/index.ts";
import { startWorker } from "../worker/worker.ts";
import { readSettings, type Settings } from "./settings.ts";
import { log } from "./terminal.ts";

/** How long requests under way get to finish after a signal. */
const GRACE_MS = 5000;

async function listen(app: App, { TOLLBOOK_HOST: host, TOLLBOOK_PORT: port }: Settings): Promise<string> {
  try {
    await app.listen({ host, port });
  } catch (error) {
    throw new Refusal(
      (error as NodeJS.ErrnoException).code === "EADDRINUSE"
        ? `port ${port} on ${host} is already in use; set TOLLBOOK_PORT to another`
        : `cannot listen on ${host}, port ${port}; check TOLLBOOK_HOST and TOLLBOOK_PORT (${messageOf(error)})`,
    );
  }
  return `http://${host.includes(":") ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
}

async function stopListening(app: App): Promise<void> {
  const idle = setInterval(() => app.server.closeIdleConnections(), 50);
  const late = setTimeout(() => app.server.closeAllConnections(), GRACE_MS);
  await app.close();
  clearInterval(idle);
  clearTimeout(late);
}

/** Runs collector and worker until a signal comes. */
export async function serve(): Promise<void> {
  const settings = readSettings();
  const signalled = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  const closers: (() => Promise<void>)[] = [];
  try {
    const database = await openEmbedded(settings.TOLLBOOK_DATA_DIR);
    closers.push(database.close);
    await migrate(database.write);
    const parts = { database, feed: localFeed(), assets: createAssets(settings.TOLLBOOK_ASSETS), log };
    const worker = await startWorker(parts);
    closers.push(worker.close);

    // Shown at once: it is stored now, and a start that fails later would otherwise lose it.
    const madeKey = await ensureOwner(database, parts.feed, settings.TOLLBOOK_OWNER_KEY);
    if (madeKey) console.log(`The owner's key, shown only this once: ${madeKey}`);
    const thresholds = settings.TOLLBOOK_THRESHOLDS;
    const app = await createCollector({
      ...parts,
      intake: worker,
      leases: localLeases(),
      locks: localLocks,
      thresholds,
      version,
    });
    closers.push(() => stopListening(app));
    console.log(`Tollbook is listening on ${await listen(app, settings)}`);

    const { TOLLBOOK_RPC_URLS: rpcUrls, TOLLBOOK_ASSETS: ownAssets } = settings;
    if (rpcUrls) {
      // Loaded only here, and last: viem is large.
      const { watchChains } = await import("../worker/chain/watch.ts");
      closers.push(watchChains({ ...parts, intake: worker, rpcUrls, ownAssets }).close);
    }
    await signalled;
  } finally {
    for (const close of closers.reverse()) await close();
  }
}
