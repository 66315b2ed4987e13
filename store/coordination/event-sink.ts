import { countOf, type PackedEvents } from "../events/packed-events.ts";

/** There is no room for more events just now. */
export class Overloaded extends Error {}

/** What was acknowledged and is not yet in the books. */
export interface Backlog {
  batches: number;
  bytes: number;
  /** When the oldest of them came. */
  since: number | null;
  /** Jobs, or without a queue payments, that could not be put in the books. */
  setAside: number;
}

/** Where a collector leaves events: the worker itself, or the queue. */
export interface EventSink {
  /** Resolves once the events would survive a crash. */
  accept(parcels: PackedEvents[]): Promise<void>;
  backlog(): Promise<Backlog>;
}

/** With this many events waiting to be stored, senders are told to come back. */
const MAX_WAITING = 60_000;

export function withRoomFor(store: (parcels: PackedEvents[]) => Promise<unknown>): EventSink["accept"] {
  let waiting = 0;
  return async (parcels) => {
    if (waiting > MAX_WAITING) throw new Overloaded("more events are waiting than can be stored in time");
    const count = countOf(parcels);
    waiting += count;
    try {
      await store(parcels);
    } finally {
      waiting -= count;
    }
  };
}
