// One payment, folded afresh. That costs less than finding its row, and shows exactly what its events say.

import {
  challengeFilterFor,
  challengesNear,
  distinctInOrder,
  eventsOfPayment,
  fold,
  indexTraces,
} from "../../rules/index.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import { reportedId } from "../../schemas/payments/payment-id.ts";
import { isChallenge, type StoredEvent } from "../../schemas/payments/stored-event.ts";
import { KEY_LIMITS, readEventsOf, type StoredKey } from "../../store/index.ts";
import type { RouteDependencies } from "../dependencies.ts";
import { notFound } from "../errors.ts";

export interface ReadPayment {
  entry: PaymentEntry;
  /** Its own events and its challenges, in time order. */
  events: StoredEvent[];
  /** Those of the accepted events that the store does not have. */
  queued: StoredEvent[];
  /** The payment as it will be once this further event is stored. */
  withEvent(event: StoredEvent): PaymentEntry;
}

export async function readPayment(
  { database, assets }: Pick<RouteDependencies, "database" | "assets">,
  caller: StoredKey,
  id: string,
  /** Events that count although the store may not have them yet. */
  accepted: StoredEvent[] = [],
): Promise<ReadPayment> {
  const read = (ids: string[]): Promise<StoredEvent[]> => readEventsOf(database.query, caller.project, new Set(ids));
  const stored = (await read([reportedId(id)])).filter((event) => !isChallenge(event));
  const queued = accepted.filter(({ eventId }) => !stored.some((event) => event.eventId === eventId));
  const underKey = [...stored, ...queued];
  const own = eventsOfPayment(id, underKey);
  const traceIds = [...new Set(own.map((event) => event.traceId))].slice(0, KEY_LIMITS.traces);
  const sellerTraceIds = new Set(
    own.flatMap(({ metadata: { sellerTraceId } }) => (typeof sellerTraceId === "string" ? sellerTraceId : [])),
  );
  const challenges = (await read([...traceIds, ...[...sellerTraceIds].slice(0, KEY_LIMITS.traces)])).filter(
    isChallenge,
  );
  const answered = challengesNear(own, indexTraces(challenges));
  const entry = fold(id, underKey, answered, assets);
  if (!entry || entry.memory || entry.hidden || (caller.agentId !== null && entry.agentId !== caller.agentId)) {
    throw notFound("this project has no payment with that id");
  }
  const issued = challenges
    .filter((event) => event.eventType === "402_ISSUED" && sellerTraceIds.has(event.traceId))
    .filter(challengeFilterFor(own))
    .filter((event) => !entry.trusted || event.trusted !== false);
  return {
    entry,
    queued,
    events: distinctInOrder([...own, ...answered, ...issued]),
    withEvent: (event) => fold(id, [...underKey, event], answered, assets) ?? entry,
  };
}
