import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { eventsOf, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

describe.runIf(hasBrowser)("limiting agents in the dashboard", () => {
  let [server, browser, page] = [];
  beforeAll(async () => {
    [server, browser] = await Promise.all([startTollbook(), openBrowser()]);
    await server.book(eventsOf(pastPayments(repeat(3, "delivered"), { endpoint: "https://a.example.com/report" })));
    page = await browser.newPage();
    page.setDefaultTimeout(20_000);
    await page.goto(`${server.url}/#key=${server.apiKey}`);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const go = (path) => page.goto(`${server.url}/#${path}`);
  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  const row = (text) => page.getByRole("row").filter({ hasText: text });

  test("makes, changes, restarts and removes the budget of an agent that has not paid yet", async () => {
    const stored = () => server.get("/v1/budgets/team%2Fnew");
    await go("/budgets");
    await page.getByLabel("Agent id").fill("team/new");
    await button("Limit this agent").dblclick();
    await page.getByLabel("Dollars in total").fill("lots");
    await button("Save").click();
    expect(await page.getByRole("alert").textContent()).toMatch(/Dollars in total.*must be dollars/);
    await page.getByLabel("Dollars in total").fill("20");
    await button("Save").dblclick();
    await row("of $20.00").waitFor();
    await button("Save").waitFor({ state: "detached" });
    const { totalSince } = await stored();

    await button("Edit", row("team/new")).press("Enter");
    await page.getByLabel("Dollars per UTC day").fill("2.5");
    await page.keyboard.press("Enter");
    await row("of $2.50").waitFor();
    await button("Save").waitFor({ state: "detached" });
    await button("Restart").dblclick();
    await button("Restart the total").waitFor();
    expect(await stored()).toMatchObject({ perDayUsd: "2.5", totalUsd: "20", totalSince });
    await button("Restart the total").click();
    await page.getByRole("dialog").waitFor({ state: "detached" });
    expect(await stored()).toMatchObject({ perDayUsd: "2.5", totalUsd: "20" });
    expect((await stored()).totalSince > totalSince).toBe(true);

    await button("Remove").dblclick();
    await button("Remove the budget").click();
    await page.getByText("No budget is set").waitFor();
  });

  test("marks a paused agent until its pause runs out", async () => {
    const until = Date.now() + 3_600_000;
    const block = (match) => server.request("POST", "/v1/policies", { body: { effect: "block", ...match } });
    await block({ agentId: "agent", host: "b.example.com" });
    await block({ agentId: "agent", until: new Date(until).toISOString() });
    await go("/agents?sort=worstReputation");
    await row("Paused").click();
    const notice = page.getByText("This agent is told not to pay until");
    await notice.waitFor();
    await page.clock.setFixedTime(until + 1);
    await notice.waitFor({ state: "detached" });
  });

  test("sets the project's budget, which an agent's key can see but not change", async () => {
    await go("/budgets");
    await button("Limit the whole project").click();
    await page.getByLabel("Dollars per UTC month").fill("100");
    await button("Save").click();
    await row("The whole project").waitFor();
    const { body } = await server.request("POST", "/v1/keys", { body: { role: "agent", agentId: "agent" } });
    await page.goto(`${server.url}/#key=${body.key}`);
    await page.getByText("agent key").waitFor();
    await go("/budgets?agent=*");
    await row("of $100.00").waitFor();
    expect(await page.locator("main").getByRole("button").allTextContents()).toEqual(["Live", "Test"]);
  });
});
