import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { CENT, eventsOf, newId, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const PHONE = { width: 360, height: 740 };

describe.runIf(hasBrowser)("deciding about a payment", () => {
  let [server, market, browser] = [];
  beforeAll(async () => {
    [server, browser] = await Promise.all([startTollbook({ TOLLBOOK_WEBHOOK_HOSTS: "127.0.0.1" }), openBrowser()]);
    market = await openMarket(server);
  });
  afterAll(() => Promise.all([browser.close(), market.close()]));

  const button = (page, name) => page.getByRole("button", { name, exact: true });
  const stored = ({ id }) => server.get(`/v1/approvals/${id}`);
  const setBudget = (agentId, body) => server.request("PUT", `/v1/budgets/${agentId}`, { body });
  const alertOf = async ({ link }) => (await server.get("/v1/alerts")).items.find((alert) => alert.link === link);

  async function signIn(page, key) {
    await page.getByLabel("API key").fill(key);
    await button(page, "Sign in").click();
  }

  async function open(link, key = server.apiKey) {
    const page = await browser.newPage({ viewport: PHONE });
    onTestFinished(() => page.close());
    page.setDefaultTimeout(20_000);
    await page.goto(link);
    await signIn(page, key);
    return page;
  }

  async function receiver(format) {
    const received = [];
    const listener = await listen(async (request, response) => {
      received.push({ body: await text(request), headers: request.headers });
      response.end();
    });
    const { body } = await server.request("POST", "/v1/webhooks", {
      body: { url: listener.url, format, types: ["approval_requested"] },
    });
    onTestFinished(() => server.request("DELETE", `/v1/webhooks/${body.id}`).then(listener.close));
    async function messageWith(words) {
      const find = () => received.find((message) => message.body.includes(words));
      await eventually(() => expect(find()).toBeDefined());
      return find();
    }
    return { messageWith, secret: body.secret };
  }

  async function askForTwoDollars({ endpoint = "https://dear.example.com/report", payTo = CENT.payTo } = {}) {
    const agentId = `agent-${newId()}`;
    await setBudget(agentId, { approveAboveUsd: "1" });
    const offers = [{ ...CENT, payTo, amount: "2000000" }];
    return { agentId, ...(await server.advise({ agentId, endpoint, offers, holdId: newId() })).approval };
  }

  test("takes a waiting agent from the webhook's link to its paid answer", async () => {
    const { messageWith, secret } = await receiver("json");
    const seller = await market.seller({
      routes: { "/report": { price: "$0.75", serve: () => ({ status: 200, body: "the report" }) } },
    });
    const agent = market.agent({ approvalTimeoutMs: 100_000, tags: { customer: "acme" }, fundsUsd: "10" });
    await setBudget(agent.agentId, { perDayUsd: "5", approveAboveUsd: "0.5" });
    const answer = agent.fetch(`${seller.url}/report`);

    const { body, headers } = await messageWith(agent.agentId);
    const { type, data: alert } = new Webhook(secret).verify(body, headers);
    expect({ type, ...alert }).toMatchObject({ type: "approval_requested", usd: "0.75", agentId: agent.agentId });
    const page = await open(alert.link);
    for (const fact of ["customer=acme", seller.payTo, "$5.00 of $5.00 left today", "No payment in the last 30 days"])
      await page.getByText(fact).waitFor();
    await page.getByRole("link", { name: "Approvals 1 pending" }).waitFor();
    const [approval] = (await server.get("/v1/approvals", { agentId: agent.agentId })).items;
    expect(approval).toMatchObject({ status: "pending", link: alert.link });

    await button(page, "Approve").dblclick();
    await page.getByLabel("Note").fill("For the quarterly review");
    expect((await stored(approval)).status).toBe("pending");
    await button(page, "Approve the payment").dblclick();
    expect(await (await answer).text()).toBe("the report");
    const outcomes = async () => (await agent.payments()).map(({ outcome, usd }) => `${outcome} ${usd}`).sort();
    await eventually(async () => expect(await outcomes()).toEqual(["declined 0.75", "delivered 0.75"]));
    await page.getByText("The agent has used this approval").waitFor();
    await page.getByText("For the quarterly review").waitFor();
    expect(await page.getByRole("alert").count()).toBe(0);
    await eventually(async () => expect((await alertOf(approval)).status).toBe("resolved"));
  }, 120_000);

  test("shows a jump in price and a new recipient, and a seller's words stay text there and in Slack", async () => {
    const { messageWith } = await receiver("slack");
    const endpoint = "/<!channel><b>free</b>";
    await server.book(eventsOf(pastPayments(repeat(4, "delivered"), { endpoint })));
    const approval = await askForTwoDollars({ endpoint, payTo: `0x${"2".repeat(40)}` });
    const { body } = await messageWith(approval.agentId);
    expect(body).toContain("&lt;!channel&gt;");
    expect(body).not.toContain("<!");
    expect(body).toContain(`<${approval.link}|`);

    const page = await open(approval.link);
    for (const fact of [endpoint, "$0.01. This is 200 times that", "100% of 4 live payments", "A new recipient"])
      await page.getByText(fact).waitFor();
  });

  test("tells the second of two tabs that the first has decided, and lists the approval by its status", async () => {
    const approval = await askForTwoDollars({ endpoint: "https://twice.example.com/a" });
    const [first, second] = await Promise.all([open(approval.link), open(approval.link)]);
    await button(second, "Approve").click();
    await button(first, "Reject").click();
    await button(first, "Reject the payment").click();
    await first.getByText("This payment is denied").waitFor();
    await button(second, "Approve the payment").click();
    await second.getByText("Nothing was changed: this approval is rejected already").waitFor();
    await second.getByText("This payment is denied").waitFor();
    expect(await stored(approval)).toMatchObject({ status: "rejected", decision: { note: null } });

    await first.locator("main").getByRole("link", { name: "Approvals" }).click();
    await first.getByLabel("Status").selectOption("approved");
    await first.getByText("No approval is approved.").waitFor();
    await first.getByLabel("Status").selectOption("rejected");
    await first.getByRole("link", { name: "twice.example.com/a" }).click();
    await first.getByText("Rejected by").waitFor();
  });

  test("offers a weak key no decision, and keeps the note while the server cannot be reached", async () => {
    const approval = await askForTwoDollars();
    const keyOf = async (agentId) =>
      (await server.request("POST", "/v1/keys", { body: { role: "agent", agentId } })).body.key;
    const page = await open(approval.link, await keyOf("another"));
    await page.getByText("There is no such approval for this key").waitFor();
    await button(page, "Sign in with another key").click();
    await signIn(page, await keyOf(approval.agentId));
    await page.getByText("Only an admin key can approve or reject it.").waitFor();
    expect(await button(page, "Approve").count()).toBe(0);
    await button(page, "Sign in with another key").click();
    await signIn(page, server.apiKey);

    await button(page, "Approve").click();
    await page.getByLabel("Note").fill("Once only");
    await page.context().setOffline(true);
    await button(page, "Approve the payment").click();
    await page.getByRole("dialog").getByText("Tollbook cannot be reached.").waitFor();
    await page.context().setOffline(false);
    await button(page, "Approve the payment").click();
    await page.getByText("The agent may make this payment once").waitFor();
    expect(await stored(approval)).toMatchObject({ status: "approved", decision: { note: "Once only" } });
  });

  test("sets and removes the price above which a budget asks a person", async () => {
    await setBudget("careful", { perDayUsd: "9" });
    const editor = `${server.url}/#/budgets?agent=careful`;
    const page = await open(editor);
    async function save(usd) {
      await page.getByLabel("Ask a person above").fill(usd);
      await button(page, "Save").click();
    }
    await save("lots");
    expect(await page.getByRole("alert").textContent()).toMatch(/Ask a person above.*must be dollars/);
    await save("2.5");
    await page.getByText("Needs approval above $2.50").waitFor();
    await button(page, "Save").waitFor({ state: "detached" });
    await page.goto(editor);
    await save("");
    await button(page, "Save").waitFor({ state: "detached" });
    expect(await server.get("/v1/budgets/careful")).toMatchObject({ perDayUsd: "9", approveAboveUsd: null });
  });
});
