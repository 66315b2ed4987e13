// Points out a setup in which payments would otherwise go unrecorded without a word. Each hint is a constant of its
// own, so that a bundle has only those that it can give.
import type { Core } from "./core.ts";

const RIGHT_ORDER = "Use wrapFetch(fetch, (traced) => wrapFetchWithPayment(traced, client))";

// A gateway may pass on a receipt, and a seller may send none, so the first two only suggest a cause.
export const UNSEEN_PROOF_HINT = `Tollbook: a receipt came, but no proof was seen, so that payment is not recorded. ${RIGHT_ORDER}`;
export const CORS_HINT = "Tollbook: no payment headers seen. Check Access-Control-Expose-Headers";
export const UNUSED_FETCH_HINT = `Tollbook: the function given to wrapFetch answered without calling the traced fetch, so its payments are not recorded and no budget limits them. ${RIGHT_ORDER}`;
export const AFTER_PAYWALL_HINT =
  "Tollbook: the tracing middleware runs after the paywall, so it misses challenges and receipts. Place it before the paywall";

const given = new WeakMap<Core, Set<string>>();

export function hintOnce(core: Core, hint: string): void {
  const hints = given.get(core) ?? new Set<string>();
  if (hints.has(hint)) return;
  given.set(core, hints.add(hint));
  // Without `onError`, `fail` limits how many errors it prints, and could swallow a hint that is given only once.
  if (core.settings.onError) core.fail(hint);
  else console.warn(hint);
}
