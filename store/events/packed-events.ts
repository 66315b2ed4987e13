// How events lie in the store and in the queue. It is part of the stored format.

import type { JsonObject } from "../../schemas/basics/json.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { isChallenge, keyOf, type StoredEvent } from "../../schemas/payments/stored-event.ts";
import { refOf } from "./refs.ts";

/**
 * Events of one request that share their key, trace and day. They stay text until they are folded: as objects, those
 * that wait would keep the garbage collector busy.
 */
export interface PackedEvents {
  project: string;
  keyRef: number;
  traceRef: number;
  day: number;
  /** They are all challenges; else none is. */
  challenges: boolean;
  count: number;
  /** JSON: the trace's id, then a `Packed` for each event. */
  body: string;
}

/** `paymentId` is `0` where it is the first event's, and `flags` sums those below. */
type Packed = [
  eventId: string,
  paymentId: string | null | 0,
  eventType: StoredEvent["eventType"],
  source: StoredEvent["source"],
  timestamp: number,
  flags: number,
  metadata: JsonObject,
  claimedAt?: number,
];
const UNTRUSTED = 1;
/** The metadata is the first event's with these members laid over it, so a payment's terms are stored once. */
const CHANGES = 2;

const MAX_EVENTS = 64;
const dayOf = (event: StoredEvent): number => Math.floor(event.timestamp / DAY);

/** `undefined` where `metadata` lacks a member of `first`. */
function changesFrom(first: JsonObject, size: number, metadata: JsonObject): JsonObject | undefined {
  const changes: JsonObject = {};
  let found = 0;
  for (const name in metadata) {
    // Names such as `__proto__` and `constructor` do not behave as plain members.
    if (name in Object.prototype) return undefined;
    const [before, value] = [first[name], metadata[name]];
    if (before !== undefined && value !== undefined) found++;
    if (before !== value) changes[name] = value;
  }
  return found === size ? changes : undefined;
}

function pack(project: string, events: [StoredEvent, ...StoredEvent[]]): PackedEvents {
  const [first] = events;
  const size = events.length > 1 ? Object.keys(first.metadata).length : 0;
  const body: (string | Packed)[] = [first.traceId];
  for (const event of events) {
    const { eventId, paymentId, eventType, source, timestamp, metadata, trusted, claimedAt } = event;
    const isFirst = body.length === 1;
    const changes = isFirst ? undefined : changesFrom(first.metadata, size, metadata);
    const flags = (trusted === false ? UNTRUSTED : 0) | (changes ? CHANGES : 0);
    const payment = !isFirst && paymentId === first.paymentId ? 0 : (paymentId ?? null);
    const packed: Packed = [eventId, payment, eventType, source, timestamp, flags, changes ?? metadata];
    if (claimedAt !== undefined) packed.push(claimedAt);
    body.push(packed);
  }
  const [key, traceRef] = [keyOf(first), refOf(project, first.traceId)];
  return {
    project,
    keyRef: key === first.traceId ? traceRef : refOf(project, key),
    traceRef,
    day: dayOf(first),
    challenges: isChallenge(first),
    count: events.length,
    body: JSON.stringify(body),
  };
}

const canSharePack = (a: StoredEvent, b: StoredEvent): boolean =>
  a.traceId === b.traceId && isChallenge(a) === isChallenge(b) && dayOf(a) === dayOf(b);

export function packEvents(project: string, events: StoredEvent[]): PackedEvents[] {
  const groups: [StoredEvent, ...StoredEvent[]][] = [];
  const open = new Map<string, (typeof groups)[number]>();
  for (const event of events) {
    const key = keyOf(event);
    const group = open.get(key);
    if (group && group.length < MAX_EVENTS && canSharePack(group[0], event)) group.push(event);
    else {
      const fresh: [StoredEvent] = [event];
      groups.push(fresh);
      open.set(key, fresh);
    }
  }
  return groups.map((group) => pack(project, group));
}

/** Events are only ever read, so two may share their metadata. */
function withChanges(first: JsonObject, changes: JsonObject): JsonObject {
  for (const _ in changes) return Object.assign({}, first, changes);
  return first;
}

export function unpackEvents({ body }: Pick<PackedEvents, "body">): StoredEvent[] {
  const [traceId, ...packed]: [string, ...Packed[]] = JSON.parse(body);
  const events: StoredEvent[] = [];
  for (const [eventId, payment, eventType, source, timestamp, flags, members, claimedAt] of packed) {
    const first = events[0];
    const paymentId = payment === 0 ? first?.paymentId : (payment ?? undefined);
    const metadata = first && flags & CHANGES ? withChanges(first.metadata, members) : members;
    const event: StoredEvent = { eventId, traceId, paymentId, eventType, source, timestamp, metadata };
    if (flags & UNTRUSTED) event.trusted = false;
    if (claimedAt !== undefined) event.claimedAt = claimedAt;
    events.push(event);
  }
  return events;
}

export const PACKED_EVENTS_COLUMNS = ["project", "keyRef", "traceRef", "day", "challenges", "count", "body"];

/** Tab-separated, in the order of `PACKED_EVENTS_COLUMNS`. Neither JSON nor a project's name holds a tab or a line break. */
export const serializePackedEvents = ({
  project,
  keyRef,
  traceRef,
  day,
  challenges,
  count,
  body,
}: PackedEvents): string => `${project}\t${keyRef}\t${traceRef}\t${day}\t${Number(challenges)}\t${count}\t${body}`;

export function parsePackedEvents([
  project = "",
  keyRef,
  traceRef,
  day,
  challenges,
  count,
  body = "",
]: string[]): PackedEvents {
  return {
    project,
    keyRef: Number(keyRef),
    traceRef: Number(traceRef),
    day: Number(day),
    challenges: challenges === "1",
    count: Number(count),
    body,
  };
}

/** Packs on their way to the store. One text crosses between threads ten times faster than its packs do as objects. */
export interface Shipment {
  events: number;
  /** A line for each pack. */
  text: string;
}

export const shipmentOf = (packs: PackedEvents[]): Shipment => ({
  events: countPackedEvents(packs),
  text: packs.map(serializePackedEvents).join("\n"),
});
export const packsIn = ({ text }: Shipment): PackedEvents[] =>
  text === "" ? [] : text.split("\n").map((line) => parsePackedEvents(line.split("\t")));

export const countPackedEvents = (packs: PackedEvents[]): number => packs.reduce((sum, { count }) => sum + count, 0);
export const packedTextLength = (packs: PackedEvents[]): number =>
  packs.reduce((sum, { body }) => sum + body.length, 0);

/** What packs count as where work is batched or limited: their events, or for large events their kilobytes. */
export const weighPacks = (packs: PackedEvents[]): number =>
  Math.max(countPackedEvents(packs), Math.ceil(packedTextLength(packs) / 1000));
