import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const endpoint = "https://keeper.example.com/report";
const payer = `0x${"ab".repeat(20)}`;
const losses = pastPayments(repeat(8, "paid_not_delivered"), {
  endpoint,
  metadata: { payer },
  result: { message: "The well is dry" },
});

describe.runIf(hasBrowser)("an owner in the dashboard", () => {
  let [server, browser, page] = [];
  beforeAll(async () => {
    [server, browser] = await Promise.all([startTollbook({ TOLLBOOK_WEBHOOK_HOSTS: "127.0.0.1" }), openBrowser()]);
    await server.book(eventsOf(losses));
    page = await browser.newPage();
    page.setDefaultTimeout(20_000);
    await page.goto(`${server.url}/#key=${server.apiKey}`);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));

  const go = (path) => page.goto(`${server.url}/#${path}`);
  const press = (name) => page.getByRole("button", { name, exact: true }).first().click();
  const shows = (words) => page.getByText(words).first().waitFor();
  const codesFor = async (agentId) =>
    (await server.advise({ endpoint, agentId, offers: [CENT] })).reasons.map(({ code }) => code);

  test("goes from the largest loss to a block and a refund request in four clicks, and books the refund", async () => {
    await shows("is not delivering");
    await press("Block");
    await shows("Unblock");
    await page.getByRole("link", { name: "Get a refund" }).click();
    await page
      .getByRole("row", { name: /Paid, not delivered/ })
      .first()
      .click();
    await press("Refund request");
    await shows(/Please refund \$0.01 .*transaction: 0x/s);
    expect(await codesFor("agent")).toContain("blocked");
    await shows("0.01 USDC");
    await shows("In the failing party's words: The well is dry");
    expect(await page.locator("a[href^='https://basescan.org/tx/0x']").count()).toBe(1);
    await press("Mark refunded");
    await shows("$0.01 has come back");
    await press("Void");
    await press("Void it for good");
    await shows("is void: it is in no sum");
    await server.caughtUp();
    expect((await server.summary()).live.spendUsd).toBe("0.07");
  });

  test("removes and adds policies, pauses an agent, and dismisses an alert", async () => {
    // The allow policy below resolves the alert, so it is dismissed first.
    await go("/alerts");
    await press("Dismiss");
    await shows("Dismissed");
    await go("/policies");
    await press("Remove");
    await shows("There is no policy.");
    await page.getByLabel("Effect").selectOption("allow");
    await page.getByLabel("Host").fill("*.example.com");
    await press("Add the policy");
    await shows("host *.example.com");
    expect(await codesFor("agent")).toEqual(["degraded"]);
    await go("/agent?id=agent");
    await press("Pause");
    await shows("Resume");
    expect([await codesFor("agent"), await codesFor("other")]).toEqual([["blocked", "degraded"], ["degraded"]]);
  });

  test("adds and tests a webhook", async ({ onTestFinished }) => {
    const receiver = await listen((_request, response) => response.end());
    onTestFinished(receiver.close);
    await go("/alerts");
    await page.getByLabel("URL").fill(receiver.url);
    await press("Add the webhook");
    await shows("whsec_");
    await press("Send a test");
    await page.getByRole("row", { name: /test delivered/ }).waitFor();
  });

  test("makes a named key, sees its use, and revokes it", async () => {
    await go("/keys");
    await page.getByLabel("Name").fill("Nightly job");
    await press("Make the key");
    const key = await page.getByText(/^tb_/).innerText();
    await server.get("/v1/me", {}, { key });
    expect((await server.get("/v1/keys")).items.at(-1)).toMatchObject({
      name: "Nightly job",
      lastUsedAt: expect.any(String),
    });
    await press("Revoke");
    await press("Revoke for good");
    await eventually(async () => expect((await server.request("GET", "/v1/me", { key })).status).toBe(401));
  });

  test("frees a hold only after a dialog, which a double click cannot pass, and an agent's key only sees holds", async () => {
    await server.request("PUT", "/v1/budgets/dead", { body: { totalUsd: "0.02" } });
    const inTestMoney = { ...CENT, network: "eip155:84532", asset: "0x036CbD53842c5426634e7929541eC2318f3dCF7e" };
    for (const holdId of ["first", "second"])
      await server.advise({ endpoint: "https://held.example.com/a", agentId: "dead", holdId, offers: [inTestMoney] });
    const openHolds = async () => (await server.get("/v1/holds")).items;
    const [, second] = await openHolds();
    const dialog = page.getByRole("dialog", { name: "Free this hold?" });
    const [free, confirm] = ["Free", "Free the hold"].map((name) => page.getByRole("button", { name, exact: true }));

    await go("/agent?id=dead&money=live");
    await shows("A limit is used up in test money.");
    await free.first().dblclick();
    await dialog.getByText(/\$0\.01 of test money .* held for dead/).waitFor();
    // This is the second click of a double click whose first one opened the dialog under the pointer.
    await confirm.dispatchEvent("click", { detail: 2 });
    await page.keyboard.press("Enter");
    await dialog.waitFor({ state: "hidden" });
    expect(await openHolds()).toHaveLength(2);

    await page.getByRole("link", { name: "Holds" }).click();
    await page.getByRole("heading", { name: "Holds", level: 1 }).waitFor();
    await free.first().click();
    await confirm.dblclick();
    await dialog.waitFor({ state: "hidden" });
    await expect.poll(() => free.count()).toBe(1);
    expect(await openHolds()).toEqual([second]);

    const { key } = (await server.request("POST", "/v1/keys", { body: { role: "agent" } })).body;
    const reader = await browser.newPage();
    await reader.goto(`${server.url}/#key=${key}`);
    await reader.getByRole("link", { name: "Holds" }).click();
    await reader.getByRole("row", { name: /dead.*Test.*\$0\.01/ }).waitFor();
    expect(await reader.getByRole("button", { name: "Free" }).count()).toBe(0);
    await reader.close();
  });

  test("finds anything from one box, and filters by a bar of the chart and by dates", async () => {
    for (const [text, kind] of [
      ["KEEPER", "Host"],
      ["http_5", "Reason"],
      ["0xabab", "Payer"],
      [losses[0].traceId, "Payment"],
    ]) {
      await page.getByLabel("Search everything").fill(text);
      await page.keyboard.press("Enter");
      await page.getByRole("cell", { name: kind, exact: true }).waitFor();
    }
    await go("/");
    await page.locator(".recharts-bar-rectangle path").last().click();
    await page.waitForURL(/payments\?.*from=.*to=/);
    await shows("keeper.example.com/report");
    await page.getByLabel("First day").fill("2020-01-01");
    await page.getByLabel("Last day").fill("2020-01-02");
    await shows("No payment fits");
  });

  test("watches a suggested wallet, which is never called matched before it is scanned", async () => {
    await go("/wallets");
    await press("Watch");
    await shows("The chain has not been checked up to now.");
  });
});
