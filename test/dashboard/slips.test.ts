import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const endpoint = "https://keeper.example.com/report";

describe.runIf(hasBrowser)("slips and weak keys in the dashboard", () => {
  let [server, browser, page] = [];
  beforeAll(async () => {
    [server, browser] = await Promise.all([startTollbook({ TOLLBOOK_WEBHOOK_HOSTS: "127.0.0.1" }), openBrowser()]);
    await server.request("PUT", "/v1/budgets/*", { body: { totalUsd: "0.01" } });
    for (const holdId of ["fits", "stopped"])
      await server.advise({ endpoint: "https://other.example.com/a", agentId: "agent", holdId, offers: [CENT] });
    await server.book(eventsOf(pastPayments(repeat(8, "paid_not_delivered"), { endpoint })));
    page = await browser.newPage();
    page.setDefaultTimeout(20_000);
    await signIn(server.apiKey);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const signIn = (key, tab = page) => tab.goto(`${server.url}/#key=${key}`);
  const go = (path) => page.goto(`${server.url}/#${path}`);
  const button = (name, tab = page) => tab.getByRole("button", { name, exact: true }).first();
  const shows = (words, tab = page) => tab.getByText(words).first().waitFor();
  const make = async (path, body) => (await server.request("POST", path, { body })).body;
  const list = async (path, options) => (await server.get(path, {}, options)).items;

  test("the second half of a double click does not undo a block, and a dismissed alert leaves its loss in sight", async () => {
    await shows("is not delivering");
    await button("Block").dblclick();
    await button("Unblock").dispatchEvent("click", { detail: 2 });
    await page.getByRole("listitem").filter({ hasText: "is not delivering" }).getByText("Dismiss").click();
    await shows("$0.08 wasted on 8 of 8 payments");
    expect(await list("/v1/policies")).toMatchObject([{ effect: "block", endpoint }]);
  });

  test("pausing the project asks first, lasts an hour, and is not shown in force after its end", async () => {
    await button("Pause all agents").dblclick();
    await shows("Every agent that asks before it pays is denied");
    await button("Pause them all").click();
    await button("Resume").waitFor();
    const { agentId, until, createdAt } = (await list("/v1/policies")).at(-1);
    expect([agentId, Math.round((Date.parse(until) - Date.parse(createdAt)) / 600_000)]).toEqual(["*", 6]);

    const phone = await browser.newPage({ viewport: { width: 375, height: 700 } });
    await signIn(server.apiKey, phone);
    await phone.goto(`${server.url}/#/policies`);
    await shows(/^Until .* UTC$/, phone);
    await phone.clock.setFixedTime(Date.parse(until) + 1);
    await shows("Expired block", phone);
    await phone.close();
    await button("Resume").click();
    await button("Pause all agents").waitFor();
  });

  test("a policy's errors use the form's words, and one that may match nothing is questioned", async () => {
    await go("/policies");
    await button("Add the policy").click();
    await shows("at least one of Host, Endpoint, Recipient, Network, Agent");
    await page.getByLabel("Network").fill("bsae");
    await page.getByLabel("Recipient").fill("0x1234");
    await button("Add the policy").dblclick();
    await page
      .getByRole("dialog")
      .getByText(/network bsae is not known.*0x1234 does not look like/)
      .waitFor();
    await button("Add it anyway").dblclick();
    await shows("no payment of the last 30 days has this recipient");
    await shows("It may match nothing");
    expect((await list("/v1/policies")).filter(({ network }) => network === "bsae")).toHaveLength(1);
  });

  test("a double Enter makes one key, and a double click does not revoke it", async () => {
    await go("/keys");
    const before = (await list("/v1/keys")).length;
    await page.getByLabel("Name").fill("Nightly job");
    await page.keyboard.type("\n\n");
    await shows("shown only this once");
    await button("Revoke").dblclick();
    await page.getByRole("dialog").getByText("Nightly job").waitFor();
    await button("Cancel").click();
    expect(await list("/v1/keys")).toHaveLength(before + 1);
  });

  test("webhooks on one host are told apart without their secrets, and removing one names it", async () => {
    for (const name of ["Pager", undefined, undefined])
      await make("/v1/webhooks", { name, url: `${server.url}/hooks/hush` });
    await go("/alerts");
    const titles = page.getByRole("heading", { name: /at 127\.0\.0\.1/ });
    await titles.nth(2).waitFor();
    expect(new Set(await titles.allInnerTexts()).size).toBe(3);
    expect(await page.content()).not.toContain("hush");
    await button("Remove").dblclick();
    await page.getByRole("dialog").getByText("Pager at").waitFor();
    await button("Remove the webhook").click();
    await eventually(async () => expect(await list("/v1/webhooks")).toHaveLength(2));
  });

  test("the welcome card makes one key, and still has it after a reload", async () => {
    const { key } = await make("/v1/keys", { role: "admin", project: "empty" });
    await signIn(key);
    await button("Make a key and put it in").dblclick();
    await shows("Copy the key now");
    const line = await page.getByText(/TOLLBOOK_API_KEY=tb_/).innerText();
    await page.reload();
    await shows(line);
    expect((await list("/v1/keys", { key })).filter(({ name }) => name === "First program")).toHaveLength(1);
  });

  test("an agent's key is offered no change", async () => {
    await signIn((await make("/v1/keys", { role: "agent" })).key);
    await shows("has been stopped by a budget");
    expect(await page.getByText(/^(Change the budget|Pause all agents|Dismiss)$/).count()).toBe(0);
    await go("/keys");
    await shows("Only an admin key");
    expect(await page.getByText("New key").count()).toBe(0);
  });

  test("a link with a key that cannot read leaves a way out, and signing out ends every tab", async () => {
    const context = await browser.newContext();
    const [first, second] = [await context.newPage(), await context.newPage()];
    await signIn(server.apiKey, first);
    await shows("admin key", first);
    for (const role of ["public", "ingest"]) {
      await signIn((await make("/v1/keys", { role })).key, second);
      await shows("That key may only send events", second);
      await button("Go on with the earlier key", second).click();
      await shows("admin key", second);
    }
    await button("Sign out", first).click();
    await second.getByLabel("API key").waitFor();
    expect(await second.getByRole("button").allInnerTexts()).toEqual(["Sign in"]);
    await context.close();
  });
});
