import type { Arrival } from "./events.ts";

/** There is no room for more events just now. */
export class Overloaded extends Error {}

/** Where a collector leaves events: the worker itself, or the queue. */
export interface Intake {
  /** Resolves once the events would survive a crash. */
  accept(arrivals: Arrival[]): Promise<void>;
}
