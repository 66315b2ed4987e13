import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { startTollbook } from "../harness/tollbook.ts";

describe.runIf(hasBrowser)("the audit log and viewers in the dashboard", () => {
  let [server, browser] = [];
  beforeAll(async () => {
    [server, browser] = await Promise.all([startTollbook(), openBrowser()]);
    const { key } = (await server.request("POST", "/v1/keys", { body: { role: "admin", name: "<b>night</b>" } })).body;
    for (const perDayUsd of ["5", "500"])
      await server.request("PUT", "/v1/budgets/researcher", { key, body: { perDayUsd } });
    await server.request("POST", "/v1/policies", { body: { effect: "block", host: "bad.example.com" } });
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  async function open(key: string, path: string) {
    const page = await browser.newPage();
    page.setDefaultTimeout(20_000);
    await page.goto(`${server.url}/#key=${key}`);
    await page.getByRole("navigation").waitFor();
    await page.goto(`${server.url}/#${path}`);
    return page;
  }

  test("says who raised a budget, and filters by the address", async () => {
    const page = await open(server.apiKey, "/audit");
    const raised = page.getByRole("row").filter({ hasText: "per day USD: 5 → 500" });
    await raised.waitFor();
    await raised.getByRole("link", { name: "<b>night</b>" }).click();
    await page.reload();
    await expect.poll(() => page.locator("tbody tr").count()).toBe(2);
    await page.getByLabel("Kind of change").selectOption("key.created");
    await page.getByText("No change matches these filters.").waitFor();
  });

  test("an admin makes a viewer's key, which is offered no change", async () => {
    const admin = await open(server.apiKey, "/keys");
    await admin.getByLabel("Role").selectOption("viewer");
    await admin.getByRole("button", { name: "Make the key" }).click();
    const key = await admin.locator("code").filter({ hasText: "tb_" }).innerText();

    const page = await open(key, "/audit");
    await page.getByText("Only an admin key can read the audit log.").waitFor();
    expect(await page.getByRole("navigation").innerText()).not.toMatch(/Keys|Audit log/);
    for (const [section, text] of [
      ["Budgets", "researcher"],
      ["Policies", "bad.example.com"],
    ]) {
      await page.getByRole("navigation").getByRole("link", { name: section }).click();
      await page.getByRole("row").filter({ hasText: text }).waitFor();
      expect(await page.getByRole("button", { name: /Remove|Edit|Pause|Add|Save/ }).count()).toBe(0);
    }
  });
});
