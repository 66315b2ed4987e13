// A seeded, simulated month of payments to fill the dashboard. No money moved: every host is under example.com, and
// every event has `simulated: true` in its metadata.
import { setTimeout as sleep } from "node:timers/promises";
import type { LifecycleEvent } from "../../schemas/api-types.ts";
import { SECOND } from "../../schemas/time-units.ts";
import { type Call, simulateCalls } from "./history/calls.ts";
import { eventsOf } from "./history/events.ts";
import { AGENTS } from "./history/participants.ts";
import { createRandom } from "./history/random.ts";

const CALLS_PER_REQUEST = 600;
const PATIENCE_MS = 60_000;

const POLICIES = [
  { effect: "block", host: "*.tracker.example.com", note: "It sells our queries on" },
  { effect: "block", agentId: "crawler", network: "polygon", note: "Its wallet there is empty" },
];

export interface History {
  /** Declined ones included. */
  payments: number;
  events: number;
}

/** The same calls and events whenever it is asked, each as long before `now` as at any other time. */
export function simulateHistory(now: number): (Call & { events: LifecycleEvent[] })[] {
  // Authorizations expire on whole seconds, so a fraction of one could decide whether an expiry has passed.
  const wholeSecond = Math.floor(now / SECOND) * SECOND;
  const dice = createRandom("events");
  const calls = simulateCalls(wholeSecond, createRandom("calls"));
  return calls.map((call) => ({ ...call, events: eventsOf(call, wholeSecond, dice) }));
}

/**
 * Sends the four weeks up to `now`, makes the agents' budgets, policies and keys, and resolves once queries show the last payment.
 * `key` must be an admin's. Most of it counts as live money, so keep it out of a project with real books.
 */
export async function sendHistory(url: string, key: string, now: number = Date.now()): Promise<History> {
  const deadline = Date.now() + PATIENCE_MS;

  /** Asks again while the status is one of `notYet`. */
  async function request(method: string, path: string, body?: object, notYet = [429, 503]): Promise<unknown> {
    const headers = { authorization: `Bearer ${key}`, ...(body && { "content-type": "application/json" }) };
    for (;;) {
      const response = await fetch(url + path, { method, headers, body: body && JSON.stringify(body) });
      const text = await response.text();
      if (response.ok) return JSON.parse(text);
      if (!notYet.includes(response.status) || Date.now() > deadline) {
        throw new Error(`${method} ${path} answered ${response.status}: ${text}`);
      }
      await sleep(1000 * Number(response.headers.get("retry-after")) || 50);
    }
  }

  const calls = simulateHistory(now);
  const lastIds: string[] = [];
  let sent = 0;
  for (let start = 0; start < calls.length; start += CALLS_PER_REQUEST) {
    const batch = calls.slice(start, start + CALLS_PER_REQUEST);
    const events = batch.flatMap((call) => call.events);
    // Only an import may carry the chain's word.
    const { rejected } = (await request("POST", "/v1/events?import=true", { events })) as { rejected: unknown[] };
    if (rejected.length > 0) throw new Error(`The history had events rejected: ${JSON.stringify(rejected[0])}`);
    sent += events.length;
    const lastId = events.findLast(({ paymentId }) => paymentId)?.paymentId;
    if (lastId) lastIds.push(lastId);
  }

  for (const { agentId, budget } of AGENTS) if (budget) await request("PUT", `/v1/budgets/${agentId}`, budget);
  for (const policy of POLICIES) await request("POST", "/v1/policies", policy);
  for (const { agentId } of AGENTS)
    await request("POST", "/v1/keys", { role: "agent", agentId, name: `The ${agentId}'s key` });
  // Several workers may fold the requests in any order.
  for (const id of lastIds) await request("GET", `/v1/payments/${id}`, undefined, [404, 429, 503]);
  return { payments: calls.filter(({ fate }) => fate !== "left").length, events: sent };
}
