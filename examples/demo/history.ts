// A seeded, simulated month of payments to fill the dashboard. No money moved: every host is under example.com, and
// every event has `simulated: true` in its metadata.
import { setTimeout as sleep } from "node:timers/promises";
import type { LifecycleEvent } from "../../schemas/api/api-types.ts";
import { addMonths, monthOf } from "../../schemas/basics/months.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import { type Call, earlierOrder, LAST_ORDER_TAGS, simulateCalls } from "./history/calls.ts";
import { eventsOf } from "./history/events.ts";
import { AGENTS, DESIGNER, LIMITED_CUSTOMER, SHOPS } from "./history/participants.ts";
import { createRandom } from "./history/random.ts";

const CALLS_PER_REQUEST = 600;
const PATIENCE_MS = 60_000;

const POLICIES = [
  { effect: "block", host: "*.tracker.example.com", note: "It sells our queries on" },
  { effect: "block", agentId: "crawler", network: "polygon", note: "Its wallet there is empty" },
];

const TAG_BUDGETS = {
  [`customer/${LIMITED_CUSTOMER.customer}`]: { perDayUsd: LIMITED_CUSTOMER.perDayUsd },
  "customer/*": { perMonthUsd: "50" },
  "task/*": { perDayUsd: "3" },
};

export interface History {
  /** Declined ones included. */
  payments: number;
  events: number;
  /** The closed month in which a payment was refunded afterwards. */
  refundedMonth: string;
}

/** The months that are over, from that of `since`. There are two of them early in a month. */
export function monthsToClose(since: number, now: number): string[] {
  return [...new Set([monthOf(since), addMonths(monthOf(now), -1)])];
}

/** The same calls and events whenever it is asked. The last is the one that is refunded. */
export function simulateHistory(now: number): (Call & { events: LifecycleEvent[] })[] {
  // Authorizations expire on whole seconds, so a fraction of one could decide whether an expiry has passed.
  const wholeSecond = Math.floor(now / SECOND) * SECOND;
  const dice = createRandom("events");
  const calls = [...simulateCalls(wholeSecond, createRandom("calls")), ...earlierOrder(now)];
  return calls.map((call) => ({ ...call, events: eventsOf(call, wholeSecond, dice) }));
}

/**
 * Sends the four weeks up to `now`, makes budgets, policies and keys, closes the months that are over, and then
 * refunds a payment in one of them.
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
  for (const [tag, budget] of Object.entries(TAG_BUDGETS)) await request("PUT", `/v1/budgets/tags/${tag}`, budget);
  for (const policy of POLICIES) await request("POST", "/v1/policies", policy);
  for (const { agentId } of AGENTS)
    await request("POST", "/v1/keys", { role: "agent", agentId, name: `The ${agentId}'s key` });
  // Several workers may fold the requests in any order.
  for (const id of lastIds) await request("GET", `/v1/payments/${id}`, undefined, [404, 429, 503]);

  const lost = calls.at(-1) as (typeof calls)[number];
  for (const month of monthsToClose(lost.time, now)) await request("POST", "/v1/statements", { month });
  const refund = { type: "refund", usd: lost.shop.price, note: "The seller paid back an image that never came" };
  await request("POST", `/v1/payments/${lastIds.at(-1)}/corrections`, refund);

  // Only a real denial opens the alert that the customer's budget has stopped a call.
  const { endpoint, price } = SHOPS.sketch;
  await request("POST", "/v1/advice", {
    endpoint,
    agentId: DESIGNER.agentId,
    tags: LAST_ORDER_TAGS,
    offers: [{ usd: price }],
  });
  return {
    payments: calls.filter(({ fate }) => fate !== "left").length,
    events: sent,
    refundedMonth: monthOf(lost.time),
  };
}
