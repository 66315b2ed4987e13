import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MemoryStorage, wrapWithSentinel } from "@x402sentinel/x402";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { spawnNode } from "../../examples/economy/process.ts";
import { type Pay, payWith } from "../../examples/economy/wallet.ts";
import { mainEntrySize } from "../../test/harness/sdk-size.ts";
import { KEY, setBudget } from "./connection.ts";
import { formatInteger, formatSignificant, median, type ReportRow } from "./report.ts";
import { build, type Server, withNewTollbook } from "./servers.ts";

type CreateTollbook = typeof import("@tollbook/sdk").createTollbook;

/** As it ships, beside the build's command: tsx would add work of its own to every closure in the source. */
const loadSdk = async (): Promise<CreateTollbook> =>
  (await import(new URL("../sdk/dist/index.js", pathToFileURL(build.command)).href)).createTollbook;

const FREE_ROUNDS = 6000;
const PAID_ROUNDS = 500;
// Run before the timed ones, as a share of them.
const WARM_UP = 0.5;

/** Each side's median time in ms. The sides take turns call by call, in a shuffled order, so all meet the same noise. */
async function race<Name extends string>(
  url: string,
  rounds: number,
  sides: Record<Name, typeof fetch>,
): Promise<Record<Name, number>> {
  const runners = Object.entries<typeof fetch>(sides).map(([name, call]) => ({ name, call, times: [] as number[] }));
  for (let round = -rounds * WARM_UP; round < rounds; round++) {
    const waiting = [...runners];
    while (waiting.length) {
      for (const { name, call, times } of waiting.splice(Math.floor(Math.random() * waiting.length), 1)) {
        const startedAt = performance.now();
        const response = await call(url);
        await response.text();
        if (round >= 0) times.push(performance.now() - startedAt);
        assert.equal(response.status, 200, `${name} was not served`);
      }
    }
  }
  return Object.fromEntries(runners.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}

const lineOf = (what: string, ms: number, [name, base]: [string, number], most?: number): ReportRow => ({
  what,
  measured: `${formatSignificant(ms)} ms`,
  baseline: `${name}: ${formatSignificant(base)} ms`,
  figure: ms / base,
  goal: most ? { most, unit: "×" } : undefined,
});

async function freeCalls(server: Server, url: string, pay: Pay): Promise<ReportRow[]> {
  const createTollbook = await loadSdk();
  const tollbook = createTollbook({ url: server.url, apiKey: KEY });
  const alone = await race(url, FREE_ROUNDS, { plain: fetch, traced: tollbook.wrapFetch(fetch) });
  // The official client copies every request, so it is its own baseline.
  const paying = await race(url, FREE_ROUNDS, { plain: pay(fetch), traced: tollbook.wrapFetch(fetch, pay) });
  await tollbook.close();
  return [
    lineOf("a free call through `wrapFetch`", alone.traced, ["plain fetch", alone.plain], 1.03),
    lineOf("the same around the official client", paying.traced, ["that client", paying.plain], 1.03),
  ];
}

async function delivered(server: Server, agentId: string, expected: number): Promise<number> {
  for (const deadline = Date.now() + 5000; ; await sleep(100)) {
    const count = (await server.get(`/v1/summary?agentId=${agentId}`)).test.outcomes.delivered;
    if (count >= expected || Date.now() > deadline) return count;
  }
}

async function paidCalls(server: Server, url: string, pay: Pay): Promise<ReportRow[]> {
  const createTollbook = await loadSdk();
  const agentId = "bench";
  let advised = 0;
  const onAdvice = (): number => advised++;
  // A stall must count as time, and not end in a payment without advice.
  const tollbook = createTollbook({ url: server.url, apiKey: KEY, agentId, onAdvice, adviceTimeoutMs: 10_000 });
  // With this storage Sentinel sends nothing anywhere.
  const storage = new MemoryStorage();
  const sentinel = wrapWithSentinel(pay(fetch), { agentId, audit: { storage } });
  const silent = createTollbook({ url: server.url, apiKey: KEY, agentId: "unadvised", consult: false });
  await setBudget(server.url, "budgeted", { perDayUsd: "1000000" });
  const budgeted = createTollbook({ url: server.url, apiKey: KEY, agentId: "budgeted", adviceTimeoutMs: 10_000 });
  const ms = await race(url, PAID_ROUNDS, {
    budgeted: budgeted.wrapFetch(fetch, pay),
    plain: pay(fetch),
    advised: tollbook.wrapFetch(fetch, pay),
    unadvised: silent.wrapFetch(fetch, pay),
    sentinel,
  });
  await Promise.all([tollbook.close(), silent.close(), budgeted.close()]);

  const calls = PAID_ROUNDS * (1 + WARM_UP);
  assert.equal(advised, calls, "not every call was advised");
  for (const id of [agentId, "unadvised", "budgeted"]) {
    assert.equal(await delivered(server, id, calls), calls, "not every call was booked");
  }
  assert.equal(await storage.count({}), calls, "Sentinel did not record every call");
  return [
    lineOf("a paid call, traced and advised", ms.advised, ["untraced", ms.plain]),
    lineOf("the same under a budget", ms.budgeted, ["untraced", ms.plain], 1.25),
    lineOf("the same with `consult: false`", ms.unadvised, ["untraced", ms.plain]),
    lineOf("not Tollbook: the same through `wrapWithSentinel`, in memory", ms.sentinel, ["untraced", ms.plain]),
  ];
}

export async function* sdk(): AsyncGenerator<ReportRow> {
  const privateKey = generatePrivateKey();
  const pay = payWith(privateKey);
  const script = fileURLToPath(new URL("shop.ts", import.meta.url));
  const shop = spawnNode(["--import", "tsx", script, privateKeyToAddress(privateKey)]);
  try {
    const [, free = "", paid = ""] = await shop.waitForOutput(/free (\S+) paid (\S+)\n/);
    yield* await withNewTollbook(async (server) => [
      ...(await freeCalls(server, free, pay)),
      ...(await paidCalls(server, paid, pay)),
    ]);
  } finally {
    await shop.kill("SIGKILL");
  }

  if (build.isBaseline) return;
  const { minified, gzipped, foreign } = await mainEntrySize();
  assert.deepEqual(foreign, []);
  yield {
    what: "the SDK's main entry, minified and gzipped",
    measured: `${formatInteger(minified)} bytes before gzip, no dependencies`,
    figure: gzipped,
    goal: { most: 26_000, unit: " bytes" },
  };
}
