// A project's Bazaar listings, by endpoint and by capability.

import type { ListingSummary } from "../../schemas/endpoints/listing.ts";
import { compareUsd } from "../../schemas/money/money.ts";

/** Of live listings, and of test ones. */
const MAX_CHEAPEST = 16;

export interface ListingIndex {
  get(endpoint: string): ListingSummary | undefined;
  set(listing: ListingSummary): void;
  cheapest(capability: string): string[];
}

function byPrice(a: ListingSummary, b: ListingSummary): number {
  if (a.listedUsd === null || b.listedUsd === null) return Number(a.listedUsd === null) - Number(b.listedUsd === null);
  return compareUsd(a.listedUsd, b.listedUsd) || (a.endpoint < b.endpoint ? -1 : 1);
}

export function createListingIndex(): ListingIndex {
  const listings = new Map<string, ListingSummary>();
  let byCapability: Map<string | null, string[]> | undefined;

  function indexCheapest(): Map<string | null, string[]> {
    const sorted = [...listings.values()].filter(({ capability }) => capability !== null).sort(byPrice);
    const index = new Map<string | null, string[]>();
    for (const testnet of [false, true]) {
      const counts = new Map<string | null, number>();
      for (const { capability, endpoint } of sorted.filter((listing) => listing.testnet === testnet)) {
        const count = counts.get(capability) ?? 0;
        counts.set(capability, count + 1);
        if (count < MAX_CHEAPEST) index.set(capability, [...(index.get(capability) ?? []), endpoint]);
      }
    }
    return index;
  }

  return {
    get: (endpoint) => listings.get(endpoint),
    set(listing) {
      listings.set(listing.endpoint, listing);
      byCapability = undefined;
    },
    cheapest(capability) {
      byCapability ??= indexCheapest();
      return byCapability.get(capability) ?? [];
    },
  };
}
