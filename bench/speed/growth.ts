// The same measures on a small store and on one ten times as large. It reads /proc, so it needs Linux.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { spawnNode } from "../../examples/economy/process.ts";
import { DAY, MINUTE } from "../../schemas/basics/time-units.ts";
import { expect, openConnection } from "./connection.ts";
import {
  advice,
  answerRate,
  expectPayments,
  ingestRate,
  type RequestBuilder,
  sendEvents,
  slowestOfBurst,
  timeOf,
  untilFolded,
} from "./load.ts";
import { formatInteger, formatSignificant, median, type ReportRow } from "./report.ts";
import { type Server, withTempFolder, withTollbook } from "./servers.ts";
import { endpointAt, purchase, sale } from "./traffic.ts";

const DISCARD_STATES = fileURLToPath(new URL("discard-states.ts", import.meta.url));
const HISTORY_MS = 29 * DAY;
const IDLE_SECONDS = 15;
/** After a load, the worker looks for alerts and stores the states of endpoints, and replaced parts are deleted. */
const CATCH_UP_SECONDS = 90;
const BURST = 1000;

const AT = `endpoint=${encodeURIComponent(endpointAt(7))}`;
/** What the dashboard's pages ask. */
const QUERIES = [
  ...["summary?groupBy=day", "summary?groupBy=endpoint", "payments?testnet=false&limit=50", "budgets"],
  ...["endpoints?sort=spend&limit=50", "endpoints?sort=reliability&limit=50", `summary?groupBy=day&${AT}`],
  ...["payments?outcome=paid_not_delivered&limit=50", "payments?traceId=none", "payments?transaction=0x01"],
  ...["agents?testnet=false&limit=15", "agents?sort=reputation&limit=15", "agents/agent-7"],
  ...["summary?groupBy=day&agentId=agent-7", "funnel?limit=10", `funnel?groupBy=variant&${AT}`, "facilitators"],
];

async function medianOf(times: number, measure: (turn: number) => Promise<number>): Promise<number> {
  const values: number[] = [];
  while (values.length < times) values.push(await measure(values.length));
  return median(values);
}

/** A month, oldest first. One payment in five is a sale. */
async function fill(server: Server, count: number): Promise<void> {
  const first = Date.now() - MINUTE - HISTORY_MS;
  let made = 0;
  const next = (): string[] | undefined =>
    made++ < count ? (made % 5 ? purchase : sale)({ at: first + Math.floor((HISTORY_MS * made) / count) }) : undefined;
  await sendEvents(server.url, { batch: 100, next });
  await untilFolded(server);
  await expectPayments(server, count);
}

const proc = ({ child }: Server, file: string): string => readFileSync(`/proc/${child.pid}/${file}`, "utf8");
const peakMb = (server: Server): number => (Number(/VmHWM:\s*(\d+)/.exec(proc(server, "status"))?.[1]) * 1024) / 1e6;

/** In percent of a core. */
async function busyFor(server: Server, seconds: number): Promise<number> {
  const ticks = (): number => {
    const [user, system] = proc(server, "stat").split(") ")[1]?.split(" ").slice(11) ?? [];
    return Number(user) + Number(system);
  };
  const before = ticks();
  await sleep(1000 * seconds);
  return (ticks() - before) / seconds;
}

const bytesIn = (folder: string): number =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .reduce(
      (sum, { parentPath, name }) => sum + (statSync(join(parentPath, name), { throwIfNoEntry: false })?.size ?? 0),
      0,
    );

/** The median time of a first question about an endpoint, over that of the same question again. */
async function firstAndRepeated({ url }: Server, question: RequestBuilder): Promise<number> {
  const connection = await openConnection(url);
  const [first, repeated]: [number[], number[]] = [[], []];
  for (let index = 0; index < 300; index++) {
    for (const times of [first, repeated]) times.push(await timeOf(() => expect(200, connection, ...question(index))));
  }
  connection.close();
  return median(first) / median(repeated);
}

/** From the spawning of `serve` to its first advice. */
function timeToFirstAdvice(folder: string): Promise<number> {
  const startedAt = performance.now();
  return withTollbook(folder, async ({ url }) => {
    const connection = await openConnection(url);
    await expect(200, connection, ...advice(7));
    connection.close();
    return performance.now() - startedAt;
  });
}

async function startsWithAndWithoutStates(folder: string): Promise<{ usualStart: number; bareStart: number }> {
  const usualStart = await timeToFirstAdvice(folder);
  const discarding = spawnNode(["--import", "tsx", DISCARD_STATES, folder]);
  if ((await discarding.exited).code !== 0) throw new Error(`the states were not discarded:\n${discarding.output()}`);
  return { usualStart, bareStart: await timeToFirstAdvice(folder) };
}

