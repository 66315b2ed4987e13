import { setTimeout as sleep } from "node:timers/promises";
import { openDeployment } from "./budgets/deployment.ts";
import { AMPLE_USD } from "./budgets/population.ts";
import { type Connection, expect, onEachConnection, openConnection, setBudget } from "./connection.ts";
import { advice, answerRate, ingestRate, insight, purchasesFor, type RequestBuilder, sendEvents } from "./load.ts";
import { formatInteger, formatSignificant, median, quantile, type ReportRow } from "./report.ts";
import { build, type Server, withBaseline, withNewTollbook } from "./servers.ts";
import { tagsAmong } from "./tags.ts";
import { bodyOf, endpointAt, offerAt, purchase } from "./traffic.ts";

const LOADED_SECONDS = 20;
const ASKS_A_SECOND = 200;
const PROBES_A_SECOND = 10;

/** Runs a server that answers every question at once, with the bytes of Tollbook's answer to the first. */
async function withBareRoute<Result>(
  url: string,
  question: RequestBuilder,
  work: (bareUrl: string) => Promise<Result>,
): Promise<Result> {
  const sample = await openConnection(url);
  await expect(200, sample, ...question(0));
  sample.close();
  return withBaseline(["sameBytes", sample.lastBody()], work);
}

/** The two take turns, so that a slow spell of the machine falls on both. */
function againstBareRoute({ url }: Server, what: string, question: RequestBuilder): Promise<ReportRow> {
  return withBareRoute(url, question, async (bareUrl) => {
    const [ours, bare]: [number[], number[]] = [[], []];
    for (const seconds of [4, 2, 2, 2, 2, 2]) {
      ours.push(await answerRate(url, question, seconds));
      bare.push(await answerRate(bareUrl, question, seconds));
    }
    const [rate, base] = [median(ours.slice(1)), median(bare.slice(1))];
    const [measured, baseline] = [`${formatInteger(rate)} requests/s`, `a bare Fastify route: ${formatInteger(base)}`];
    return { what, measured, baseline, figure: rate / base, goal: { least: 0.45, unit: "×" } };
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

const asking =
  (question: RequestBuilder) =>
  async (connection: Connection, index: number): Promise<number> => {
    const startedAt = performance.now();
    await expect(200, connection, ...question(index));
    return performance.now() - startedAt;
  };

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

const tailOf = (what: string, times: number[]): ReportRow => ({
  what,
  measured: `p99 ${formatSignificant(quantile(times, 0.99))} ms`,
  baseline: `its median: ${formatSignificant(median(times))} ms`,
  figure: quantile(times, 0.99) / median(times),
  goal: { most: 6, unit: "×" },
});

async function halfOfPeak(server: Server): Promise<number> {
  await ingestRate(server, 100, 100_000);
  return (await ingestRate(server, 100, 200_000)) / 2;
}

/** Events go to one URL and questions to the other, which may be the same. */
async function underIngest(eventsUrl: string, adviceUrl: string, rate: number): Promise<ReportRow[]> {
  const [asked, followed] = await Promise.all([
    timedTurns(adviceUrl, ASKS_A_SECOND, asking(advice)),
    timedTurns(adviceUrl, PROBES_A_SECOND, follow),
    sendEvents(eventsUrl, { batch: 100, next: purchasesFor(LOADED_SECONDS), rate }),
  ]);
  return [
    tailOf(`advice at half the peak (${formatInteger(rate)} events/s)`, asked),
    {
      what: "202 to advice, p99, at that load",
      measured: `median ${formatSignificant(median(followed))} ms`,
      figure: quantile(followed, 0.99),
      goal: { most: 1000, unit: " ms" },
    },
  ];
}

/** What the machine itself adds to a tail: the questions go to a bare route, while Tollbook takes the same events. */
function bareRouteBesideIngest({ url }: Server, rate: number): Promise<ReportRow> {
  return withBareRoute(url, advice, async (bareUrl) => {
    await answerRate(bareUrl, advice, 2);
    const [asked] = await Promise.all([
      timedTurns(bareUrl, ASKS_A_SECOND, asking(advice)),
      sendEvents(url, { batch: 100, next: purchasesFor(LOADED_SECONDS), rate }),
    ]);
    return { ...tailOf("for comparison, a bare route in a process of its own, at that load", asked), goal: undefined };
  });
}

/** Every payment has three tags, and every question takes a hold in a task's budget. */
async function underTaggedIngest({ url }: Server, rate: number): Promise<ReportRow> {
  const tags = tagsAmong(100_000);
  const question: RequestBuilder = (index) => {
    const [endpoint, offers] = [endpointAt(index), [offerAt(index)]];
    return [
      "/v1/advice",
      JSON.stringify({ endpoint, offers, agentId: "agent-1", holdId: `tagged-${index}`, tags: tags() }),
    ];
  };
  await setBudget(url, "tags/task/*", { perDayUsd: AMPLE_USD });
  const [asked] = await Promise.all([
    timedTurns(url, ASKS_A_SECOND, asking(question)),
    sendEvents(url, { batch: 100, next: purchasesFor(LOADED_SECONDS, tags), rate }),
  ]);
  return tailOf("the same with tags, under a `*` budget", asked);
}

export async function* answers(): AsyncGenerator<ReportRow> {
  yield* await withNewTollbook(async (server) => {
    const rate = await halfOfPeak(server);
    return [
      await againstBareRoute(server, "advice", advice),
      await againstBareRoute(server, "insight", insight),
      ...(await underIngest(server.url, server.url, rate)),
      ...(build.isBaseline ? [] : [await bareRouteBesideIngest(server, rate), await underTaggedIngest(server, rate)]),
    ];
  });
}

/** Scaled out, with one collector for events and another for advice. */
export async function* answersOfOwnCollector(): AsyncGenerator<ReportRow> {
  const deployment = await openDeployment("scaled-out", build.command);
  try {
    const [ingesting, advising] = [await deployment.start(), await deployment.addCollector()];
    const rows = await underIngest(ingesting.url, advising.url, await halfOfPeak(ingesting));
    yield* rows.map((row) => ({ ...row, what: `on a collector of its own: ${row.what}` }));
  } finally {
    await deployment.close();
  }
}
