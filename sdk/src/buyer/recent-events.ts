// Keeps the latest final events to send along with questions, since the server may not have processed them yet.

import { type LifecycleEvent, SELLER_UNREACHABLE } from "../../../schemas/api/api-types.ts";
import { setBounded } from "../bounded-map.ts";

export interface RecentEvents {
  remember(endpoint: string, event: LifecycleEvent): void;
  /** Events carry only the keyed form of a request's hash, which advice gives in answer to the plain one. */
  noteKeyedHash(plain: string, keyed: string | undefined): void;
  /** The endpoint's payments if any of them failed, and those for this very request. */
  forAdvice(endpoint: string, plainHash?: string | null): LifecycleEvent[] | undefined;
  /** Deliveries are among them, because they carry the price. */
  forChoice(endpoint: string): LifecycleEvent[];
}

const MAX_EVENTS = 8;
const MAX_EVENTS_FOR_CHOICE = 4;
/** A failure is told for long, so that it counts even while events cannot be delivered. */
const FAILURE_WINDOW_MS = 600_000;
/** By this age, an event is normally in the books. */
const UNBOOKED_MS = 10_000;

const paymentKeyOf = (event: LifecycleEvent): string => event.paymentId ?? event.traceId;
const isPayment = (event: LifecycleEvent): boolean => event.metadata?.reason !== SELLER_UNREACHABLE;

export function createRecentEvents(): RecentEvents {
  type Lists = Map<string, LifecycleEvent[]>;
  const byEndpoint: Lists = new Map();
  const byRequest: Lists = new Map();
  const keyedHashes = new Map<string, string | undefined>();

  const younger = (lists: Lists, key: string | undefined, ms: number): LifecycleEvent[] =>
    (lists.get(key as string) ?? []).filter((event) => event.timestamp > Date.now() - ms);

  function add(lists: Lists, key: string, event: LifecycleEvent): void {
    // A report replaces the delivery that it takes back, and any event replaces an outage, so that neither crowds other
    // payments out of the short list.
    const replaces = event.metadata?.delivered === false;
    const others = (lists.get(key) ?? []).filter(
      (other) => isPayment(other) && (!replaces || paymentKeyOf(other) !== paymentKeyOf(event)),
    );
    setBounded(lists, key, [...others, event].slice(-MAX_EVENTS));
  }

  return {
    remember(endpoint, event) {
      add(byEndpoint, endpoint, event);
      if (event.metadata?.requestHash) add(byRequest, `${event.metadata.requestHash}`, event);
    },
    noteKeyedHash: (plain, keyed) => setBounded(keyedHashes, plain, keyed),
    forAdvice(endpoint, plainHash) {
      // Advice follows a challenge, which has ended any outage.
      const payments = younger(byEndpoint, endpoint, FAILURE_WINDOW_MS).filter(isPayment);
      const events = new Set([
        ...younger(byRequest, keyedHashes.get(plainHash as string), UNBOOKED_MS),
        ...(payments.some((event) => event.eventType === "PAYMENT_ERROR") ? payments : []),
      ]);
      return events.size ? [...events] : undefined;
    },
    forChoice: (endpoint) => younger(byEndpoint, endpoint, UNBOOKED_MS).slice(-MAX_EVENTS_FOR_CHOICE),
  };
}
