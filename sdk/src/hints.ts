// Points out a setup in which payments would otherwise go unrecorded without a word.
import type { Core } from "./core.ts";

export const HINTS = {
  // A gateway may pass on a receipt, and a seller may send none, so the first two only suggest a cause.
  unseenProof:
    "Tollbook: a receipt came, but no proof was seen, so that payment is not in the books. The paying client must send " +
    "its requests through Tollbook: wrapFetch(fetch, (traced) => wrapFetchWithPayment(traced, client))",
  cors: "Tollbook: no payment headers seen. Check Access-Control-Expose-Headers",
  unusedFetch:
    "Tollbook: the function given to wrapFetch answered without calling the traced fetch, so its payments are not " +
    "recorded and no budget limits them. Build the paying fetch on its argument: (traced) => wrapFetchWithPayment(traced, client)",
  afterPaywall:
    "Tollbook: the tracing middleware runs after the paywall, so it misses challenges and receipts. Place it before the paywall",
};

const given = new WeakMap<Core, Set<string>>();

export function hintOnce(core: Core, name: keyof typeof HINTS): void {
  const names = given.get(core) ?? new Set<string>();
  if (names.has(name)) return;
  given.set(core, names.add(name));
  // Without `onError`, `fail` limits how many errors it prints, and could swallow a hint that is given only once.
  if (core.settings.onError) core.fail(HINTS[name]);
  else console.warn(HINTS[name]);
}