async function measureAt(size: number, folder: string) {
  const stored = await withTollbook(folder, async (server) => {
    await fill(server, size);
    const queries: { first: number; usual: number }[] = [];
    // At once, while the store is still merging what it was sent.
    for (const query of QUERIES) {
      const ask = (): Promise<number> => timeOf(() => server.get(`/v1/${query}`));
      queries.push({ first: await ask(), usual: await medianOf(5, ask) });
    }
    const { items } = await server.get(`/v1/payments?${AT}`);
    const page = await medianOf(items.length, (at) => timeOf(() => server.get(`/v1/payments/${items[at].id}`)));
    const catchUp = ((await busyFor(server, CATCH_UP_SECONDS)) * CATCH_UP_SECONDS) / 100;
    // A last merge, or the collection that gives memory back, may still fall into one of these.
    const idle = await medianOf(3, () => busyFor(server, IDLE_SECONDS));
    return { queries, page, catchUp, idle, bytes: bytesIn(folder), peak: peakMb(server) };
  });
  const start = await medianOf(5, () => {
    const startedAt = performance.now();
    return withTollbook(folder, (server) => server.get("/readyz").then(() => performance.now() - startedAt));
  });
  const restarted = await withTollbook(folder, async (server) => {
    const burst = await slowestOfBurst(server.url, BURST);
    const known = await firstAndRepeated(server, (index) => advice(BURST + index));
    const unknown = await firstAndRepeated(server, (index) => [
      "/v1/advice",
      JSON.stringify({ endpoint: `${endpointAt(index)}-new` }),
    ]);
    await answerRate(server.url, advice, 4);
    const advised = await medianOf(5, () => answerRate(server.url, advice, 2));
    await ingestRate(server, 100, 40_000);
    const ingested = await medianOf(3, () => ingestRate(server, 100, 80_000));
    return { ...stored, start, burst, known, unknown, advised, ingested, peak: Math.max(stored.peak, peakMb(server)) };
  });
  return { ...restarted, ...(await startsWithAndWithoutStates(folder)) };
}

/** Compares the first of the sizes with the last, which may be the same one. */
export async function* growth(sizes: number[]): AsyncGenerator<ReportRow> {
  const [least = 0, most = least] = [sizes[0], sizes.at(-1)];
  const small = await withTempFolder((folder) => measureAt(least, folder));
  const large = most === least ? small : await withTempFolder((folder) => measureAt(most, folder));
  const both = (what: string, [atSmall, atLarge]: [number, number], unit: string): ReportRow => ({
    what: `${what}, at ${formatInteger(most)} payments`,
    measured: `${formatSignificant(atLarge)}${unit}`,
    baseline: `at ${formatInteger(least)}: ${formatSignificant(atSmall)}`,
  });
  const STEADY = [
    ["ingest", "ingested", " events/s"],
    ["advice", "advised", " requests/s"],
    ["a payment's page", "page", " ms"],
    ["start-up", "start", " ms"],
  ] as const;
  for (const [what, name, unit] of STEADY) {
    const pair: [number, number] = [small[name], large[name]];
    yield { ...both(what, pair, unit), figure: Math.max(...pair) / Math.min(...pair), goal: { most: 1.5, unit: "×" } };
  }
  const under = (what: string, pair: [number, number], limit: number, unit: string): ReportRow => ({
    ...both(what, pair, unit),
    figure: Math.max(...pair),
    goal: { most: limit, unit },
  });
  yield under("a first question against a repeated one, known endpoint", [small.known, large.known], 2, "×");
  yield under("the same for an unknown endpoint", [small.unknown, large.unknown], 2, "×");
  yield under(
    `the slowest of ${formatInteger(BURST)} first questions at once, just after a start`,
    [small.burst, large.burst],
    500,
    " ms",
  );
  yield under("peak memory", [small.peak, large.peak], 1000, " MB");
  yield both(
    `background work in the ${CATCH_UP_SECONDS} s after the filling`,
    [small.catchUp, large.catchUp],
    " s of CPU",
  );
  yield under("idle use of a core", [small.idle, large.idle], 2, "%");
  yield both("disk for a payment", [small.bytes / least, large.bytes / most], " bytes");
  const against = (what: string, ms: number, [name, baseMs]: [string, number], limit: number): ReportRow => ({
    what,
    measured: `${formatSignificant(ms)} ms`,
    baseline: `${name}: ${formatSignificant(baseMs)} ms`,
    figure: ms / baseMs,
    goal: { most: limit, unit: "×" },
  });
  const times = large.queries.map(({ usual }) => usual);
  yield against(
    "the first advice after a start with no stored states",
    large.bareStart,
    ["with them", large.usualStart],
    2,
  );
  yield against("the slowest query", Math.max(...times), ["the summary by day", times[0] ?? 0], 3);
  for (const [at, query] of QUERIES.entries()) {
    const name = `\`${query.replace(AT, "endpoint=…")}\``;
    const line = under(name, [small.queries[at]?.usual ?? 0, large.queries[at]?.usual ?? 0], 300, " ms");
    yield {
      ...line,
      what: name,
      measured: `${line.measured}; the first time ${formatSignificant(large.queries[at]?.first ?? 0)}`,
    };
  }
}
