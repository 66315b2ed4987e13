import fc from "fast-check";
import { expect, test } from "vitest";
import { reputationSchema } from "../schemas/payments/agent.ts";
import { reputationOf } from "./agent-reputation.ts";

const SEEDED = { seed: 402 };
const counts = {
  paid: 1,
  excused: 0,
  bounced: 0,
  delivered: 1,
  wasted: 0,
  inDoubt: 0,
  sent: 1,
  againstAdvice: 0,
  persisted: 0,
};
const weights = fc.double({ min: 0, max: 1e7, noNaN: true });
const shares = fc.double({ min: 0, max: 1, noNaN: true });

function judged(weight, payer, value, care) {
  const part = (share) => ({ weight, good: weight * share });
  const evidence = { payer: part(payer), value: part(value), care: part(care) };
  return reputationOf({ live: { counts, sellers: 1, evidence } });
}

test("every score lies within its interval, between 0 and 1", () => {
  const holds = (weight, payer, value, care) => {
    const reputation = reputationSchema.parse(judged(weight, payer, value, care));
    for (const { score, low, high } of [reputation, ...Object.values(reputation.parts)]) {
      expect(low).toBeLessThanOrEqual(score);
      expect(high).toBeGreaterThanOrEqual(score);
    }
  };
  fc.assert(fc.property(weights, shares, shares, shares, holds), SEEDED);
});

test("a share of losses, even careless ones, never costs more than that share of bounces", () => {
  const holds = (weight, good) => judged(weight, 1, good, good).score >= judged(weight, good, 1, 1).score;
  fc.assert(fc.property(weights, shares, holds), SEEDED);
});

test("a part's interval is Wilson's, with the prior counted in", () => {
  // 8 of 10, once the prior's 2 of 3 are added.
  expect(judged(7, 6 / 7, 1, 1).parts.payer).toMatchObject({ score: 0.8, low: 0.4902, high: 0.9433 });
});

test("with no evidence it is unknown, and its interval rules nothing out", () => {
  expect(reputationOf({})).toMatchObject({ level: "unknown", low: 0, high: 1, testnet: false });
});

test("one bounced payment makes nobody poor, and many do", () => {
  expect([judged(1, 0, 1, 1).level, judged(30, 0.1, 1, 1).level]).toEqual(["fair", "poor"]);
});

test("an agent that wastes a third of its money against advice is not good", () => {
  const part = (good) => ({ weight: 90, good });
  const counts = { paid: 90, excused: 0, bounced: 0, delivered: 60, wasted: 30, inDoubt: 0, sent: 90, persisted: 0 };
  const levelWith = (againstAdvice) =>
    reputationOf({
      live: {
        counts: { ...counts, againstAdvice },
        sellers: 9,
        evidence: { payer: part(90), value: part(60), care: part(90 - againstAdvice) },
      },
    }).level;
  expect([levelWith(0), levelWith(30)]).toEqual(["good", "fair"]);
});
