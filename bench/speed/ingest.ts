import { freePort } from "../../examples/economy/loopback.ts";
import { spawnProgram } from "../../examples/economy/process.ts";
import { baselineRate, ingestRate } from "./load.ts";
import { formatInteger, median, type ReportRow } from "./report.ts";
import { type Server, withBaseline, withNewTollbook, withTempFolder } from "./servers.ts";

const ROUNDS = 5;

/** The median round of each, after one that warms up. They take turns, so that a slow spell falls on all. */
export async function inTurns(...measures: (() => Promise<number>)[]): Promise<number[]> {
  const rates: number[][] = measures.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [at, measure] of measures.entries()) {
      rates[at]?.push(await measure());
    }
  }
  return rates.map((all) => median(all.slice(1)));
}

/** A quiet server catches up on its background work, so it is stopped while it is another's turn. */
export function aloneInItsTurn(
  server: Server,
  batch: number,
  events: number,
  tags?: () => object,
): () => Promise<number> {
  return async () => {
    const pid = server.child.pid as number;
    process.kill(pid, "SIGCONT");
    const rate = await ingestRate(server, batch, events, tags);
    process.kill(pid, "SIGSTOP");
    return rate;
  };
}

/** Redis syncs every write, as in the compose file, so a 202 promises what it does without a queue. */
const onQueue = <Result>(work: (server: Server) => Promise<Result>): Promise<Result> =>
  withTempFolder(async (folder) => {
    const port = await freePort();
    const options = { bind: "127.0.0.1", port, dir: folder, save: "", appendonly: "yes", appendfsync: "always" };
    const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, `${value}`]);
    const redis = spawnProgram("redis-server", flags);
    try {
      await redis.waitForOutput(/Ready to accept/);
      return await withNewTollbook(work, { TOLLBOOK_REDIS_URL: `redis://127.0.0.1:${port}` });
    } finally {
      await redis.kill("SIGKILL");
    }
  });

const lineOf = (what: string, rate: number, [name, base]: [string, number], least: number): ReportRow => ({
  what,
  measured: `${formatInteger(rate)} events/s`,
  baseline: `${name}: ${formatInteger(base)}`,
  figure: rate / base,
  goal: { least, unit: "×" },
});

export async function* ingest(): AsyncGenerator<ReportRow> {
  const [parsed = 0, embedded = 0, queued = 0] = await withBaseline(["parseOnly"], (url) =>
    withNewTollbook((server) =>
      onQueue((behindQueue) =>
        inTurns(
          () => baselineRate(url, 100, 2),
          aloneInItsTurn(server, 100, 150_000),
          aloneInItsTurn(behindQueue, 100, 150_000),
        ),
      ),
    ),
  );
  yield lineOf("ingest, batches of 100", embedded, ["parsing only", parsed], 0.11);
  yield lineOf("ingest through BullMQ", queued, ["embedded", embedded], 0.7);

  const [inserted = 0, small = 0] = await withTempFolder((folder) =>
    withBaseline(["insertEach", folder], (url) =>
      withNewTollbook((server) => inTurns(() => baselineRate(url, 10, 3), aloneInItsTurn(server, 10, 50_000))),
    ),
  );
  yield lineOf("ingest, batches of 10", small, ["an insert per request", inserted], 10);
}
