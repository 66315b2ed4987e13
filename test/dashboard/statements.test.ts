import { readFile } from "node:fs/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

describe.runIf(hasBrowser)("statements in the dashboard", () => {
  const payment = pastPayment({
    endpoint: "https://a.example.com/report",
    at: Date.parse("2020-01-10"),
    terms: { amount: "3000000" },
    metadata: { tags: { customer: "acme" } },
  });
  let [server, browser, page] = [];
  beforeAll(async () => {
    [server, browser] = await Promise.all([startTollbook(), openBrowser()]);
    await server.book(payment.events);
    page = await browser.newPage();
    page.setDefaultTimeout(20_000);
    await page.goto(`${server.url}/#key=${server.apiKey}`);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const button = (name) => page.getByRole("button", { name, exact: true });
  const row = (text) => page.getByRole("row").filter({ hasText: text });
  async function downloaded(name) {
    const [file] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
    return [file.suggestedFilename(), await readFile(await file.path(), "utf8")];
  }

  test("closes a month after asking, shows a later refund in the next, and gives both files", async () => {
    await page.goto(`${server.url}/#/statements?month=2020-01`);
    await button("Close month").dblclick();
    await page.getByRole("dialog").getByText("This cannot be undone").waitFor();
    expect((await server.get("/v1/statements")).items).toEqual([]);
    await button("Close the month").dblclick();
    await page.getByText("Closed on").waitFor();
    await row("January 2020").getByText("$3.00").waitFor();

    await server.request("POST", `/v1/payments/${payment.id}/corrections`, { body: { type: "refund", usd: "0.5" } });
    await page.getByLabel("Month", { exact: true }).selectOption("2020-02");
    await page.getByRole("heading", { name: "February 2020" }).waitFor();
    await page.getByLabel("Breakdown").selectOption("tag.customer");
    await row("acme").getByText("-$0.50").waitFor();
    expect(await downloaded("CSV")).toEqual([
      "statement-2020-02-tag.customer-preview.csv",
      expect.stringContaining("acme,0,0,0,0,-0.5,0"),
    ]);
    expect((await downloaded("CSV for accounting"))[1]).toContain("2020-02-29,0.50,a.example.com");
  });

  test("a second tab is told that the month is closed, and a download that fails says so", async () => {
    await page.goto(`${server.url}/#/statements?month=2020-02`);
    await button("Close month").click();
    // The tab hears nothing of the other closing until it makes its own.
    await page.route(/v1\/statements[/?]/, (route) => route.abort());
    await server.request("POST", "/v1/statements", { body: { month: "2020-02" } });
    await button("Close the month").click();
    await page.getByRole("dialog").getByText("2020-02 is already closed").waitFor();
    await page.unrouteAll();
    await page.getByText("Closed on").waitFor();

    await page.route(/format=bank/, (route) =>
      route.fulfill({ status: 500, json: { error: { code: "internal", message: "the store is away" } } }),
    );
    await button("CSV for accounting").click();
    await page.getByText("the store is away").waitFor();
  });

  test("offers closing only to an admin, and tells a bound key why it reads nothing", async () => {
    const other = await browser.newPage();
    other.setDefaultTimeout(20_000);
    async function openWith(body) {
      const { key } = (await server.request("POST", "/v1/keys", { body })).body;
      await other.goto("about:blank");
      await other.goto(`${server.url}/#key=${key}`);
      await other.getByRole("link", { name: "Statements" }).click();
    }
    const closeButton = other.getByRole("button", { name: "Close month" });
    await openWith({ role: "admin" });
    await closeButton.waitFor();
    await openWith({ role: "agent" });
    await other.getByText("A preview, until it is closed.").waitFor();
    expect(await closeButton.count()).toBe(0);
    await openWith({ role: "agent", agentId: "researcher" });
    await other.getByText("this key reads only one").waitFor();
  });
});
