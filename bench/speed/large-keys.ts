// One payment, or one trace, with thousands of events: the cost must grow no faster than the events do.
import { setTimeout as sleep } from "node:timers/promises";
import type { LifecycleEvent } from "../../schemas/api/api-types.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { CENT, eventsOf, newId, pastPayment } from "../../test/harness/past-payments.ts";
import { KEY } from "./connection.ts";
import { formatInteger, formatSignificant, median, type ReportRow } from "./report.ts";
import { type Server, withTempFolder, withTollbook } from "./servers.ts";

const SMALL = 1000;
const LARGE = 10_000;
const EVENTS_PER_REQUEST = 500;
const FURTHER_STEPS = 9;
/** Longer than the spacing between folds, so that no step waits for the one before. */
const PAUSE_MS = 250;

/** Gives the events of the nth step under one key. */
type Shape = (key: string, step: number) => LifecycleEvent[];

const SHAPES: Record<string, Shape> = {
  "one payment over many days and endpoints": (key, step) => [
    {
      eventId: newId(),
      traceId: `trace-${key}`,
      paymentId: key,
      eventType: "PAYMENT_COMPLETE",
      source: "client",
      timestamp: Date.now() - (step % 9000) * DAY,
      metadata: { ...CENT, endpoint: `https://api.example.com/story-${step}` },
    },
  ],
  "one reused trace": (key, step) => {
    const payment = pastPayment({ endpoint: "https://api.example.com/data", at: Date.now() - DAY + step * 1000 });
    return eventsOf([payment]).map((event) => ({ ...event, traceId: key }));
  },
};

/** Milliseconds from the first request until all the events are in the books. */
async function timeToFold({ url }: Server, events: LifecycleEvent[]): Promise<number> {
  const headers = { authorization: `Bearer ${KEY}` };
  const startedAt = performance.now();
  for (let at = 0; at < events.length; at += EVENTS_PER_REQUEST) {
    const body = JSON.stringify(events.slice(at, at + EVENTS_PER_REQUEST));
    const response = await fetch(`${url}/v1/events`, { method: "POST", headers, body });
    if (response.status !== 202) throw new Error(`ingest answered ${response.status}: ${await response.text()}`);
  }
  const isFolded = async (): Promise<boolean> =>
    /^tollbook_queue_depth 0$/m.test(await (await fetch(`${url}/metrics`, { headers })).text());
  while (!(await isFolded())) await sleep(5);
  return performance.now() - startedAt;
}

type Timings = Record<"all" | "oneMore" | "afterRestart", number>;

function measure(shape: Shape, size: number): Promise<Timings> {
  const key = newId();
  let step = 0;
  const next = (): LifecycleEvent[] => shape(key, step++);
  return withTempFolder(async (folder) => {
    const warm = await withTollbook(folder, async (server) => {
      const events: LifecycleEvent[] = [];
      while (events.length < size) events.push(...next());
      const all = await timeToFold(server, events);
      const further: number[] = [];
      while (further.length < FURTHER_STEPS) {
        await sleep(PAUSE_MS);
        further.push(await timeToFold(server, next()));
      }
      return { all, oneMore: median(further) };
    });
    return { ...warm, afterRestart: await withTollbook(folder, (server) => timeToFold(server, next())) };
  });
}

export async function* largeKeys(): AsyncGenerator<ReportRow> {
  for (const [name, shape] of Object.entries(SHAPES)) {
    const small = await measure(shape, SMALL);
    const large = await measure(shape, LARGE);
    const line = (what: string, timing: keyof Timings, most: number): ReportRow => ({
      what: `${name}: ${what}`,
      measured: `${formatSignificant(large[timing])} ms at ${formatInteger(LARGE)} events`,
      baseline: `${formatSignificant(small[timing])} ms at ${formatInteger(SMALL)}`,
      figure: large[timing] / small[timing],
      goal: { most, unit: "×" },
    });
    yield line("all its events", "all", LARGE / SMALL);
    yield line("one more", "oneMore", 3);
    yield line("one more after a restart", "afterRestart", LARGE / SMALL);
  }
}
