import { indexTrace, type Trace } from "../../rules/index.ts";
import { keyOf, type StoredEvent } from "../../schemas/payments/stored-event.ts";
import { type PackedEvents, unpackEvents } from "../../store/index.ts";

/** Packs by the ref of their key. Those of one batch lie together. */
export type EventsByKey = Map<number, { batch: bigint; pack: PackedEvents }[]>;

/** The events under one key: a payment's own, a trace's challenges, or both where a trace is the payment. */
export interface PaymentEvents {
  project: string;
  key: string;
  own: StoredEvent[];
  challenges: StoredEvent[];
  /** How many batches they came in. A batch is seen whole or not at all, so more batches means more knowledge. */
  batches: number;
  lastBatch: bigint;
  /** The times of the earliest and the latest event. */
  from: number;
  to: number;
  trace?: Trace;
}

/** Returns one key's events, or several keys' if their refs collide. */
export type Unpack = (ref: number) => PaymentEvents[];

/** A key with more events than this is unpacked only once: many payments, or many folds, may ask for it. */
const FEW_EVENTS = 16;

/** The events of large keys' packs, for as long as a cache holds the packs. */
const unpacked = new WeakMap<PackedEvents, StoredEvent[]>();

export function indexedTraceOf(keyEvents: PaymentEvents): Trace {
  keyEvents.trace ??= indexTrace(keyEvents.challenges);
  return keyEvents.trace;
}

/** Unpacks on demand and keeps little, so that most events are objects only for the moment of their fold. */
export function createUnpacker(eventsByKey: EventsByKey): Unpack {
  const large = new Map<number, PaymentEvents[]>();
  return (ref) => {
    const known = large.get(ref);
    if (known) return known;
    const packs = eventsByKey.get(ref) ?? [];
    const isLarge = packs.reduce((sum, { pack }) => sum + pack.count, 0) > FEW_EVENTS;
    const groups: PaymentEvents[] = [];
    for (const { batch, pack } of packs) {
      const { project } = pack;
      const events = (isLarge && unpacked.get(pack)) || unpackEvents(pack);
      if (isLarge) unpacked.set(pack, events);
      const key = keyOf(events[0] as StoredEvent);
      let keyEvents = groups.find((each) => each.key === key && each.project === project);
      if (!keyEvents) {
        keyEvents = { project, key, own: [], challenges: [], batches: 1, lastBatch: batch, from: Infinity, to: 0 };
        groups.push(keyEvents);
      } else if (keyEvents.lastBatch !== batch) {
        keyEvents.batches++;
        keyEvents.lastBatch = batch;
      }
      for (const event of events) {
        (pack.challenges ? keyEvents.challenges : keyEvents.own).push(event);
        keyEvents.from = Math.min(keyEvents.from, event.timestamp);
        keyEvents.to = Math.max(keyEvents.to, event.timestamp);
      }
    }
    if (isLarge) large.set(ref, groups);
    return groups;
  };
}
