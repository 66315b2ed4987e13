// Tells the collectors what has changed in the store, so that advice can be answered from memory.
import type { ListingSummary } from "../../schemas/endpoints/listing.ts";
import type { EntryOutline } from "../../schemas/payments/entry-outline.ts";
import type { ProjectBudgetTarget } from "../ledger/budgets.ts";
import type { PaymentRevision } from "../payments/rows.ts";

/** Only the worker's side relies on hearing whole entries. */
export type ChangeNotice<Entry = EntryOutline> =
  | { type: "payments"; revisions: PaymentRevision<Entry>[] }
  | { type: "listings"; project: string; listings: ListingSummary[] }
  | { type: "keys" }
  | { type: "budgets"; target: ProjectBudgetTarget }
  /** Holds of these projects have been taken or freed. */
  | { type: "holds"; projects: string[] }
  /** Records of this kind have changed. */
  | { type: "records"; kind: string }
  /** Notices may have been missed: nothing that was cached can be relied on. */
  | { type: "reset" };

export interface ChangeFeed<Entry = EntryOutline> {
  /** This process hears of it at once. It resolves when the others have been told, and never rejects. */
  publish(notice: ChangeNotice<Entry>): Promise<void>;
  subscribe(listener: (notice: ChangeNotice<Entry>) => void): void;
}

export function localFeed<Entry = EntryOutline>(): ChangeFeed<Entry> {
  const listeners: ((notice: ChangeNotice<Entry>) => void)[] = [];
  return {
    async publish(notice) {
      for (const listener of listeners) listener(notice);
    },
    subscribe: (listener) => void listeners.push(listener),
  };
}
