import { canonicalJson } from "../../schemas/basics/json.ts";
import { textOf } from "../../schemas/basics/text.ts";
import { type Listing, type ListingRequest, MAX_DESCRIPTION } from "../../schemas/endpoints/listing.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import { compareUsd } from "../../schemas/money/money.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";

const KEPT_OFFERS = 32;

function cheapestFirst(a: Terms, b: Terms): number {
  const kind = Number(a.testnet) - Number(b.testnet) || Number(a.usd === null) - Number(b.usd === null);
  return kind || compareUsd(a.usd ?? "0", b.usd ?? "0") || (canonicalJson(a) < canonicalJson(b) ? -1 : 1);
}

/** One listing from all that was said of an endpoint, in whatever order. `earlier` lends its label where none is given. */
export function listingOf(endpoint: string, said: ListingRequest[], assets: Assets, earlier?: Listing): Listing {
  // Only these fields are read: a seller's own `usd` or `price` is no price.
  const terms = said
    .flatMap(({ offers }) => offers)
    .map(({ protocol, scheme, network, asset, amount, payTo }) =>
      assets.terms({ protocol, scheme, network, asset, amount, payTo }),
    );
  const offers = [...new Map(terms.map((each) => [canonicalJson(each), each])).values()].sort(cheapestFirst);
  const descriptions = said.flatMap(({ description }) => textOf(description, MAX_DESCRIPTION) ?? []);
  return {
    endpoint,
    capability: said.flatMap(({ capability }) => capability || []).sort()[0] ?? earlier?.capability ?? null,
    description: descriptions.sort()[0] ?? null,
    listedUsd: offers[0]?.usd ?? null,
    testnet: offers[0]?.testnet ?? false,
    offers: offers.slice(0, KEPT_OFFERS),
  };
}
