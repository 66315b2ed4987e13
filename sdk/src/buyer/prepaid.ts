import type { Core, EventContext } from "../core.ts";

const prepaidByCore = new WeakMap<Core, Map<string, EventContext>>();

/**
 * A tollbook's latest prepaid payments, by payment id. They outlive the call that made them, because a client may
 * show the same proof again in a later call without paying again.
 */
export function prepaidPaymentsOf(core: Core): Map<string, EventContext> {
  const payments = prepaidByCore.get(core) ?? new Map<string, EventContext>();
  prepaidByCore.set(core, payments);
  return payments;
}
