import { expect, test } from "vitest";
import { thresholdsSchema } from "../../rules/advice/thresholds.ts";
import { DAY, HOUR } from "../../schemas/basics/time-units.ts";
import { BUSY, ENDPOINT_PROFILES, SPARSE, simulateMarket } from "./market.ts";
import { emptyResult, goodCallsKept, lossAvoided, missedTargets, runPolicy } from "./measure.ts";
import { circuitBreaker, mnemoPay, noMemory, tollbook } from "./policies.ts";

const tenth = ENDPOINT_PROFILES.map((kind) => ({ ...kind, endpoints: kind.endpoints / 10 }));
const advised = (sampleEvery = 16) => tollbook(thresholdsSchema.parse({}), sampleEvery);
function resultOf(policy, caller, kinds = tenth) {
  const result = emptyResult();
  for (const calls of simulateMarket(caller, 1, kinds)) runPolicy(policy, calls, result);
  return result;
}

test("a seed gives the same market every time, and another seed another", () => {
  const market = (seed) => [...simulateMarket({ ...SPARSE, forMs: DAY }, seed, tenth)];
  expect(market(1)).toEqual(market(1));
  expect(market(1)).not.toEqual(market(2));
});

test("advice saves a sparse caller what a breaker cannot, and returns where MnemoPay's rule does not", () => {
  const result = resultOf(advised(), SPARSE);
  expect(lossAvoided(result)).toBeGreaterThan(0.87);
  expect(goodCallsKept(result)).toBeGreaterThan(0.99);
  expect(lossAvoided(resultOf(circuitBreaker, SPARSE))).toBe(0);
  expect(goodCallsKept(resultOf(mnemoPay, SPARSE))).toBeLessThan(0.95);
});

test("advice spares a busy caller nearly all of a dead endpoint, and a breaker five calls in six", () => {
  const [caller, dead] = [{ ...BUSY, forMs: 6 * HOUR }, [{ endpoints: 1, rate: 0 }]];
  expect(lossAvoided(resultOf(advised(), caller, dead))).toBeGreaterThan(0.98);
  expect(lossAvoided(resultOf(circuitBreaker, caller, dead))).toBeCloseTo(5 / 6, 2);
});

test("putting every call to the rules changes no decision", () => {
  const decided = (sampleEvery) => ({ ...resultOf(advised(sampleEvery), { ...SPARSE, forMs: 7 * DAY }), bins: [] });
  expect(decided(1)).toEqual(decided(64));
});

test("a missed target is named, and so is a figure with no calls behind it", () => {
  expect(missedTargets(resultOf(noMemory, SPARSE), emptyResult(), { lossAvoided: 0.9, goodCallsKept: 0.995 })).toEqual([
    "loss avoided is 0.00%, under 90.00%",
    expect.stringContaining("scored near 0.8"),
  ]);
});
