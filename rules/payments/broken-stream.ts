import { textOf } from "../../schemas/basics/text.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import { compareUsd } from "../../schemas/money/money.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { firstOf } from "./events.ts";
import { priceIn } from "./settled-amount.ts";

/** The most that a stream can have cost, where it broke off and its receipts account for less. */
export function unconfirmedUsdOf(
  events: StoredEvent[],
  terms: Terms,
  settledUsd: string | null | undefined,
  assets: Assets,
): string | null {
  const claimable = firstOf(events, ({ metadata }) => textOf(metadata.claimableAmount));
  const usd = claimable === null ? null : priceIn(terms, claimable, assets).usd;
  return usd !== null && compareUsd(usd, settledUsd ?? "0") > 0 ? usd : null;
}
