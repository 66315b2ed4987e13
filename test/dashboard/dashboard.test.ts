import { text } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { CENT, eventsOf, newId, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const MARKUP = `<img src=x onerror="document.title='hit'"> & 50%/#?`;
const keeper = "https://keeper.example.com/report";
const wasted = pastPayment({ endpoint: keeper, ending: "paid_not_delivered", result: { reason: "upstream_down" } });
const hostile = pastPayment({ endpoint: "/odd", ending: "in_doubt", agentId: MARKUP, result: { reason: "<b>x</b>" } });

function sales(variant, amount, challenged, sold) {
  const payments = pastPayments(repeat(challenged, "delivered"), {
    endpoint: "https://shop.example.com/a",
    terms: { amount },
    metadata: { variant, agentId: undefined },
  });
  return payments
    .flatMap(({ events: [challenge, ...rest] }, at) => [
      { ...challenge, eventType: "402_ISSUED" },
      ...(at < sold ? rest : []),
    ])
    .map((event) => ({ ...event, source: "server" }));
}

describe.runIf(hasBrowser)("the dashboard", () => {
  let [server, browser] = [];
  beforeAll(async () => {
    [server, browser] = await Promise.all([startTollbook(), openBrowser()]);
    const cheap = { endpoint: "https://sound.example.com/a", terms: { amount: "125" } };
    const onTestnet = { endpoint: "/trial", terms: { network: "eip155:84532", asset: "USDC", amount: "7000000" } };
    await server.book([
      ...eventsOf([wasted, hostile, ...pastPayments(repeat(4, "delivered"), cheap), pastPayment(onTestnet)]),
      wasted.sellerEvent("VERIFY_RESULT", { success: true, durationMs: 40 }, wasted.at + 70),
      wasted.sellerEvent("SETTLE_RESULT", { success: true, durationMs: 90, facilitator: "https://f.example.com" }),
      wasted.sellerEvent("PAYMENT_ERROR", { status: 500, durationMs: 220 }, wasted.at + 245),
      ...sales("low", "10000", 200, 40),
      ...sales("high", "50000", 200, 60),
    ]);
  });
  afterAll(() => Promise.all([browser.close(), server.stop()]));
  const newKey = async (body) => (await server.request("POST", "/v1/keys", { body })).body;

  /** Any script error, breach of the policy or request to another origin fails the test. */
  async function open(hash = `#key=${server.apiKey}`, options = {}) {
    const page = await browser.newPage(options);
    const faults = [];
    page.setDefaultTimeout(20_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (line) => line.type() === "error" && !/status of 40[014]/.test(line.text()) && faults.push(line.text()),
    );
    page.on("request", (request) => !request.url().includes(server.url) && faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(`${server.url}/${hash}`);
    const shows = (words, within = page) => within.getByText(words).first().waitFor();
    const card = (name) => page.getByRole("region", { name, exact: true });
    return { page, shows, card, go: (path) => page.goto(`${server.url}/#${path}`) };
  }

  test("two clicks lead from the overview to why a payment was wasted, on a page that can be linked", async () => {
    const { page, shows, card } = await open();
    await shows("$0.0105");
    expect(page.url()).not.toContain(server.apiKey);
    await page.getByRole("link", { name: /wasted on 1 of 1 payment/ }).click();
    await page.getByRole("row", { name: /Paid, not delivered/ }).click();
    await card("What happened").waitFor();
    await page.reload();
    const verdict = await card("What happened").innerText();
    expect(verdict).toContain("$0.01 was charged, and nothing useful came back.");
    expect(verdict).toMatch(/The facilitator reported the settlement.*answered 500.*upstream_down/);
    const parties = await card("Timeline").locator(".party").allInnerTexts();
    expect(new Set(parties)).toEqual(new Set(["Buyer", "Seller", "Facilitator"]));
  });

  test("test money is apart, and each endpoint has its figures and advice", async () => {
    const { page, shows, card, go } = await open();
    await page.getByRole("button", { name: "Test" }).click();
    await shows("$7.00");
    await expect.poll(() => page.getByText("$0.0105").count()).toBe(0);
    await go("/endpoints");
    await shows("$0.000125");
    await page.getByRole("link", { name: "keeper.example.com/report" }).click();
    await shows("upstream_down", card("Failures"));
    await shows(/^Pay/, card("Today's advice"));
    await card("History").locator(".recharts-bar-rectangle path").first().waitFor();
  });

  test("a payment is found by its trace or its transaction, and a list is saved as CSV", async () => {
    const { page, shows, go } = await open();
    await go("/payments?outcome=in_doubt");
    const saved = page.waitForEvent("download");
    await page.getByRole("button", { name: "CSV" }).click();
    expect(await text(await (await saved).createReadStream())).toContain(hostile.id);
    for (const id of [wasted.traceId, wasted.events.at(-1).metadata.transaction]) {
      await page.getByRole("searchbox").fill(newId());
      await shows("No payment has this");
      await page.getByRole("searchbox").fill(id);
      await shows("upstream_down");
    }
  });

  test("other people's text stays text", async () => {
    const { page, shows, go } = await open();
    await go(`/payment?id=${hostile.id}`);
    await shows("nobody knows yet whether $0.01 was charged");
    await page.getByRole("link", { name: MARKUP }).click();
    await shows("Does it pay what it signs?");
    expect(await page.getByRole("heading", { level: 1 }).innerText()).toBe(MARKUP);
    expect(await page.locator("main img").count()).toBe(0);
    const policy = (await server.request("GET", "/", { key: null })).headers.get("content-security-policy");
    expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(policy).not.toContain("unsafe");
  });

  test("an admin edits a budget by keyboard, and an agent's key only sees it", async () => {
    const { page, shows, go } = await open();
    await go("/agent?id=agent");
    await page.getByRole("button", { name: "Set a budget" }).press("Enter");
    await page.getByLabel("Dollars per UTC day").waitFor();
    await page.keyboard.type("lots\n");
    await shows("Dollars per UTC day", page.getByRole("alert"));
    await page.getByLabel("Dollars per UTC day").fill("2.5");
    await page.keyboard.press("Enter");
    await shows("left today");
    expect(await server.get("/v1/budgets/agent")).toMatchObject({ perDayUsd: "2.5", perCallUsd: null });

    await page.goto(`${server.url}/#key=${(await newKey({ role: "agent", agentId: "agent" })).key}`);
    await shows("agent key");
    await go("/agent?id=agent");
    await shows("left today");
    expect(await page.getByRole("button", { name: "Edit" }).count()).toBe(0);
  });

  test("the selling page names the price that earns most", async () => {
    const { page, shows, card, go } = await open();
    await go("/selling");
    await shows("$15.00", page.getByRole("article").filter({ hasText: "Earns most" }));
    await shows("f.example.com", card("Facilitators"));
  });

  test("an empty project shows lines to paste, fills by itself, and signs out when its key is revoked", async () => {
    const { page, shows } = await open("");
    const { id, key } = await newKey({ role: "admin", project: "empty" });
    for (const [tried, answer] of [
      ["wrong", "not known"],
      [key, "tollbook.wrapFetch"],
    ]) {
      await page.getByLabel("API key").fill(tried);
      await page.keyboard.press("Enter");
      await shows(answer);
    }
    await page.getByRole("button", { name: "Make a key and put it in" }).click();
    await shows(/TOLLBOOK_API_KEY=tb_/);
    await server.send(pastPayment({ endpoint: "/first", terms: { ...CENT, amount: "420000" } }).events, { key });
    await shows("$0.42");
    await server.request("DELETE", `/v1/keys/${id}`);
    await page.getByRole("link", { name: "Agents" }).click();
    await shows("was revoked");
  });

  test("every page fits a phone, in the dark too", async () => {
    const { page, go } = await open(undefined, { viewport: { width: 375, height: 700 }, colorScheme: "dark" });
    const details = [`/payment?id=${wasted.id}`, `/endpoint?url=${keeper}`, "/agent?id=agent"];
    for (const path of ["/", "/endpoints", "/payments", "/agents", "/selling", ...details]) {
      await go(path);
      await page.locator("tbody tr, .waterfall").first().waitFor();
      await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth), { message: path }).toBe(375);
    }
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await background()).toBe("rgb(12, 13, 17)");
    await page.getByRole("button", { name: "Use the light theme" }).click();
    expect(await background()).toBe("rgb(247, 247, 249)");
  });
});
