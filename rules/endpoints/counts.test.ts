import fc from "fast-check";
import { expect, test } from "vitest";
import { PENDING_MS } from "../../schemas/payments/payment-entry.ts";
import { broke, costing, doubtful, good, lost, NOW, payment, pending } from "../../test/records.ts";
import { addToCounts, emptyCounts, roundLatency } from "./counts.ts";

test("what is counted can be taken back in any order, and leaves no key behind", () => {
  const kind = fc.constantFrom(good, lost, broke, doubtful, pending, costing("2"), costing(null));
  const payments = fc.array(fc.tuple(kind, fc.nat(100_000), fc.integer({ min: 1, max: 9 })));
  const property = fc.property(payments, (all) => {
    const counts = emptyCounts();
    for (const [changes, durationMs, by] of all) addToCounts(counts, payment({ ...changes, durationMs }), NOW, -by);
    for (const [changes, durationMs, by] of all.toReversed())
      addToCounts(counts, payment({ ...changes, durationMs }), NOW, by);
    expect(counts).toEqual(emptyCounts());
  });
  fc.assert(property, { seed: 402 });
});

test("the payer's own failure is an outcome and nothing else", () => {
  const counts = emptyCounts();
  addToCounts(counts, payment(broke), NOW, 3);
  expect(counts).toEqual({ ...emptyCounts(), outcomes: { ...emptyCounts().outcomes, failed: 3 } });
});

test("a proof with no answer counts as a failure only after ten minutes", () => {
  const [early, late] = [emptyCounts(), emptyCounts()];
  addToCounts(early, payment(pending), NOW + PENDING_MS - 1, 1);
  addToCounts(late, payment(pending), NOW + PENDING_MS, 1);
  expect([early.outcomes.pending, early.interactions]).toEqual([1, 0]);
  expect([late.outcomes.in_doubt, [...late.failures]]).toEqual([1, [["unknown unknown", 1]]]);
});

test("a duration keeps three significant digits", () => {
  expect([0, 0.12345, 379, 999.6, 1449, 123_456].map(roundLatency)).toEqual([0, 0.123, 379, 1000, 1450, 123_000]);
});
