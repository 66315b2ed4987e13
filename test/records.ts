// Endpoint records for the tests of the rules, from a short script of what happened.

import { addToCounts, emptyCounts } from "../rules/endpoints/counts.ts";
import {
  type Assessment,
  assessEndpoint,
  digestOf,
  emptyState,
  NO_SURROUNDINGS,
  type PeerGroup,
  type Surroundings,
  thresholdsSchema,
} from "../rules/index.ts";
import type { EndpointRecord, Observation } from "../schemas/endpoints/endpoint-record.ts";
import type { Terms } from "../schemas/payments/payment-entry.ts";

export const NOW = Date.UTC(2026, 11, 21, 12);
export const PAY_TO = "0x00000000000000000000000000000000000000a1";

export const good: Partial<Observation> = {};
export const lost: Partial<Observation> = { outcome: "paid_not_delivered", fault: "seller", reason: "http_500" };
export const broke: Partial<Observation> = { outcome: "failed", charged: "no", fault: "payer", reason: "no_funds" };
export const doubtful: Partial<Observation> = { outcome: "in_doubt", charged: "unknown", fault: "unknown" };
export const pending: Partial<Observation> = { outcome: "pending", charged: "unknown", durationMs: null };

export const repeat = <Item>(length: number, item: Item | ((index: number) => Item)): Item[] =>
  Array.from({ length }, (_, index) => (item instanceof Function ? item(index) : item));

export const costing = (usd: string | null): Partial<Observation> => ({ usd, askedUsd: usd });

export const payment = (changes: Partial<Observation> = {}): Observation => ({
  id: "payment",
  version: 1,
  testnet: false,
  status: null,
  method: "GET",
  operation: null,
  wallet: null,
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
  refundedUsd: "0",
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
export function recordOf(script: Partial<Observation>[], { every = 10_000, ago = 1000 } = {}): EndpointRecord {
  const sightings = script.map((changes, index) => {
    const at = NOW - ago - (script.length - 1 - index) * every;
    return payment({ id: `payment-${index}`, startedAt: at, sentAt: at, ...changes });
  });
  const counts = emptyCounts();
  for (const each of sightings) addToCounts(counts, each, NOW, 1);
  return {
    endpoint: "https://api.example.com/data",
    testnet: false,
    capability: null,
    counts,
    recent: sightings.slice(-128),
    lastSeenAt: sightings.at(-1)?.startedAt ?? null,
    listedUsd: null,
  };
}

export const DEFAULTS = thresholdsSchema.parse({});

/** Surroundings in which each script is the record of another endpoint of one group. */
export function among(scripts: Partial<Observation>[][], kind: PeerGroup["kind"] = "host", timing = {}): Surroundings {
  const members = scripts.flatMap((script, index) => {
    const digest = digestOf({ ...emptyState(NOW), payments: recordOf(script, timing).recent }, NOW);
    return digest ? { endpoint: `https://${kind === "recipient" ? index : "api"}.example.com/${index}`, digest } : [];
  });
  return { ...NO_SURROUNDINGS, groups: [{ kind, name: "https://api.example.com/*", members }] };
}

export const assess = (record: EndpointRecord, surroundings = NO_SURROUNDINGS, thresholds = DEFAULTS): Assessment =>
  assessEndpoint(record, () => surroundings, NOW, thresholds);
