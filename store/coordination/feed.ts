// Tells the collectors what has changed in the store, so that advice can be answered from memory.
import type { ListingSummary } from "../../schemas/listing.ts";
import type { Revision } from "../payments/rows.ts";

export type Notice =
  | { type: "payments"; revisions: Revision[] }
  | { type: "listings"; project: string; listings: ListingSummary[] }
  | { type: "keys" }
  | { type: "budgets" }
  /** Notices may have been missed: nothing that was cached can be relied on. */
  | { type: "reset" };

export interface Feed {
  /** This process hears of it at once. It resolves when the others have been told, and never rejects. */
  publish(notice: Notice): Promise<void>;
  subscribe(listener: (notice: Notice) => void): void;
}

export function localFeed(): Feed {
  const listeners: ((notice: Notice) => void)[] = [];
  return {
    async publish(notice) {
      for (const listener of listeners) listener(notice);
    },
    subscribe: (listener) => void listeners.push(listener),
  };
}
