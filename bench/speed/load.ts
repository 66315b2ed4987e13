// The loads, and the rates at which a server takes them.
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onEach } from "./connection.ts";
import type { Server } from "./servers.ts";
import { bodyOf, ENDPOINTS, endpointAt, offerAt, purchase } from "./traffic.ts";

interface Stream {
  batch: number;
  /** The events of one more payment, or nothing at the end. */
  next(): string[] | undefined;
  /** Events a second; without it, as fast as they are taken. */
  rate?: number;
}

export interface Sent {
  events: number;
  payments: number;
}

/** Each connection is one sender, who cuts its events into batches wherever a payment may stand. */
export async function sendEvents(url: string, { batch, next, rate }: Stream): Promise<Sent> {
  const sent = { events: 0, payments: 0 };
  const startedAt = performance.now();
  await onEach(url, async (connection) => {
    const waiting: string[] = [];
    for (;;) {
      while (waiting.length < batch) {
        const events = next();
        if (!events) break;
        waiting.push(...events);
        sent.payments++;
      }
      const events = waiting.splice(0, batch);
      if (events.length === 0) return;
      const due = rate ? startedAt + (1000 * sent.events) / rate : 0;
      sent.events += events.length;
      if (due > performance.now()) await sleep(due - performance.now());
      await expect(202, connection, "/v1/events", bodyOf(events));
    }
  });
  return sent;
}

export function purchasesFor(seconds: number): Stream["next"] {
  const end = Date.now() + 1000 * seconds;
  return () => (Date.now() < end ? purchase({ at: Date.now() }) : undefined);
}

/** Asking the books takes time of its own, so it waits first for the backlog to be gone. */
export async function untilFolded({ url }: Server): Promise<void> {
  while (!/^tollbook_queue_depth\S* 0$/m.test(await (await fetch(`${url}/metrics`)).text())) await sleep(10);
}

export async function expectPayments(server: Server, count: number, since = 0): Promise<void> {
  const { live } = await server.get(`/v1/summary?from=${new Date(since).toISOString()}`);
  if (live.payments !== count || live.outcomes.pending > 0) {
    throw new Error(`${count} whole payments were sent, and the books hold ${JSON.stringify(live)}`);
  }
}

/** Events a second. For Tollbook the clock runs until the last payment can be queried, and the books are checked. */
export async function ingestRate(to: Server | string, batch: number, seconds: number): Promise<number> {
  const startedAt = Date.now();
  const sent = await sendEvents(typeof to === "string" ? to : to.url, { batch, next: purchasesFor(seconds) });
  if (typeof to !== "string") await untilFolded(to);
  const rate = (1000 * sent.events) / (Date.now() - startedAt);
  if (typeof to !== "string") await expectPayments(to, sent.payments, startedAt);
  return rate;
}

export type Question = (index: number) => [path: string, body?: string];

const ADVICE = Array.from({ length: ENDPOINTS }, (_, index) =>
  JSON.stringify({
    endpoint: endpointAt(index),
    offers: [offerAt(index)],
    agentId: "agent-1",
    holdId: `hold-${index}`,
  }),
);
const INSIGHTS = ADVICE.map((_, index) => `/v1/insights?endpoint=${encodeURIComponent(endpointAt(index))}`);
export const advice: Question = (index) => ["/v1/advice", ADVICE[index % ENDPOINTS]];
export const insight: Question = (index) => [INSIGHTS[index % ENDPOINTS] as string];

/** Requests a second, going round all the endpoints. */
export async function answerRate(url: string, question: Question, seconds: number): Promise<number> {
  const startedAt = Date.now();
  let asked = 0;
  await onEach(url, async (connection) => {
    while (Date.now() < startedAt + 1000 * seconds) await expect(200, connection, ...question(asked++));
  });
  return (1000 * asked) / (Date.now() - startedAt);
}
