import type { PaymentFilter } from "../schemas/payments/payment.ts";
import type { PaymentScope, StoredKey } from "../store/index.ts";
import { agentFor } from "./authentication.ts";
import { badRequest } from "./errors.ts";

/** The payments that a filter asks for, among those that the key may see. */
export function scopeOf(caller: StoredKey, filter: PaymentFilter): PaymentScope {
  if (filter.from !== undefined && filter.to !== undefined && filter.from > filter.to) {
    throw badRequest("from: must not be later than `to`");
  }
  return { ...filter, agentId: agentFor(caller, filter.agentId), project: caller.project, now: Date.now() };
}
