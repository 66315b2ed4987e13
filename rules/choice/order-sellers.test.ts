import { expect, test } from "vitest";
import { createRandom } from "../../examples/demo/history/random.ts";
import { HOUR, SECOND } from "../../schemas/basics/time-units.ts";
import { deliveryProbability, forecast, learn } from "../endpoints/reliability-model.ts";
import { orderSellers } from "./order-sellers.ts";

const NOW = Date.UTC(2031, 0, 1);

/** `history` has a + for each delivery and a - for each loss, a second apart. */
function seller(endpoint, usd, history = "", changes = {}) {
  const trials = [...history].map((mark, index) => ({
    at: NOW - (history.length - index) * SECOND,
    delivered: mark === "+",
  }));
  const belief = forecast(learn(trials, 0.7), NOW);
  return { endpoint, usd, belief, score: deliveryProbability(belief), decision: "pay", outage: null, ...changes };
}

/** The share of 1,000 choices that each order has. */
function sharesOf(sellers, now = NOW) {
  const [{ roll }, shares] = [createRandom("orders"), {}];
  for (let count = 0; count < 1000; count++) {
    const order = orderSellers(sellers, now, roll)
      .map(({ endpoint }) => endpoint)
      .join("");
    shares[order] = (shares[order] ?? 0) + 0.001;
  }
  return shares;
}

const GOOD = "+".repeat(20);

test("the cheapest delivery comes first, and not the cheapest price", () => {
  const sellers = [seller("a", "0.01", GOOD), seller("b", "0.002", "------"), seller("c", "0.004", GOOD)];
  expect(sharesOf(sellers).cab).toBeGreaterThan(0.95);
});

test("a cheap seller that failed once gets another try now and then", () => {
  const shares = sharesOf([seller("a", "0.004", GOOD), seller("b", "0.002", "-")]);
  expect(shares.ba).toBeGreaterThan(0.02);
  expect(shares.ab).toBeGreaterThan(0.5);
});

test("with nothing known the caller's order stands, and later one unknown seller goes before the best", () => {
  const unknown = ["a", "b", "c"].map((name) => seller(name, undefined));
  expect(Object.keys(sharesOf(unknown))).toEqual(["abc"]);
  expect(Object.keys(sharesOf([seller("a", "0.01", GOOD), ...unknown.slice(1)])).sort()).toEqual(["bac", "cab"]);
});

test("sellers of unknown value, denied ones and unreachable ones follow the others", () => {
  const sellers = [
    seller("a", "0.001", GOOD, { outage: { since: NOW - SECOND, lastAt: NOW } }),
    seller("b", "0.001", GOOD, { decision: "deny" }),
    seller("c", null, GOOD),
    seller("d", "5", GOOD),
  ];
  expect(Object.keys(sharesOf(sellers))).toEqual(["dcba"]);
  expect(sharesOf(sellers, NOW + 10 * SECOND).adcb).toBeCloseTo(0.15, 1);
  expect(sharesOf(sellers, NOW + HOUR).adcb).toBeGreaterThan(0.95);
});

test("the expected cost is the price over the score, and unknown without either", () => {
  const sellers = [
    seller("a", "0.01", "", { score: 0.8 }),
    seller("b", "0.01", "", { score: 0 }),
    seller("c", undefined),
  ];
  const costs = orderSellers(sellers, NOW, () => 0.5).map(({ endpoint, expectedUsd }) => [endpoint, expectedUsd]);
  expect(Object.fromEntries(costs)).toEqual({ a: "0.0125", b: null, c: null });
});
