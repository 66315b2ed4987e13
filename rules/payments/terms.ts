import { isObject, type JsonObject } from "../../schemas/basics/json.ts";
import { labelOf } from "../../schemas/basics/text.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";

const TERM_KEYS = ["protocol", "scheme", "network", "asset", "amount", "payTo", "price", "usd"] as const;
const MATCHED_KEYS = ["scheme", "network", "amount", "payTo"] as const;

const isStated = (value: unknown): boolean => typeof value === "number" || labelOf(value) !== null;
const orStated = (kept: unknown, value: unknown): unknown => kept ?? (isStated(value) ? value : undefined);
const namesPrice = (offer: JsonObject): boolean =>
  isStated(offer.amount) || isStated(offer.price) || isStated(offer.usd) || isStated(offer.asset);
const isOffer = (offer: unknown): offer is JsonObject =>
  isObject(offer) && TERM_KEYS.some((key) => isStated(offer[key]));

/** A challenge's offers. TallyPay states its one price on the event itself. */
export function offersOf({ metadata }: StoredEvent): JsonObject[] {
  const offers = Array.isArray(metadata.offers) ? metadata.offers.filter(isOffer) : [];
  return offers.length === 0 && namesPrice(metadata) ? [metadata] : offers;
}

function namedBy(events: StoredEvent[]): JsonObject {
  let protocol: unknown, scheme: unknown, network: unknown, asset: unknown;
  let amount: unknown, payTo: unknown, price: unknown, usd: unknown;
  for (const { metadata } of events) {
    protocol = orStated(protocol, metadata.protocol);
    scheme = orStated(scheme, metadata.scheme);
    network = orStated(network, metadata.network);
    asset = orStated(asset, metadata.asset);
    amount = orStated(amount, metadata.amount);
    payTo = orStated(payTo, metadata.payTo);
    price = orStated(price, metadata.price);
    usd = orStated(usd, metadata.usd);
  }
  return { protocol, scheme, network, asset, amount, payTo, price, usd };
}

const differ = (a: string | null, b: string | null): boolean =>
  a !== null && b !== null && a.toLowerCase() !== b.toLowerCase();

/** The terms that a payment would have if it took this offer; `null` where what it names rules the offer out. */
function taking(offer: JsonObject, named: JsonObject, assets: Assets): Terms | null {
  const merged: JsonObject = {};
  for (const key of TERM_KEYS) merged[key] = named[key] ?? offer[key];
  const [offered, taken] = [assets.terms(offer), assets.terms(merged)];
  if (MATCHED_KEYS.some((key) => differ(offered[key], taken[key]))) return null;
  return differ(offered.symbol ?? offered.asset, taken.symbol ?? taken.asset) ? null : taken;
}

/** Where several offers fit, only what they share is known. */
function shared(a: Terms, b: Terms): Terms {
  const same = (key: Exclude<keyof Terms, "testnet">): string | null => (a[key] === b[key] ? a[key] : null);
  return {
    protocol: same("protocol"),
    scheme: same("scheme"),
    network: same("network"),
    asset: same("asset"),
    symbol: same("symbol"),
    amount: same("amount"),
    payTo: same("payTo"),
    usd: a.testnet === b.testnet ? same("usd") : null,
    testnet: a.testnet && b.testnet,
  };
}

/** What a payment's events name, completed from the last challenge before `sentAt` that has an offer to match. */
export function signedTerms(events: StoredEvent[], challenges: StoredEvent[], sentAt: number, assets: Assets): Terms {
  const named = namedBy(events);
  const own = assets.terms(named);
  const whole = own.protocol && own.scheme && own.network && own.asset && own.amount && own.payTo;
  if (whole || (own.asset === null && own.usd !== null)) return own;
  const isPrepaid = events.some(({ metadata }) => metadata.prepaid === true);
  let lent: Terms | null = null;
  for (const challenge of challenges) {
    if (lent && challenge.timestamp > sentAt) break;
    // Money that had moved before the request cannot have paid the invoice that answers it.
    if (isPrepaid && challenge.eventType === "402_RECEIVED" && challenge.timestamp > sentAt) continue;
    const fitting = offersOf(challenge).flatMap((offer) => taking(offer, named, assets) ?? []);
    if (fitting.length > 0) lent = fitting.reduce(shared);
  }
  return lent ?? own;
}

/** The first offer of the challenge that was declined; `null` where there were no terms to decline. */
export function declinedTerms(events: StoredEvent[], challenges: StoredEvent[], assets: Assets): Terms | null {
  const declinedAt = events[0]?.timestamp ?? 0;
  const offering = challenges.filter((challenge) => offersOf(challenge).length > 0);
  const challenge = offering.findLast(({ timestamp }) => timestamp <= declinedAt) ?? offering[0];
  const offer = challenge ? offersOf(challenge)[0] : events.flatMap(offersOf)[0];
  return offer ? assets.terms(offer) : null;
}
