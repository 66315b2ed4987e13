import { readFile } from "node:fs/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { CENT, eventsOf, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const endpoint = "https://a.example.com/report";
const ODD_VALUES = ["O'Neil & Söhne", "a/b", "<b>", "50% #1?a=b+c", "x".repeat(256)];
const paid = (count, tags) => pastPayments(repeat(count, "delivered"), { endpoint, metadata: { tags } });
const budgetPath = (key, value) => `/v1/budgets/tags/${key}/${encodeURIComponent(value)}`;

describe.runIf(hasBrowser)("tags in the dashboard", () => {
  let [server, browser, page] = [];
  async function openTab(key = server.apiKey) {
    const tab = await browser.newPage();
    tab.setDefaultTimeout(20_000);
    await tab.goto(`${server.url}/#key=${key}`);
    await tab.getByRole("navigation").waitFor();
    return tab;
  }
  beforeAll(async () => {
    [server, browser] = await Promise.all([startTollbook(), openBrowser()]);
    const odd = [...ODD_VALUES, ".."].flatMap((customer) => paid(1, { customer }));
    await server.book(
      eventsOf([...paid(3, { customer: "acme" }), ...paid(1, { customer: "acme", task: "42" }), ...paid(2), ...odd]),
    );
    page = await openTab();
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const go = (path, tab = page) => tab.goto(`${server.url}/#${path}`);
  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  const row = (text, tab = page) => tab.getByRole("row").filter({ hasText: text });
  const rows = (tab = page) => tab.locator("tbody tr");
  const spend = (usd, tab = page) => tab.locator(".stat").first().getByText(usd, { exact: true }).waitFor();
  const make = async (method, path, body) => (await server.request(method, path, { body })).body;
  async function typeTag(key, value, submit) {
    await page.getByLabel("Tag key").fill(key);
    await page.getByLabel("Tag value").fill(value);
    await button(submit).dblclick();
  }
  async function save(tab = page) {
    await button("Save", tab).dblclick();
    await button("Save", tab).waitFor({ state: "detached" });
  }

  test("breaks spend down by any tag, and leads to the payments that lack it", async () => {
    await page.getByRole("link", { name: "Tags" }).click();
    await row("acme").getByText("$0.04").waitFor();
    expect(page.url()).toContain("key=customer");
    expect(await rows().first().textContent()).toMatch(/Without the tag customer.*\$0\.02/);
    await page.getByLabel("Tag", { exact: true }).selectOption("task");
    await row("Without the tag task").getByText("$0.11").click();
    await page.getByRole("heading", { name: "Payments" }).waitFor();
    await page.reload();
    await spend("$0.11");
    await expect.poll(() => rows().count()).toBe(11);
  });

  test("filters the list, the sums and the CSV by the tags in the address", async () => {
    await go("/payments");
    await typeTag("no spaces", "x", "Filter by tag");
    await page.getByText("Tag key: must be").waitFor();
    await typeTag("customer", "acme", "Filter by tag");
    await spend("$0.04");
    await typeTag("task", "", "Filter by tag");
    await spend("$0.03");
    expect(page.url()).toMatch(/\?tag\.customer=acme&tag\.task=$/);
    await expect.poll(() => rows().count()).toBe(3);
    const [download] = await Promise.all([page.waitForEvent("download"), button("CSV").click()]);
    expect((await readFile(await download.path(), "utf8")).trim().split("\n")).toHaveLength(4);
    await page.getByTitle("Remove this filter").first().dblclick();
    await spend("$0.11");
  });

  test.for(ODD_VALUES)("gives the value %s a page and a budget", async (value) => {
    await go(`/payments?${new URLSearchParams({ "tag.customer": value })}`);
    await spend("$0.01");
    await rows().getByRole("link").click();
    await page.getByRole("link", { name: `customer=${value}` }).click();
    await page.getByRole("heading", { name: `customer=${value}` }).waitFor();
    await button("Set a budget").dblclick();
    await page.getByLabel("Dollars per UTC month").fill("7");
    await save();
    expect(await server.get(budgetPath("customer", value))).toMatchObject({ perMonthUsd: "7", tag: { value } });
  });

  test("keeps a long value within a phone's width", async () => {
    const phone = await openTab();
    await phone.setViewportSize({ width: 360, height: 740 });
    const value = ODD_VALUES.at(-1);
    for (const path of [
      "/tags?key=customer",
      `/tag?key=customer&value=${value}`,
      `/payments?tag.customer=${value}`,
      `/budgets?key=customer&value=${value}`,
    ]) {
      await go(path, phone);
      await phone.waitForFunction(() => document.querySelector("td") && !document.querySelector(".loading"));
      await expect.poll(() => phone.evaluate(() => document.documentElement.scrollWidth), { message: path }).toBe(360);
    }
    await phone.close();
  });

  test("says that no address can carry two dots, and asks no other route", async () => {
    await make("PUT", "/v1/budgets/acme", { perDayUsd: "9" });
    await go("/tag?key=customer&value=..");
    await spend("$0.01");
    await page.getByText("A browser cannot put").waitFor();
    // As a path, this one would be the budget of the agent acme.
    await go("/budgets?key=..&value=acme");
    await page.getByRole("region", { name: "..=acme" }).getByText("A browser cannot put").waitFor();
    expect(await button("Save").count()).toBe(0);
  });

  test("shows an inherited budget, which another tab sees replaced by the value's own", async () => {
    await go("/budgets");
    await typeTag("task", "", "Limit this tag");
    await page.getByLabel("Dollars in total").fill("5");
    await page.getByLabel("Required tags").fill("customer, not/a/key");
    await button("Save").click();
    await page.getByText("Required tags: must be").waitFor();
    await page.getByLabel("Required tags").fill("customer, team");
    await save();
    expect(await row("Each value of task").textContent()).toMatch(/Required tags: customer, team\$5\.00limit for each/);
    const { totalSince } = await server.get(budgetPath("task", "*"));
    await button("Restart", row("Each value of task")).dblclick();
    await button("Restart the total").click();
    await page.getByRole("dialog").waitFor({ state: "detached" });
    expect((await server.get(budgetPath("task", "*"))).totalSince > totalSince).toBe(true);

    const other = await openTab();
    await go("/tag?key=task&value=42", other);
    await other.getByText("Inherited from the budget for each value of task").waitFor();
    expect(await other.getByRole("region", { name: "Budget" }).textContent()).toMatch(
      /Spent today.*In total\$5\.00 left/,
    );
    expect(await other.getByRole("button", { name: /Remove|Restart/ }).count()).toBe(0);
    await button("Set its own", other).click();
    await other.getByLabel("Required tags").fill("");
    await save(other);
    expect(await server.get(budgetPath("task", "42"))).toMatchObject({ totalUsd: "5", requireTags: null });
    await other.close();

    await button("Remove", row("task=42")).dblclick();
    await button("Remove the budget").dblclick();
    await row("task=42").waitFor({ state: "detached" });
    expect(await server.get(budgetPath("task", "42"))).toMatchObject({
      tag: { inherited: true },
      requireTags: ["customer", "team"],
    });
  });

  test("shows a hold's tags, and says when its payment was given them", async () => {
    const payment = pastPayment({ endpoint, at: Date.now(), metadata: { holdId: "held" } });
    // Money is held only where a budget applies.
    await make("PUT", "/v1/budgets/agent", { perDayUsd: "9" });
    await server.advise({ endpoint, agentId: "agent", offers: [CENT], holdId: "held", tags: { customer: "acme" } });
    await go("/holds");
    await row("customer=acme").waitFor();
    await server.book(payment.events);
    await go(`/payment?id=${payment.id}`);
    await page.getByText("Given its hold's tags").waitFor();
    expect(await page.getByRole("region", { name: "Timeline" }).textContent()).not.toMatch(/refund|void|admin/i);
  });

  test("leads from an alert about several values to their budget, and offers no pause", async () => {
    await make("PUT", budgetPath("job", "*"), { perMonthUsd: "0.01" });
    await server.send(eventsOf([...paid(1, { job: "a" }), ...paid(1, { job: "b" })]));
    await go("/alerts");
    const alert = page.getByRole("listitem").filter({ hasText: "2 values of the tag job" });
    await alert.waitFor({ timeout: 40_000 });
    expect(await alert.getByRole("button").allTextContents()).toEqual(["Dismiss"]);
    await alert.getByRole("link", { name: "Change the budget" }).click();
    await page.getByRole("heading", { name: "The budget of each value of job" }).waitFor();
    expect(await page.getByLabel("Dollars per UTC month").inputValue()).toBe("0.01");
  });

  test("makes one key with tags, which may look at its own budget and change none", async () => {
    await go("/keys");
    await page.getByLabel("Bound to the agent").fill("agent");
    await page.getByLabel("Tags").fill("customer=a/b\ncustomer=c");
    expect(await page.getByLabel("Tags").evaluate((field) => field.validationMessage)).toMatch(/only one value/);
    await page.getByLabel("Tags").fill("customer=a/b\n\nnote=1,2=3");
    await button("Make the key").dblclick();
    await row("note=1,2=3").waitFor();
    const made = (await server.get("/v1/keys")).items.filter(({ agentId }) => agentId === "agent");
    expect(made.map(({ tags }) => tags)).toEqual([{ customer: "a/b", note: "1,2=3" }]);

    const agent = await openTab(await page.locator(".form code").textContent());
    await go("/tag?key=customer&value=a%2Fb&edit=budget", agent);
    await agent.getByText("left of $7.00").waitFor();
    expect(await agent.getByRole("region", { name: "Budget" }).getByRole("button").count()).toBe(0);
    await go("/tag?key=customer&value=acme", agent);
    await agent.getByText("may not see this budget").waitFor();
    await agent.close();
  });

  test("stays usable with more values than the API lists", async () => {
    const payments = Array.from({ length: 10_050 }, (_, at) => paid(1, { run: `run-${at}` })[0]);
    const { key } = await make("POST", "/v1/keys", { role: "admin", project: "many" });
    const untagged = pastPayment({ endpoint, terms: { amount: "1" } });
    await server.send(
      [...payments, untagged].map(({ events }) => events.at(-1)),
      { key },
    );
    // The page reads a long answer again only seldom, so it is opened once all payments are in the books.
    const booked = async () => (await server.request("GET", "/v1/summary", { key })).body.live.payments;
    await expect.poll(booked, { timeout: 60_000, interval: 500 }).toBe(payments.length + 1);
    const tab = await openTab(key);
    await go("/tags?key=run", tab);
    await tab.getByText("too many values").waitFor();
    expect(await rows(tab).first().textContent()).toContain("Without the tag run");
    await button("Show more", tab).click();
    await expect.poll(() => rows(tab).count()).toBe(100);
    await tab.getByLabel("Search values").fill("run-9999");
    await tab.getByRole("link", { name: "Open the value run-9999" }).click();
    await tab.getByRole("heading", { name: "run=run-9999" }).waitFor();
    await spend("$0.01", tab);
    await tab.close();
  }, 120_000);

  test("says when the server is down, and keeps what was typed", async () => {
    await go("/tag?key=customer&value=acme&edit=budget");
    await page.getByLabel("Required tags").fill("task");
    await server.kill();
    await button("Save").click();
    await page.locator("form").getByText("Tollbook cannot be reached.").waitFor();
    await page.getByText("This may be out of date").first().waitFor();
    expect(await page.getByLabel("Required tags").inputValue()).toBe("task");
  });
});
