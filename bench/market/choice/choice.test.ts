import { expect, test } from "vitest";
import { DAY, HOUR, SECOND } from "../../../schemas/basics/time-units.ts";
import { BUSY, OPENS_AT, SPARSE, seededRandom } from "../market.ts";
import { callersOrder, openRouter } from "./buyers.ts";
import { buy, compareRules, emptyTally, missedGoals } from "./compare.ts";
import { simulateGroup } from "./groups.ts";
import { groupHistory } from "./history-groups.ts";

const offer = (endpoint, usd, answer = "delivers") => ({ endpoint, usd, answer, rate: 1 });

test.each([
  { ...BUSY, forMs: HOUR, mostOverOracle: 0.1 },
  { ...SPARSE, mostOverOracle: 0.25 },
])(
  "Tollbook beats the three rules and comes near the oracle for the $name caller",
  ({ mostOverOracle, ...caller }) => {
    const random = seededRandom(1);
    const groups = Array.from({ length: 16 }, () => simulateGroup(caller, random));
    const comparison = compareRules(groups, 1, 1);
    expect(missedGoals(comparison, mostOverOracle)).toEqual([]);
    expect(missedGoals({ ...comparison, Tollbook: comparison["caller's order"] }, mostOverOracle)).toContainEqual(
      expect.stringContaining("more than the oracle's"),
    );
  },
  180_000,
);

test("an unreachable seller is no loss, and a refusal is a loss that costs nothing", () => {
  const offers = ["unreachable", "refuses", "keepsTheMoney", "delivers"].map((answer) => offer(answer, "0.01", answer));
  const tallies = [0, 1, 2].map((maxLosses) => {
    const tally = emptyTally();
    buy(callersOrder(seededRandom(1)), { at: OPENS_AT, offers }, maxLosses, tally);
    return [tally.spentUsd, tally.delivered];
  });
  expect(tallies).toEqual([
    ["0", 0],
    ["0.01", 0],
    ["0.02", 1],
  ]);
});

test("OpenRouter's rule draws by the inverse square of the price, and puts a failure last for 30 s", () => {
  const [buyer, offers] = [openRouter(seededRandom(1)), [offer("dear", "0.02"), offer("cheap", "0.01")]];
  const cheapShareAt = (at) =>
    Array.from({ length: 2000 }, () => buyer.order({ at, offers })[0]).filter((first) => first === offers[1]).length /
    2000;
  buyer.learn(offers[1], "unreachable", OPENS_AT);
  expect(cheapShareAt(OPENS_AT + 30 * SECOND)).toBe(0);
  expect(cheapShareAt(OPENS_AT + 31 * SECOND)).toBeCloseTo(0.8, 1);
});

test("a history's endpoints answer as on that day, and only while it has rows of them", () => {
  const rowsOf = (endpoint, status, days) =>
    Array.from({ length: days }, (_, day) => {
      return { at: OPENS_AT + day * DAY, endpoint, status, delivered: status === 200, charged: true, usd: null };
    });
  const history = [rowsOf("a", 200, 12), rowsOf("b", 404, 12), rowsOf("c", 503, 10), rowsOf("rare", 200, 9)].flat();
  const [group, ...others] = groupHistory(history, seededRandom(1));
  expect([group.length, others]).toEqual([10, []]);
  expect(Object.fromEntries(group[0].offers.map(({ endpoint, answer }) => [endpoint, answer]))).toEqual({
    a: "delivers",
    b: "keepsTheMoney",
    c: "unreachable",
  });
});
