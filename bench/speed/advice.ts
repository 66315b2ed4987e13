import { setTimeout as sleep } from "node:timers/promises";
import { type Connection, expect, onEachConnection, openConnection } from "./connection.ts";
import { advice, answerRate, ingestRate, insight, purchasesFor, type RequestBuilder, sendEvents } from "./load.ts";
import { formatInteger, formatSignificant, median, quantile, type ReportRow } from "./report.ts";
import { type Server, withBaseline, withNewTollbook } from "./servers.ts";
import { bodyOf, purchase } from "./traffic.ts";

const LOADED_SECONDS = 20;
const ASKS_A_SECOND = 200;
const PROBES_A_SECOND = 10;

/** The two take turns, so that a slow spell of the machine falls on both. */
async function againstBareRoute({ url }: Server, what: string, question: RequestBuilder): Promise<ReportRow> {
  const sample = await openConnection(url);
  await expect(200, sample, ...question(0));
  sample.close();
  return withBaseline(["sameBytes", sample.lastBody()], async (bareUrl) => {
    const [ours, bare]: [number[], number[]] = [[], []];
    for (const seconds of [4, 2, 2, 2, 2, 2]) {
      ours.push(await answerRate(url, question, seconds));
      bare.push(await answerRate(bareUrl, question, seconds));
    }
    const [rate, base] = [median(ours.slice(1)), median(bare.slice(1))];
    const [measured, baseline] = [`${formatInteger(rate)} requests/s`, `a bare Fastify route: ${formatInteger(base)}`];
    return { what, measured, baseline, figure: rate / base, goal: { least: 0.5, unit: "×" } };
  });
}

/** Starts each turn on time whether or not earlier ones have ended, so that a stall counts against all that it delays. */
async function timedTurns(url: string, perSecond: number, turn: (on: Connection, index: number) => Promise<number>) {
  const times: number[] = [];
  const startedAt = performance.now();
  let begun = 0;
  await onEachConnection(url, async (connection) => {
    while (begun < perSecond * LOADED_SECONDS) {
      const index = begun++;
      const early = startedAt + (1000 * index) / perSecond - performance.now();
      if (early > 0) await sleep(early);
      times.push((await turn(connection, index)) + Math.max(0, -early));
    }
  });
  return times;
}

async function ask(connection: Connection, index: number): Promise<number> {
  const startedAt = performance.now();
  await expect(200, connection, ...advice(index));
  return performance.now() - startedAt;
}

const probedAt = (index: number): string => `https://probed-${index}.example.com/a`;
const probe: RequestBuilder = (index) => ["/v1/advice", JSON.stringify({ endpoint: probedAt(index) })];

/** From the 202 of a payment to the first advice that counts it. */
async function follow(connection: Connection, index: number): Promise<number> {
  const endpoint = probedAt(index);
  const question = probe(index);
  await expect(202, connection, "/v1/events", bodyOf(purchase({ at: Date.now(), endpoint })));
  const acceptedAt = performance.now();
  do {
    await sleep(20);
    await expect(200, connection, ...question);
  } while (JSON.parse(connection.lastBody()).insight.interactionCount === 0);
  return performance.now() - acceptedAt;
}

const tailOf = (what: string, times: number[], most: number): ReportRow => ({
  what,
  measured: `median ${formatSignificant(median(times))} ms`,
  figure: quantile(times, 0.99),
  goal: { most, unit: " ms" },
});

export async function* answers(): AsyncGenerator<ReportRow> {
  yield* await withNewTollbook(async (server) => {
    await ingestRate(server, 100, 100_000);
    const rate = (await ingestRate(server, 100, 200_000)) / 2;
    const lines = [
      await againstBareRoute(server, "advice", advice),
      await againstBareRoute(server, "insight", insight),
    ];

    const [asked, followed] = await Promise.all([
      timedTurns(server.url, ASKS_A_SECOND, ask),
      timedTurns(server.url, PROBES_A_SECOND, follow),
      sendEvents(server.url, { batch: 100, next: purchasesFor(LOADED_SECONDS), rate }),
    ]);
    const load = `at half the peak (${formatInteger(rate)} events/s)`;
    return [
      ...lines,
      tailOf(`advice p99 ${load}`, asked, 15),
      tailOf("202 to advice, p99, at that load", followed, 1000),
    ];
  });
}
