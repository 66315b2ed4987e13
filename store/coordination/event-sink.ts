import { setTimeout as sleep } from "node:timers/promises";
import { type PackedEvents, packsIn, type Shipment, weighPacks } from "../events/packed-events.ts";

/** There is no room for more events just now. */
export class OverloadedError extends Error {}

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
  accept(shipment: Shipment): Promise<void>;
  backlog(): Promise<Backlog>;
}

/** With this many events waiting to be stored, senders are told to come back. */
const MAX_WAITING = 60_000;

export function withBackpressure(store: (packs: PackedEvents[]) => Promise<unknown>): EventSink["accept"] {
  let waiting = 0;
  return async (shipment) => {
    if (waiting > MAX_WAITING) throw new OverloadedError("more events are waiting than can be stored in time");
    const packs = packsIn(shipment);
    const count = weighPacks(packs);
    waiting += count;
    try {
      await store(packs);
    } finally {
      waiting -= count;
    }
  };
}

/** Waits until what has been acknowledged so far is in the books. Returns whether that happened in time. */
export async function catchesUp(eventSink: Pick<EventSink, "backlog">, withinMs: number): Promise<boolean> {
  const began = Date.now();
  while (Date.now() - began < withinMs) {
    // While Redis is away the backlog is unknown, and the caller decides whether to go on without it.
    const backlog = await eventSink.backlog().catch(() => undefined);
    if (backlog && (backlog.batches === 0 || (backlog.since ?? 0) > began)) return true;
    await sleep(50);
  }
  return false;
}
