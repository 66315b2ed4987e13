// The loads, and the rates at which a server takes them.
import { setTimeout as sleep } from "node:timers/promises";
import { CONNECTIONS, type Connection, expect, onEachConnection, openConnection } from "./connection.ts";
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

export async function timeOf(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

/** Each connection is one sender, who cuts its events into batches wherever a payment may stand. */
export async function sendEvents(url: string, { batch, next, rate }: Stream): Promise<Sent> {
  const sent = { events: 0, payments: 0 };
  const startedAt = performance.now();
  await onEachConnection(url, async (connection) => {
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

export function purchasesFor(seconds: number, tags?: () => object): Stream["next"] {
  const end = Date.now() + 1000 * seconds;
  return () => (Date.now() < end ? purchase({ at: Date.now(), tags: tags?.() }) : undefined);
}

/** Asking the books takes time of its own, so it waits first for the backlog to be gone. */
export async function untilFolded({ url }: Server): Promise<void> {
  while (!/^tollbook_queue_depth\S* 0$/m.test(await (await fetch(`${url}/metrics`)).text())) await sleep(10);
}

export async function expectPayments(server: Server, count: number): Promise<void> {
  const { live } = await server.get("/v1/summary");
  if (live.payments !== count || live.outcomes.pending > 0) {
    throw new Error(`${count} whole payments were sent, and the books hold ${JSON.stringify(live)}`);
  }
}

/** Each connection's bodies, written beforehand: writing them takes as long as parsing them does. */
function prepare(batch: number, events: number, tags?: () => object): Sent & { bodies: Buffer[][] } {
  const at = Date.now();
  const each = Math.ceil(events / 4 / CONNECTIONS);
  const bodies = Array.from({ length: CONNECTIONS }, () => {
    const all = Array.from({ length: each }, (_, index) => purchase({ at: at + index, tags: tags?.() })).flat();
    const starts = Array.from({ length: Math.ceil(all.length / batch) }, (_, index) => index * batch);
    return starts.map((start) => Buffer.from(bodyOf(all.slice(start, start + batch))));
  });
  return { bodies, payments: each * CONNECTIONS, events: 4 * each * CONNECTIONS };
}

/** Events a second, until the last payment can be queried. The books are then checked. */
export async function ingestRate(server: Server, batch: number, events: number, tags?: () => object): Promise<number> {
  const before = (await server.get("/v1/summary")).live.payments;
  const prepared = prepare(batch, events, tags);
  const startedAt = performance.now();
  await onEachConnection(server.url, async (connection, index) => {
    for (const body of prepared.bodies[index] ?? []) await expect(202, connection, "/v1/events", body);
  });
  await untilFolded(server);
  const rate = (1000 * prepared.events) / (performance.now() - startedAt);
  await expectPayments(server, before + prepared.payments);
  return rate;
}

/** The same for a baseline, which does not mind being sent a body again. */
export async function baselineRate(url: string, batch: number, seconds: number): Promise<number> {
  const { bodies } = prepare(batch, 100 * CONNECTIONS * 4);
  const startedAt = performance.now();
  let requests = 0;
  await onEachConnection(url, async (connection, index) => {
    const own = bodies[index] ?? [];
    for (let at = 0; performance.now() < startedAt + 1000 * seconds; at++, requests++) {
      await expect(202, connection, "/v1/events", own[at % own.length]);
    }
  });
  return (1000 * requests * batch) / (performance.now() - startedAt);
}

export type RequestBuilder = (index: number) => [path: string, body?: string];

const ADVICE = Array.from({ length: ENDPOINTS }, (_, index) =>
  JSON.stringify({
    endpoint: endpointAt(index),
    offers: [offerAt(index)],
    agentId: "agent-1",
    holdId: `hold-${index}`,
  }),
);
const INSIGHTS = ADVICE.map((_, index) => `/v1/insights?endpoint=${encodeURIComponent(endpointAt(index))}`);
export const advice: RequestBuilder = (index) => ["/v1/advice", ADVICE[index % ENDPOINTS]];
export const insight: RequestBuilder = (index) => [INSIGHTS[index % ENDPOINTS] as string];

/** Asks about this many endpoints at the same moment, and gives the time of the slowest answer. */
export async function slowestOfBurst(url: string, count: number): Promise<number> {
  const connections: Connection[] = [];
  while (connections.length < count) connections.push(await openConnection(url));
  const startedAt = performance.now();
  await Promise.all(connections.map((connection, index) => expect(200, connection, ...advice(index))));
  const ms = performance.now() - startedAt;
  for (const connection of connections) connection.close();
  return ms;
}

/** Requests a second, going round a thousand endpoints. */
export async function answerRate(url: string, question: RequestBuilder, seconds: number): Promise<number> {
  const startedAt = Date.now();
  let asked = 0;
  await onEachConnection(url, async (connection) => {
    while (Date.now() < startedAt + 1000 * seconds) await expect(200, connection, ...question(asked++ % 1000));
  });
  return (1000 * asked) / (Date.now() - startedAt);
}
