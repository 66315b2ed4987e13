import type { Offer } from "../../../schemas/words.ts";
import type { Core, Subject } from "../core.ts";

/** A payment that the seller is working on: where its middleware and its traced facilitator meet. */
export interface Sale extends Subject {
  /** How many open requests carry its proof. */
  requests: number;
  receivedAt: number;
  announced?: boolean;
  verified?: boolean;
  settleAsked?: boolean;
}

export interface Sales {
  byPaymentId: Map<string, Sale>;
  /** The last offers made for each method and endpoint. */
  offers: Map<string, Offer[]>;
}

const SALES = Symbol.for("tollbook.sales");

/** Kept on the core, so that middleware and facilitator meet even if they come from two copies of the SDK. */
export function salesOf(core: Core & { [SALES]?: Sales }): Sales {
  core[SALES] ??= { byPaymentId: new Map(), offers: new Map() };
  return core[SALES];
}

/** Records that the proof came in. This waits for a sign that the route is paid: anyone can send a header. */
export function announce(core: Core, sale: Sale): void {
  if (!sale.announced) core.record(sale, "PAYMENT_SUBMITTED", undefined, sale.receivedAt);
  sale.announced = true;
}
