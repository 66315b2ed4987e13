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
    await server.send(eventsOf(losses));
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
    await shows("Voided: in no sum");
    expect((await server.summary()).live.spendUsd).toBe("0.07");
  });

  test("removes and adds policies, pauses an agent, and dismisses an alert", async () => {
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
    await go("/alerts");
    await press("Dismiss");
    await shows("Dismissed");
  });

  test("adds and tests a webhook", async ({ onTestFinished }) => {
    const receiver = await listen((_request, response) => response.end());
    onTestFinished(receiver.close);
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
