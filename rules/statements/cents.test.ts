import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDecimal } from "../../schemas/money/money.ts";
import { apportionCents, formatCents } from "./cents.ts";

test("cents add up to the rounded sum, and each is less than a cent from its amount", () => {
  const property = fc.property(fc.array(fc.integer({ min: -999, max: 999 })), (hundredthsOfCents) => {
    const cents = apportionCents(hundredthsOfCents.map((units) => formatDecimal(BigInt(units), 4))).map(Number);
    const total = hundredthsOfCents.reduce((sum, units) => sum + units, 0);
    const rounded = BigInt(Math.sign(total) * Math.round(Math.abs(total) / 100));
    expect(BigInt(cents.reduce((sum, each) => sum + each, 0))).toBe(rounded);
    for (const [at, units] of hundredthsOfCents.entries()) expect(Math.abs(cents[at] * 100 - units)).toBeLessThan(100);
  });
  fc.assert(property, { seed: 1 });
});

test("the largest remainder gets the missing cent", () => {
  expect(apportionCents(["0.003", "1.004", "-0.05"]).map(formatCents)).toEqual(["0.00", "1.01", "-0.05"]);
});
