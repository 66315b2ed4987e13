// Tells the collectors what has changed in the store, so that advice can be answered from memory.
import type { ListingSummary } from "../../schemas/endpoints/listing.ts";
import type { ProjectBudgetTarget } from "../ledger/budgets.ts";
import type { PaymentRevision } from "../payments/rows.ts";

export type ChangeNotice =
  | { type: "payments"; revisions: PaymentRevision[] }
  | { type: "listings"; project: string; listings: ListingSummary[] }
  | { type: "keys" }
  | { type: "budgets"; target: ProjectBudgetTarget }
  /** Holds of these projects have been taken or freed. */
  | { type: "holds"; projects: string[] }
  /** Records of this kind have changed. */
  | { type: "records"; kind: string }
  /** Notices may have been missed: nothing that was cached can be relied on. */
  | { type: "reset" };

export interface ChangeFeed {
  /** This process hears of it at once. It resolves when the others have been told, and never rejects. */
  publish(notice: ChangeNotice): Promise<void>;
  subscribe(listener: (notice: ChangeNotice) => void): void;
}

export function localFeed(): ChangeFeed {
  const listeners: ((notice: ChangeNotice) => void)[] = [];
  return {
    async publish(notice) {
      for (const listener of listeners) listener(notice);
    },
    subscribe: (listener) => void listeners.push(listener),
  };
}
