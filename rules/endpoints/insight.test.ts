import { expect, test } from "vitest";
import { assess, broke, costing, doubtful, good, lost, pending, recordOf, repeat } from "../../test/records.ts";
import { rankByValue } from "./insight.ts";

const given = (script, changes = {}) => assess({ ...recordOf(script), ...changes }).assessCall({}).insight;

test("an insight sums up interactions, and leaves out the payer's failures and open proofs", () => {
  expect(given([lost, lost, ...repeat(38, good), broke, pending])).toMatchObject({
    interactionCount: 40,
    successRate: 0.95,
    averageCost: 0.01,
    outcomes: { delivered: 38, paid_not_delivered: 2, failed: 1, in_doubt: 0, declined: 0, pending: 1 },
    cost: { lastUsd: "0.01", medianUsd: "0.01", maxUsd: "0.01", perDeliveredUsd: "0.0105263" },
    failures: [{ reason: "http_500", fault: "seller", count: 2 }],
    lastSeenAt: "2026-12-21T11:59:59.000Z",
    untried: false,
  });
});

test("an endpoint never seen has no figures", () => {
  expect(given([])).toMatchObject({
    successRate: null,
    averageCost: null,
    cost: { lastUsd: null, medianUsd: null, maxUsd: null, perDeliveredUsd: null },
    latencyMs: { p50: null, p95: null, p99: null },
    lastSeenAt: null,
    untried: true,
  });
});

test("costs are ordered as numbers, keep every digit, and count only what was charged", () => {
  const script = [...["10.000000000000000001", "9", "0.5"].map(costing), { ...doubtful, usd: "99" }];
  expect(given(script).cost).toMatchObject({ lastUsd: "0.5", medianUsd: "9", maxUsd: "10.000000000000000001" });
});

test("an answer paid for in an unpriced token does not count as free", () => {
  expect(given([good, costing(null), costing(null), lost]).cost.perDeliveredUsd).toBe("0.0133333");
  expect(given([costing(null)]).cost.perDeliveredUsd).toBeNull();
});

test("the cost per answer is net of refunds, and the prices are not", () => {
  const { cost } = given([good, good, { ...lost, refundedUsd: "0.004" }, { ...lost, refundedUsd: "0.01" }]);
  expect(cost).toEqual({ lastUsd: "0.01", medianUsd: "0.01", maxUsd: "0.01", perDeliveredUsd: "0.013" });
});

test("with nothing delivered there is no cost per answer", () => {
  expect(given([lost]).cost).toMatchObject({ lastUsd: "0.01", perDeliveredUsd: null });
});

test("latencies are percentiles by nearest rank", () => {
  const script = repeat(200, (i) => ({ durationMs: 200 - i }));
  expect(given(script).latencyMs).toEqual({ p50: 100, p95: 190, p99: 198 });
});

test("failures come commonest first, with the spaces in their reasons", () => {
  const odd = { ...lost, fault: "network", reason: "socket hang up" };
  expect(given([lost, odd, odd]).failures).toEqual([
    { reason: "socket hang up", fault: "network", count: 2 },
    { reason: "http_500", fault: "seller", count: 1 },
  ]);
});

test("value is the price of a delivered answer now, and no price makes up for an outage", () => {
  const at = (usd, script) => script.map((each) => ({ ...each, ...costing(usd) }));
  const halves = repeat(40, (i) => (i % 2 ? good : lost));
  const best = [
    given(at("0.004", halves), { endpoint: "flaky and very cheap" }),
    given(at("0.01", repeat(40, good)), { endpoint: "sound" }),
    given(at("0.008", halves), { endpoint: "flaky and a little cheaper" }),
    given(at("0.001", repeat(40, good)), { endpoint: "test money", testnet: true }),
    given(at("0.00001", [...repeat(100, good), ...repeat(8, lost)]), { endpoint: "down" }),
    given(at(null, repeat(40, good)), { endpoint: "unpriced" }),
    given([], { endpoint: "listed low", listedUsd: "0.001" }),
    given([], { endpoint: "listed high", listedUsd: "0.1" }),
    given([], { endpoint: "a stranger" }),
  ];
  const names = (insights) => insights.map(({ endpoint }) => endpoint);
  expect(names(rankByValue(best.toReversed()))).toEqual(names(best));
});
