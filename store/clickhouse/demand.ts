// Tells background jobs when requests are keeping the embedded store busy.
import { SECOND } from "../../schemas/basics/time-units.ts";
import type { Connection, Scheduler } from "./connection.ts";

/** A page asks several things in a row, so demand outlasts a query by a multiple of its time. A quick one hardly counts. */
const LINGER = { factor: 3, maxMs: SECOND };

export interface Demand {
  /** The same connection, whose reads count as demand. */
  watch(connection: Connection): Connection;
  isHigh(): boolean;
}

export function watchDemand(clock: () => number = () => performance.now()): Demand {
  let running = 0;
  let highUntil = Number.NEGATIVE_INFINITY;

  const counted: Scheduler = async (work) => {
    const startedAt = clock();
    running++;
    try {
      return await work();
    } finally {
      running--;
      const now = clock();
      highUntil = Math.max(highUntil, now + Math.min(LINGER.factor * (now - startedAt), LINGER.maxMs));
    }
  };

  return {
    watch: (connection) => ({
      ...connection,
      rows: (query) => counted(() => connection.rows(query)),
      lines: (query) => counted(() => connection.lines(query)),
    }),
    isHigh: () => running > 0 || clock() < highUntil,
  };
}
