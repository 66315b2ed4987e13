// Endpoint records for the tests of the rules, from a short script of what happened.
import { count, emptyTally } from "../rules/tally.ts";
import { type EndpointRecord, isInteraction, type Sighting, type Terms } from "../schemas/books.ts";

export const NOW = Date.UTC(2026, 11, 21, 12);
export const PAY_TO = "0x00000000000000000000000000000000000000a1";

export const good: Partial<Sighting> = {};
export const lost: Partial<Sighting> = { outcome: "paid_not_delivered", fault: "seller", reason: "http_500" };
export const broke: Partial<Sighting> = { outcome: "failed", charged: "no", fault: "payer", reason: "no_funds" };
export const doubtful: Partial<Sighting> = { outcome: "in_doubt", charged: "unknown", fault: "unknown" };
export const pending: Partial<Sighting> = { outcome: "pending", charged: "unknown", durationMs: null };

export const repeat = <Item>(length: number, item: Item | ((index: number) => Item)): Item[] =>
  Array.from({ length }, (_, index) => (item instanceof Function ? item(index) : item));

export const costing = (usd: string | null): Partial<Sighting> => ({ usd, askedUsd: usd });

export const sighting = (changes: Partial<Sighting> = {}): Sighting => ({
  id: "payment",
  startedAt: NOW,
  sentAt: NOW,
  outcome: "delivered",
  charged: "yes",
  fault: null,
  reason: null,
  agentId: "agent",
  capability: null,
  network: "eip155:8453",
  payTo: PAY_TO,
  usd: "0.01",
  askedUsd: "0.01",
  durationMs: 0,
  ...changes,
});

export const terms = (changes: Partial<Terms> = {}): Terms => ({
  protocol: "x402",
  scheme: "exact",
  network: "eip155:8453",
  asset: "USDC",
  symbol: "USDC",
  amount: "10000",
  payTo: PAY_TO,
  usd: "0.01",
  testnet: false,
  ...changes,
});

/** The payments are `every` ms apart, and the last is `ago` ms before `NOW`. */
export function recordOf(script: Partial<Sighting>[], { every = 10_000, ago = 1000 } = {}): EndpointRecord {
  const sightings = script.map((changes, index) => {
    const at = NOW - ago - (script.length - 1 - index) * every;
    return sighting({ id: `payment-${index}`, startedAt: at, sentAt: at, ...changes });
  });
  const tally = emptyTally();
  for (const each of sightings) count(tally, each, NOW, 1);
  return {
    endpoint: "https://api.example.com/data",
    testnet: false,
    capability: null,
    tally,
    recent: sightings.filter((each) => each.outcome === "pending" || isInteraction(each, NOW)).slice(-128),
    lastSeenAt: sightings.at(-1)?.startedAt ?? null,
    listedUsd: null,
    neighbours: [],
  };
}
