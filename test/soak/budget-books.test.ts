import { describe, expect, test } from "vitest";
import { createBudgetBooks } from "./budget-books.ts";

const DOLLAR = 10n ** 18n;
const MIDNIGHT = Date.UTC(2030, 4, 10);
const NOON = MIDNIGHT + 43_200_000;
const question = (dollars, askedAt = NOON, answeredAt = askedAt) =>
  ({ agentId: "ann", money: "live", attoUsd: BigInt(dollars) * DOLLAR, askedAt, answeredAt }) as const;

function booksUnder(limits) {
  const books = createBudgetBooks();
  books.setLimits(limits);
  return books;
}

/** A server whose only budget is the project's $100 a day, with these holds open. */
function holding(...dollars) {
  const held = dollars.reduce((sum, each) => sum + each, 0);
  const sums = (usd) => ({ heldUsd: `${usd}`, spentTodayUsd: "0", atRiskUsd: "0", remainingUsd: `${100 - usd}` });
  const limits = { agentId: "*", perDayUsd: "100", perMonthUsd: null, totalUsd: null };
  const holds = dollars.map((usd) => ({ agentId: "ann", testnet: false, usd: `${usd}` }));
  return { at: NOON, budgets: [{ ...limits, ...sums(held), test: sums(0) }], holds };
}

describe("the budgeted buyers' books", () => {
  test.each([
    ["ann", "day"],
    ["ann", "month"],
    ["*", "total"],
  ])("notice one unit over %s's limit for the %s, even if it is declined later", (budget, period) => {
    const books = booksUnder({ [budget]: { [period]: 10n * DOLLAR } });
    books.grant(question(10), "spentTodayUsd");
    books.grant({ ...question(10), money: "test" }, "heldUsd");
    expect(books.overshoots()).toEqual([]);

    const oneMore = { ...question(0), attoUsd: 1n };
    books.grant(oneMore, "heldUsd");
    books.decline(oneMore);
    expect(books.overshoots()).toEqual([expect.stringContaining(`granted ${10n * DOLLAR + 1n}`)]);
  });

  test("start a day's limit again at midnight, and not a month's", () => {
    const books = booksUnder({ ann: { day: 10n * DOLLAR, month: 25n * DOLLAR } });
    books.grant(question(10, MIDNIGHT - 1), "heldUsd");
    books.grant(question(10, MIDNIGHT - 1, MIDNIGHT), "heldUsd");
    books.grant(question(10, MIDNIGHT), "heldUsd");
    expect(books.overshoots()).toEqual([expect.stringContaining("ann, live, 2030-05:")]);
  });

  test("let an unanswered question hold its whole price or nothing, and never stand in for a lost hold", () => {
    const books = booksUnder({ "*": { day: 100n * DOLLAR } });
    books.grant(question(3), "heldUsd");
    books.leaveUnanswered(question(5));
    books.leaveUnanswered(question(11));
    for (const holds of [[3], [3, 5], [3, 11], [3, 5, 11]]) expect(books.differences(holding(...holds))).toEqual([]);
    for (const holds of [[], [5], [5, 11], [3, 3], [3, 4], [8]]) {
      expect(books.differences(holding(...holds)), `${holds}`).not.toEqual([]);
    }
  });

  test("let a grant that straddles midnight count in either day, and one of yesterday in yesterday only", () => {
    const books = booksUnder({ "*": { day: 100n * DOLLAR } });
    books.grant(question(20, MIDNIGHT - 1), "heldUsd");
    books.grant(question(5, MIDNIGHT - 1, MIDNIGHT), "heldUsd");
    books.grant(question(3), "heldUsd");
    const agrees = (today) => books.differences({ ...holding(today), holds: holding(20, 5, 3).holds }).length === 0;
    expect([2, 3, 8, 9, 28].map(agrees)).toEqual([false, true, true, false, false]);
  });
});
