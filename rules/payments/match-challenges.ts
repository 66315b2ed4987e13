// Which of a trace's challenges belong to a payment. A sender may reuse one trace for thousands of payments, so each
// payment finds the challenges around its own time by binary search.

import { HOUR } from "../../schemas/basics/time-units.ts";
import { PENDING_MS } from "../../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { distinctInOrder, endpointOf, firstOf } from "./events.ts";
import { agentOf, boundAgentOf, challengeFilterFor } from "./ownership.ts";

/** How many challenges a payment looks at on each side of its own time. A trace with more counts as reused. */
const NEARBY = 16;
/** In a reused trace, a challenge that is further from a payment than this belongs to another payment. */
const REUSED_TRACE_WINDOW_MS = HOUR;

/** One trace's challenges in time order. Each kind of sender has its own list, so none can crowd out another's. */
export type Trace = ReadonlyMap<string, StoredEvent[]>;
export type TraceLookup = (traceId: string) => Trace | undefined;

const PUBLIC_KEYS = "public";
const PROJECT_KEYS = "project";
const agentKey = (agent: string): string => `agent ${agent}`;

function senderOf(event: StoredEvent): string {
  if (event.trusted === false) return PUBLIC_KEYS;
  const agent = boundAgentOf(event);
  return agent === null ? PROJECT_KEYS : agentKey(agent);
}

function groupBy(events: StoredEvent[], keyOf: (event: StoredEvent) => string): Map<string, StoredEvent[]> {
  const groups = new Map<string, StoredEvent[]>();
  for (const event of events) {
    const key = keyOf(event);
    const group = groups.get(key);
    if (group) group.push(event);
    else groups.set(key, [event]);
  }
  return groups;
}

export function indexTrace(challenges: StoredEvent[]): Trace {
  const bySender = groupBy(challenges, senderOf);
  for (const [sender, events] of bySender) bySender.set(sender, distinctInOrder(events));
  return bySender;
}

/** Indexes the challenges of any number of traces. */
export function indexTraces(challenges: StoredEvent[]): TraceLookup {
  const traces = new Map<string, Trace>();
  for (const [traceId, events] of groupBy(challenges, (event) => event.traceId))
    traces.set(traceId, indexTrace(events));
  return (traceId) => traces.get(traceId);
}

function around(sorted: StoredEvent[], time: number): StoredEvent[] {
  if (sorted.length <= NEARBY) return sorted;
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as StoredEvent).timestamp <= time) low = middle + 1;
    else high = middle;
  }
  return sorted
    .slice(Math.max(low - NEARBY, 0), low + NEARBY)
    .filter(({ timestamp }) => Math.abs(timestamp - time) <= REUSED_TRACE_WINDOW_MS);
}

/** The challenges that a payment may have answered, in time order. `events` are its own, in time order. */
export function challengesNear(events: StoredEvent[], traces: TraceLookup): StoredEvent[] {
  const agent = firstOf(events, boundAgentOf) ?? firstOf(events, agentOf);
  const senders = [PROJECT_KEYS];
  if (agent !== null) senders.push(agentKey(agent));
  if (events[0]?.trusted === false) senders.push(PUBLIC_KEYS);

  const found: StoredEvent[] = [];
  const visited = new Set<string>();
  for (const { traceId, timestamp } of events) {
    if (visited.has(traceId)) continue;
    visited.add(traceId);
    const trace = traces(traceId);
    for (const sender of senders) found.push(...around(trace?.get(sender) ?? [], timestamp));
  }
  return distinctInOrder(found.filter(challengeFilterFor(events)));
}

/** The likeliest to be the payment's own first: at its endpoint, then the latest before it, then the soonest after. */
export function byLikelihood(challenges: StoredEvent[], events: StoredEvent[]): StoredEvent[] {
  if (challenges.length < 2) return challenges;
  const time = events[0]?.timestamp ?? 0;
  const before = challenges.filter(({ timestamp }) => timestamp <= time).reverse();
  const byTime = before.concat(challenges.slice(before.length));
  const endpoint = firstOf(events, endpointOf);
  const isElsewhere = (challenge: StoredEvent): boolean =>
    endpoint !== null && (endpointOf(challenge) ?? endpoint) !== endpoint;
  return byTime.filter((challenge) => !isElsewhere(challenge)).concat(byTime.filter(isElsewhere));
}

/** A payment starts with the challenge that each side saw for it, if that came shortly before its first own event. */
export function startOf(first: StoredEvent, likeliestFirst: StoredEvent[]): number {
  let startedAt = first.timestamp;
  for (const eventType of ["402_ISSUED", "402_RECEIVED"]) {
    const time = likeliestFirst.find((challenge) => challenge.eventType === eventType)?.timestamp;
    if (time !== undefined && first.timestamp - time <= PENDING_MS) startedAt = Math.min(startedAt, time);
  }
  return startedAt;
}
