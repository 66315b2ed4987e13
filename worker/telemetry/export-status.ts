// Decides whether a payment is finished, and which worker exports it. Every worker reads the same history and finds the
// same batch after which the payment was first finished. Only the worker that folded that batch exports it, so no
// record of past exports is needed to avoid duplicates.

import { challengesNear, distinctInOrder, eventsOfPayment, fold, indexTraces } from "../../rules/index.ts";
import { SELLER_UNREACHABLE } from "../../schemas/api/api-types.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import { entryAt, outcomeAt, type PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import { reportedId } from "../../schemas/payments/payment-id.ts";
import { isChallenge, type StoredEvent } from "../../schemas/payments/stored-event.ts";
import { type Connection, type EventArrival, KEY_LIMITS, readEventHistories } from "../../store/index.ts";

/** A payment as it is exported: never pending, with its trusted events and challenges in time order. */
export interface FinishedPayment {
  project: string;
  entry: PaymentEntry;
  events: StoredEvent[];
}

export interface PaymentHistory {
  own: EventArrival[];
  challenges: StoredEvent[];
}

export type ExportStatus =
  | { is: "finished"; entry: PaymentEntry; events: StoredEvent[] }
  | { is: "pending"; sentAt: number }
  /** It was finished by a batch that is not among the given ones, or is nothing to export. */
  | { is: "not ours" };

/** Replaying a batch costs one fold, so a payment that is still pending after this many is treated as finished. */
const MAX_REPLAYED_BATCHES = 32;

/** A seller that was unreachable is no payment, but has its place in the trace of a purchase. */
export const isExportable = (entry: PaymentEntry | null): entry is PaymentEntry =>
  entry?.trusted === true &&
  !entry.memory &&
  (!entry.hidden || (entry.purchaseId !== null && entry.reason === SELLER_UNREACHABLE));

const eventsIn = (arrivals: EventArrival[]): StoredEvent[] => arrivals.flatMap(({ events }) => events);

/** Reads the histories of some payments of one project. Each payment is given with the trace ids known for it. */
export async function readPaymentHistories(
  connection: Connection,
  project: string,
  payments: { id: string; traceIds: string[] }[],
): Promise<(id: string) => PaymentHistory> {
  const keys = new Set(
    payments.flatMap(({ id, traceIds }) => [reportedId(id), ...traceIds.slice(0, KEY_LIMITS.traces)]),
  );
  const histories = await readEventHistories(connection, project, keys);
  const ownOf = (id: string): EventArrival[] =>
    (histories.get(reportedId(id)) ?? [])
      .map((each) => ({ ...each, events: each.events.filter((event) => !isChallenge(event)) }))
      .filter(({ events }) => events.length > 0);
  const tracesOf = (own: EventArrival[]): string[] =>
    [...new Set(eventsIn(own).map(({ traceId }) => traceId))].slice(0, KEY_LIMITS.traces);

  // Another worker may have folded the other side's events, which can belong to a trace that was not read above.
  const unreadTraceIds = new Set(
    payments.flatMap(({ id }) => tracesOf(ownOf(id))).filter((traceId) => !keys.has(traceId)),
  );
  for (const [key, history] of await readEventHistories(connection, project, unreadTraceIds))
    histories.set(key, history);
  const traces = indexTraces(eventsIn([...histories.values()].flat()).filter(isChallenge));
  return (id) => {
    const own = ownOf(id);
    return { own, challenges: challengesNear(eventsOfPayment(id, eventsIn(own)), traces) };
  };
}

export function exportStatusOf(
  id: string,
  { own, challenges }: PaymentHistory,
  isOurs: (batch: bigint) => boolean,
  assets: Assets,
  now: number,
): ExportStatus {
  const allEvents = eventsIn(own);
  const entry = fold(id, allEvents, challenges, assets);
  if (!isExportable(entry)) return { is: "not ours" };

  const eventsSoFar: StoredEvent[] = [];
  const finishingBatch = own.find(({ events }, index) => {
    const next = own[index + 1];
    if (!next || index === MAX_REPLAYED_BATCHES) return true;
    for (const event of events) eventsSoFar.push(event);
    const entrySoFar = fold(id, eventsSoFar, challenges, assets);
    return isExportable(entrySoFar) && outcomeAt(entrySoFar, next.storedAt) !== "pending";
  });
  if (!finishingBatch || !isOurs(finishingBatch.batch)) return { is: "not ours" };

  const current = entryAt(entry, now);
  if (current.outcome === "pending") return { is: "pending", sentAt: entry.sentAt };
  return {
    is: "finished",
    entry: current,
    events: distinctInOrder(eventsOfPayment(id, allEvents).concat(challenges)),
  };
}
