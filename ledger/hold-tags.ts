// A payment keeps the tags of its hold. The ledger counts it under them by itself, and tells the books with an event
// where the payment's own events say otherwise.
import { createHash } from "node:crypto";
import type { Balances } from "../rules/index.ts";
import { canonicalJson } from "../schemas/basics/json.ts";
import { reportedId } from "../schemas/payments/payment-id.ts";
import type { StoredEvent } from "../schemas/payments/stored-event.ts";
import { type EventSink, packEvents, shipmentOf } from "../store/index.ts";

export interface TagCorrections {
  /** Takes the corrections that these balances have found to be needed. */
  collect(project: string, balances: Balances | undefined): void;
  /** Sends them. What fails stays for the next time. */
  send(): Promise<void>;
}

export function createTagCorrections(eventSink: Pick<EventSink, "accept">): TagCorrections {
  const waiting = new Map<string, StoredEvent[]>();
  return {
    collect(project, balances) {
      for (const [paymentId, { at, tags }] of balances?.takeMistagged() ?? []) {
        // Every collector finds the same, so the id is made from the content, and the repeats count once.
        const content = canonicalJson([paymentId, at, tags]);
        const events = waiting.get(project) ?? [];
        events.push({
          eventId: createHash("sha256").update(content).digest("hex").slice(0, 32),
          traceId: reportedId(paymentId),
          paymentId,
          eventType: "PAYMENT_CORRECTED",
          source: "admin",
          timestamp: at,
          metadata: { type: "tags", tags },
        });
        waiting.set(project, events);
      }
    },
    async send() {
      for (const [project, events] of waiting) {
        const count = events.length;
        await eventSink.accept(shipmentOf(packEvents(project, events.slice())));
        events.splice(0, count);
        if (events.length === 0) waiting.delete(project);
      }
    },
  };
}
