import { EVENT_TYPES } from "../../schemas/api/api-types.ts";
import { canonicalJson } from "../../schemas/basics/json.ts";
import { MANY_ENDPOINTS, memoise } from "../../schemas/basics/memoise.ts";
import { normaliseEndpoint } from "../../schemas/endpoints/endpoint.ts";
import type { Side, StoredEvent } from "../../schemas/payments/stored-event.ts";

const LIFECYCLE = new Map(EVENT_TYPES.map((type, rank) => [type, rank]));

const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

function inOrder(a: StoredEvent, b: StoredEvent): number {
  return (
    a.timestamp - b.timestamp ||
    (LIFECYCLE.get(a.eventType) ?? 0) - (LIFECYCLE.get(b.eventType) ?? 0) ||
    compareText(a.eventId, b.eventId)
  );
}

/** Which of two events with one id stands. A public key cannot displace another key's event by reusing its id. */
function displaces(event: StoredEvent, kept: StoredEvent): boolean {
  if (event === kept) return false;
  if (event.trusted !== kept.trusted) return kept.trusted === false;
  return (inOrder(event, kept) || compareText(canonicalJson(event), canonicalJson(kept))) < 0;
}

/** Each event once, in time order and then in lifecycle order: the same list for any order and any repeats. */
export function distinctInOrder(events: readonly StoredEvent[]): StoredEvent[] {
  if (events.length < 2) return events.slice();
  const byId = new Map<string, StoredEvent>();
  for (const event of events) {
    const kept = byId.get(event.eventId);
    if (!kept || displaces(event, kept)) byId.set(event.eventId, event);
  }
  return (byId.size === events.length ? events.slice() : [...byId.values()]).sort(inOrder);
}

/** Whose report an event is. A facilitator and the chain are on neither side. */
export function sideOf(event: Pick<StoredEvent, "source" | "metadata">): Side | null {
  if (event.source === "client") return "buyer";
  if (event.source === "server") return "seller";
  if (event.source === "proxy") return event.metadata.side === "buyer" ? "buyer" : "seller";
  return null;
}

export const isFromBuyer = (event: StoredEvent): boolean => sideOf(event) === "buyer";

const normalised = memoise(normaliseEndpoint, MANY_ENDPOINTS);
const endpointIn = (value: unknown): string | null => (typeof value === "string" && normalised(value)) || null;

/** The normalised endpoint that an event names. */
export function endpointOf(event: Pick<StoredEvent, "metadata">): string | null {
  return endpointIn(event.metadata.endpoint) ?? endpointIn(event.metadata.url);
}

/** The same events with the buyer's first, as its word counts first. */
export function buyerFirst(events: StoredEvent[]): StoredEvent[] {
  if (events.every(isFromBuyer)) return events;
  return events.filter(isFromBuyer).concat(events.filter((event) => !isFromBuyer(event)));
}

/** What the first event that has an answer says. */
export function firstOf<T>(events: readonly StoredEvent[], read: (event: StoredEvent) => T | null): T | null {
  for (const event of events) {
    const value = read(event);
    if (value !== null) return value;
  }
  return null;
}
