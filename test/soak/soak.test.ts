import { describe, expect, test } from "vitest";
import { hasServices } from "../services/index.ts";
import { addToBooks, differences } from "./books.ts";
import { embedded } from "./embedded.ts";
import { scaledOut } from "./scaled-out.ts";
import { soak } from "./soak.ts";

const short = { events: 6000, rounds: 1, seed: 402, faultsPerRush: 6 };

function expectExactBudgets({ books, readings, differences, ...tally }) {
  expect(differences).toEqual([]);
  for (const [name, count] of Object.entries(tally)) expect(count, name).toBeGreaterThan(0);

  // The same readings must not do for books with one more grant, whose hold the server would then have lost.
  const { at } = readings[0];
  books.grant({ agentId: "lifetime", money: "live", attoUsd: 1n, askedAt: at, answeredAt: at }, "heldUsd");
  expect(books.differences(readings[0])).toContainEqual(expect.stringContaining("lifetime, live, used of the total"));
}

describe.concurrent("the short soak", { timeout: 240_000 }, () => {
  test.runIf(hasServices)("leaves two collectors and two workers with the sender's books", async () => {
    const report = await soak(scaledOut, short);
    expect(report.differences).toEqual([]);
    expect(report.events).toBeGreaterThanOrEqual(short.events);
    expectExactBudgets(report.budgets);
    expect(report.approvals.differences).toEqual([]);
  });

  test("leaves the embedded form with the sender's books, and would notice one unit more", async () => {
    const { books, summary, ...report } = await soak(embedded, short);
    expect(report.differences).toEqual([]);
    expectExactBudgets(report.budgets);
    expect(report.approvals.differences).toEqual([]);

    const endpoint = "https://api7.example.com/data";
    addToBooks(books, { endpoint, money: "live", outcome: "delivered", sums: ["spendUsd"], attoUsd: 1n });
    const noticed = differences(books, summary);
    expect(noticed).toHaveLength(6);
    expect(noticed).toContainEqual(expect.stringContaining(`${endpoint}, live, spendUsd`));
  });
});
