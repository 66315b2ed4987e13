import { labelOf, textOf } from "../../schemas/basics/text.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import { compareUsd } from "../../schemas/money/money.ts";
import type { Challenge } from "../../schemas/payments/funnel.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { mergeTags } from "../../schemas/payments/tags.ts";
import { distinctInOrder, endpointOf, firstOf, sideOf } from "../payments/events.ts";
import { offersOf } from "../payments/terms.ts";

const isGrant = (event: StoredEvent): boolean => event.eventType === "ACCESS_GRANTED";

const statesSellersTerms = (event: StoredEvent): boolean =>
  sideOf(event) === "seller" && (isGrant(event) || (event.eventType === "402_ISSUED" && offersOf(event).length > 0));

/**
 * The seller's first challenge among a trace's 402 events, the same for any order and any repeats. It takes no label
 * from a payment: only the challenges that were paid could, and their variant would seem to convert every time.
 */
export function foldChallenge(events: StoredEvent[], assets: Assets): Challenge | null {
  const all = distinctInOrder(events).filter(statesSellersTerms);
  const trusted = all.filter((event) => event.trusted !== false);
  const issued = trusted.length > 0 ? trusted : all;
  const [first] = issued;
  if (!first) return null;
  const offers = offersOf(first).map((offer) => assets.terms(offer));
  return {
    endpoint: endpointOf(first),
    variant: firstOf(issued, ({ metadata }) => labelOf(metadata.variant)),
    tags: mergeTags(issued.map(({ metadata }) => metadata.tags)),
    startedAt: first.timestamp,
    grounds: isGrant(first) ? (textOf(first.metadata.grounds) ?? "unlabelled") : null,
    live: offers.length === 0 || offers.some(({ testnet }) => !testnet),
    test: offers.some(({ testnet }) => testnet),
    topUsd: offers.reduce((top, { usd }) => (usd !== null && compareUsd(usd, top) > 0 ? usd : top), "0"),
    trusted: trusted.length > 0,
  };
}
