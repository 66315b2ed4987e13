import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { expect, test } from "vitest";
import { confidenceSequence } from "./confidence-sequence.ts";

const [EXPERIMENTS, DAYS, TRIALS_A_DAY] = [500, 90, 100];

/** The share of experiments in which a daily look ever finds the true mean outside the interval. */
function missRate(interval, mean, draw) {
  const generator = xoroshiro128plus(402);
  let missed = 0;
  for (let experiment = 0; experiment < EXPERIMENTS; experiment++) {
    for (let day = 1, sum = 0; day <= DAYS; day++) {
      for (let trial = 0; trial < TRIALS_A_DAY; trial++) sum += draw(uniformFloat64(generator));
      const { low, high } = interval(sum, day * TRIALS_A_DAY);
      if (low <= mean && mean <= high) continue;
      missed++;
      break;
    }
  }
  return missed / EXPERIMENTS;
}

test.each([0.005, 0.2, 0.6])("daily looks at a rate of %f miss it in under one experiment in twenty", (rate) => {
  expect(missRate(confidenceSequence, rate, (chance) => Number(chance < rate))).toBeLessThan(0.05);
});

test("so do daily looks at revenue from mixed prices", () => {
  const earned = (chance) => (chance < 0.1 ? 1 : chance < 0.3 ? 0.25 : 0);
  expect(missRate(confidenceSequence, 0.15, earned)).toBeLessThan(0.05);
});

test("the same looks mislead an ordinary 95% interval in over 30% of experiments", () => {
  const ordinary = (sum, trials) => {
    const rate = sum / trials;
    const margin = 1.96 * Math.sqrt((rate * (1 - rate)) / trials);
    return { low: rate - margin, high: rate + margin };
  };
  expect(missRate(ordinary, 0.2, (chance) => Number(chance < 0.2))).toBeGreaterThan(0.3);
});

test("the bounds are those that can be worked out by hand", () => {
  // The mixture gives one failure a chance of 1/2, and two successes one of 3/8.
  expect(confidenceSequence(0, 1)).toEqual({ low: 0, high: expect.closeTo(1 - 0.05 / 2, 9) });
  expect(confidenceSequence(2, 2)).toEqual({ low: expect.closeTo(Math.sqrt((0.05 * 3) / 8), 9), high: 1 });
  expect(confidenceSequence(0, 0)).toEqual({ low: 0, high: 1 });
});

test.each([100, 1e4, 1e9])("after %i trials it holds the rate, within six standard errors", (trials) => {
  const { low, high } = confidenceSequence(trials / 5, trials);
  for (const margin of [0.2 - low, high - 0.2]) {
    expect(margin).toBeGreaterThan(0);
    expect(margin / Math.sqrt(0.16 / trials)).toBeLessThan(6);
  }
});
