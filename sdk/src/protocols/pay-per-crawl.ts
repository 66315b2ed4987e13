// Cloudflare's pay per crawl: the crawler agrees to a price in a header, and is billed later.

import type { Offer } from "../../../schemas/api/api-types.ts";
import { safeReason } from "../../../schemas/basics/safe-reason.ts";
import { omitUndefined, type Protocol, paymentIdOf } from "./protocol.ts";

function offerOf(price: string, scheme = "exact"): Offer {
  const [, before, figure, after] = /^"?([a-z]{3})? *\$?([\d.]{1,40}) *([a-z]{3})?"?(?:, |$)/i.exec(price) ?? [];
  return omitUndefined({
    protocol: "pay-per-crawl",
    scheme,
    network: "cloudflare:402",
    asset: (before ?? after)?.toUpperCase() ?? (price[0] === "$" ? "USD" : undefined),
    // The sign marks whole units: "USD 1" is no cent.
    amount: figure && (before ?? after ?? price[0] === "$") ? `$${figure}` : undefined,
  });
}

export const payPerCrawl: Protocol = {
  receiptHeaders: ["crawler-charged"],

  challenge(header) {
    const price = header("crawler-price");
    return price ? [offerOf(price)] : undefined;
  },
  proof(header) {
    const exact = header("crawler-exact-price");
    const price = exact || header("crawler-max-price");
    if (!price) return undefined;

    return { paymentId: paymentIdOf(undefined, price), terms: offerOf(price, exact ? "exact" : "upto") };
  },
  receipt(header) {
    const charged = header("crawler-charged");
    if (charged) return { settled: true, settledAmount: offerOf(charged).amount ?? undefined };
    const reason = safeReason(header("crawler-error"));
    return reason ? { reason } : undefined;
  },
};
