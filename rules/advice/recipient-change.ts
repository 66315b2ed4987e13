// Whom an endpoint usually has paid: `payto_changed`.

import type { AdviceReason } from "../../schemas/api/api-types.ts";
import { isInteraction, type Observation } from "../../schemas/endpoints/endpoint-record.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";
import { comparableAddress } from "../../schemas/wallets/wallet.ts";

/** How many of a network's latest payments show who its recipient is now. */
const LATEST = 20;
/** A seller with more regular recipients than this rotates them. */
const MAX_RECIPIENTS = 3;

/** The stable recipients of each network that has some, as last written, by their comparable form. */
export type Recipients = Map<string | null, Map<string, string>>;

export function recipientsOf(recent: readonly Observation[], now: number, stableAfter: number): Recipients {
  const paid = new Map<string | null, string[]>();
  for (const payment of recent) {
    if (payment.payTo === null || !isInteraction(payment, now)) continue;
    const addresses = paid.get(payment.network) ?? [];
    addresses.push(payment.payTo);
    paid.set(payment.network, addresses);
  }
  const recipients: Recipients = new Map();
  for (const [network, addresses] of paid) {
    const stable = stableAmong(addresses.slice(-LATEST), stableAfter);
    if (stable) recipients.set(network, stable);
  }
  return recipients;
}

function stableAmong(addresses: string[], stableAfter: number): Map<string, string> | null {
  const seen = new Map<string, { written: string; times: number }>();
  for (const written of addresses) {
    const key = comparableAddress(written);
    seen.set(key, { written, times: (seen.get(key)?.times ?? 0) + 1 });
  }
  const regular = [...seen].filter(([, { times }]) => times >= stableAfter);
  const covered = regular.reduce((sum, [, { times }]) => sum + times, 0);
  if (regular.length > MAX_RECIPIENTS || covered * 2 < addresses.length) return null;
  return new Map(regular.map(([key, { written }]) => [key, written]));
}

export function recipientChange(
  recipients: Recipients,
  { network, payTo }: Pick<Terms, "network" | "payTo">,
): AdviceReason | null {
  const stable = recipients.get(network);
  if (!stable || payTo === null || stable.has(comparableAddress(payTo))) return null;
  const usual = [...stable.values()].map(shown).join(" or ");
  const message = `The recipient is usually ${usual}, now ${shown(payTo)}. Confirm the new one with the seller before paying.`;
  return { code: "payto_changed", message };
}

/** A model may act on the message, so the seller gets no room in it for anything but an address. */
const shown = (payTo: string): string => (/^[\w.:@+-]{1,128}$/.test(payTo) ? payTo : "one that is not a plain address");
