import type { EventSink } from "../../store/index.ts";

/** What a collector has been sent since it started, over all projects. */
export interface IngestCounts {
  accepted: number;
  rejected: number;
  /** Whole requests, by the status of the answer. */
  refused: Record<number, number>;
}

/** The statuses start at zero, since Prometheus sees no rise in a series' first sample. */
const REFUSALS = [400, 401, 403, 413, 415, 429, 500, 503];

/** New counts, and the eventSink that adds to them. */
export function withIngestCounts(eventSink: EventSink): { counts: IngestCounts; eventSink: EventSink } {
  const counts = { accepted: 0, rejected: 0, refused: Object.fromEntries(REFUSALS.map((status) => [status, 0])) };
  return {
    counts,
    eventSink: {
      backlog: () => eventSink.backlog(),
      async accept(shipment) {
        await eventSink.accept(shipment);
        counts.accepted += shipment.events;
      },
    },
  };
}
