import { freePort } from "../../examples/economy/loopback.ts";
import { spawnProgram } from "../../examples/economy/process.ts";
import { ingestRate } from "./load.ts";
import { type Line, median, whole } from "./report.ts";
import { inFolder, onBaseline, onNewTollbook, type Server } from "./servers.ts";

const ROUNDS = 3;
const SECONDS = 5;

/** The median round, after one that warms up. */
async function steadyRate(to: Server | string, batch: number): Promise<number> {
  await ingestRate(to, batch, 2);
  const rates: number[] = [];
  while (rates.length < ROUNDS) rates.push(await ingestRate(to, batch, SECONDS));
  return median(rates);
}

/** Redis syncs every write, as in the compose file, so a 202 promises what it does without a queue. */
const throughQueue = (): Promise<number> =>
  inFolder(async (folder) => {
    const port = await freePort();
    const options = { bind: "127.0.0.1", port, dir: folder, save: "", appendonly: "yes", appendfsync: "always" };
    const redis = spawnProgram(
      "redis-server",
      Object.entries(options).flatMap(([name, value]) => [`--${name}`, `${value}`]),
    );
    try {
      await redis.waitForOutput(/Ready to accept/);
      return await onNewTollbook((server) => steadyRate(server, 100), {
        TOLLBOOK_REDIS_URL: `redis://127.0.0.1:${port}`,
      });
    } finally {
      await redis.kill("SIGKILL");
    }
  });

const lineOf = (what: string, rate: number, [name, base]: [string, number], least: number): Line => ({
  what,
  measured: `${whole(rate)} events/s`,
  baseline: `${name}: ${whole(base)}`,
  figure: rate / base,
  goal: { least, unit: "×" },
});

export async function* ingest(): AsyncGenerator<Line> {
  const parsed = await onBaseline(["parseOnly"], (url) => steadyRate(url, 100));
  const embedded = await onNewTollbook((server) => steadyRate(server, 100));
  yield lineOf("ingest, batches of 100", embedded, ["parsing only", parsed], 0.1);
  yield lineOf("ingest through BullMQ", await throughQueue(), ["embedded", embedded], 0.7);

  const inserted = await inFolder((folder) => onBaseline(["insertEach", folder], (url) => steadyRate(url, 10)));
  const small = await onNewTollbook((server) => steadyRate(server, 10));
  yield lineOf("ingest, batches of 10", small, ["an insert per request", inserted], 10);
}
