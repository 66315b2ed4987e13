// Ways of deciding whether to pay. Each remembers one endpoint, and learns only from the calls that it paid for.

import type { Question } from "../../rules/advice/decide-advice.ts";
import {
  applyChange,
  assessEndpoint,
  assessOffer,
  decideAdvice,
  emptyState,
  NO_SURROUNDINGS,
  recordOf,
  type Thresholds,
} from "../../rules/index.ts";
import { MINUTE } from "../../schemas/basics/time-units.ts";
import type { Observation } from "../../schemas/endpoints/endpoint-record.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";

interface Verdict {
  pays: boolean;
  /** The chance of delivery that it gave, if it gave one. */
  score?: number;
  /** How many calls this one stands for, where only a sample is scored. */
  weight?: number;
}

interface Payer {
  ask(at: number): Verdict;
  paid(at: number, delivered: boolean): void;
}

export type Policy = () => Payer;

export const noMemory: Policy = () => ({ ask: () => ({ pays: true }), paid: () => {} });

/** MnemoPay's warning, used as a block: under 30% of the last five were delivered, and there are three at least. */
export const mnemoPay: Policy = () => {
  let latest: boolean[] = [];
  return {
    ask: () => ({ pays: latest.length < 3 || latest.filter(Boolean).length >= 0.3 * latest.length }),
    paid(_at, delivered) {
      latest = [...latest.slice(-4), delivered];
    },
  };
};

/** Five failures in a row open it for a minute, and so does each further one. */
export const circuitBreaker: Policy = () => {
  let [failures, closesAt] = [0, 0];
  return {
    ask: (at) => ({ pays: at >= closesAt }),
    paid(at, delivered) {
      failures = delivered ? 0 : failures + 1;
      if (failures >= 5) closesAt = at + MINUTE;
    },
  };
};

const ENDPOINT = "https://seller.example.com/data";
export const OFFER: Terms = {
  protocol: "x402",
  scheme: "exact",
  network: "eip155:8453",
  asset: "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913",
  symbol: "USDC",
  amount: "10000",
  payTo: "0x00000000000000000000000000000000000000a1",
  usd: "0.01",
  testnet: false,
};
const QUESTION: Question = { offers: [OFFER], agentId: "agent", mayProbe: true };
export const DURATION_MS = 400;
/** The rules deny nothing after this many deliveries in a row. */
const CLEAR_AFTER = 3;

export const seenAt = (at: number, delivered: boolean): Observation => ({
  status: delivered ? 200 : 500,
  wallet: null,
  method: "GET",
  operation: null,
  id: `${at}`,
  version: 1,
  testnet: false,
  startedAt: at,
  sentAt: at,
  outcome: delivered ? "delivered" : "paid_not_delivered",
  charged: "yes",
  fault: delivered ? null : "seller",
  reason: delivered ? null : "http_500",
  agentId: "agent",
  capability: null,
  durationMs: DURATION_MS,
  network: OFFER.network,
  payTo: OFFER.payTo,
  usd: OFFER.usd,
  askedUsd: OFFER.usd,
  refundedUsd: "0",
});

/**
 * The product's rules over one endpoint's state. Most calls follow a run of deliveries, so to save time only one in
 * `sampleEvery` of those is put to the rules, which checks that paying the rest unasked is sound.
 */
export function tollbook(thresholds: Thresholds, sampleEvery: number): Policy {
  let endpoints = 0;
  return () => {
    const state = emptyState(0);
    // Each endpoint starts at its own phase, or first calls would be sampled too often.
    let turn = endpoints++;
    let deliveries = 0;
    return {
      ask(at) {
        const sampled = turn++ % sampleEvery === 0;
        const clear = deliveries >= CLEAR_AFTER;
        if (clear && !sampled) return { pays: true };
        const assessment = assessEndpoint(recordOf(ENDPOINT, state, at), () => NO_SURROUNDINGS, at, thresholds);
        const pays = decideAdvice(assessment, QUESTION).decision !== "deny";
        if (clear && !pays) throw new Error(`Denied after ${deliveries} deliveries in a row: no call may go unasked`);
        return {
          pays,
          score: assessOffer(assessment, QUESTION, OFFER).insight.reliability.score,
          weight: clear ? sampleEvery : 1,
        };
      },
      paid(at, delivered) {
        deliveries = delivered ? deliveries + 1 : 0;
        const seen = seenAt(at, delivered);
        applyChange(state, { id: seen.id, version: seen.version, payment: seen }, at + DURATION_MS);
      },
    };
  };
}
