import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { DAY, MINUTE } from "../../schemas/basics/time-units.ts";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { eventually } from "../harness/eventually.ts";
import { eventsOf, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const now = Date.now();
const dayOf = (time) => `${new Date(time).toISOString().slice(0, 10)}T00:00:00.000Z`;
const inTestMoney = { network: "eip155:84532", asset: "USDC", amount: "7000000" };
const refundHash = `0x${"ab".repeat(32)}`;
const dearer = "https://dearer.example.com/quote";
const refunded = pastPayment({ endpoint: "https://api.example.com/users/7/report", ending: "paid_not_delivered" });
const old = pastPayment({ endpoint: "https://bygone.example.com/a", agentId: "retired", at: now - 200 * DAY });
const payments = [
  refunded,
  old,
  pastPayment({ endpoint: "https://trial.example.com/a", agentId: "tester", terms: inTestMoney }),
  ...Array.from({ length: 11 }, (_, at) => pastPayment({ endpoint: `https://many.example.com/shelf-${at}` })),
  ...pastPayments(repeat(40, "delivered"), { endpoint: dearer, at: now - 3 * DAY }, 0),
  ...pastPayments(repeat(6, "delivered"), { endpoint: dearer, at: now - MINUTE, terms: { amount: "40000" } }, 0),
  ...["9000000", "10000000", "9500000"].map((amount, at) =>
    pastPayment({ endpoint: "/varying", at: Date.parse(dayOf(now - 2 * DAY)) + at, terms: { amount } }),
  ),
];

let [server] = [];
beforeAll(async () => {
  server = await startTollbook();
  await server.book(eventsOf(payments));
  const body = { type: "refund", usd: "0.01", transaction: refundHash };
  await server.request("POST", `/v1/payments/${refunded.id}/corrections`, { body });
});
afterAll(() => server.stop());

describe("search", () => {
  const search = (q, more) => server.get("/v1/search", { q, from: "2000-01-01", ...more });

  test.each([
    "https://api.example.com/users/42/report?format=csv#top",
    "https://API.example.com:443/users/42/report/",
    "api.example.com/users/42/report?x=1",
    "/users/42",
  ])("finds the endpoint of %s", async (url) => {
    expect((await search(url)).items).toMatchObject([
      { kind: "endpoint", value: "https://api.example.com/users/:id/report" },
    ]);
  });

  test.each(["4242424242", "?", "/?x"])("does not take %s for a part of every URL", async (text) => {
    expect((await search(text)).items).toEqual([]);
  });

  test("finds a payment by its refund's hash, in either case", async () => {
    const hash = `0x${"AB".repeat(32)}`;
    await eventually(async () =>
      expect((await search(hash)).items).toMatchObject([{ kind: "payment", value: refunded.id }]),
    );
  });

  test("says how many there are of a kind, and gives the rest on the next page", async () => {
    const first = await search("shelf");
    expect(first.items.map(({ ofKind }) => ofKind)).toEqual(repeat(8, 11));
    const second = await search("shelf", { cursor: first.next });
    expect(second).toMatchObject({ items: { length: 3 }, next: null });
    expect(new Set([...first.items, ...second.items].map(({ value }) => value)).size).toBe(11);
  });

  test("says when a result's payments were, and in which money", async () => {
    const at = new Date(old.at).toISOString();
    expect((await search("retired")).items).toMatchObject([{ firstAt: at, lastAt: at, testnet: false }]);
    expect((await search("tester")).items).toMatchObject([{ testnet: true }]);
  });
});

describe("price history", () => {
  const pricesOf = async (endpoint) => (await server.get("/v1/prices", { endpoint })).items;

  test("has each day's lowest, highest and last price, compared as numbers", async () => {
    expect(await pricesOf("/varying")).toEqual([
      { time: dayOf(now - 2 * DAY), testnet: false, lowUsd: "9", highUsd: "10", lastUsd: "9.5", payments: 3 },
    ]);
    expect((await pricesOf(dearer)).map(({ lastUsd }) => lastUsd)).toEqual(["0.01", "0.04"]);
  });

  test("is not lowered by a refund, and needs an endpoint", async () => {
    expect(await pricesOf("https://api.example.com/users/1/report")).toMatchObject([{ lastUsd: "0.01" }]);
    const { status, body } = await server.request("GET", "/v1/prices");
    expect([status, body.error.message]).toEqual([400, expect.stringContaining("endpoint")]);
  });
});

describe.runIf(hasBrowser)("finding things in the dashboard", () => {
  let [browser] = [];
  beforeAll(async () => {
    browser = await openBrowser();
  });
  afterAll(() => browser.close());

  async function open(path) {
    const page = await browser.newPage({ locale: "en-US" });
    const faults = [];
    page.setDefaultTimeout(20_000);
    page.on("pageerror", (error) => faults.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.clock.install({ time: Date.now() });
    const go = (to) => page.goto(`${server.url}/#${to}`);
    await go(`key=${server.apiKey}`);
    await page.getByRole("navigation").waitFor();
    await go(path);
    const shows = (words, within = page) => within.getByText(words).first().waitFor();
    return { page, go, shows, card: (name) => page.getByRole("region", { name, exact: true }) };
  }

  test("the date boxes and the heading show the range in force", async () => {
    const { page, shows } = await open("/?from=2025-12-01&to=2025-12-08");
    const [first, last] = [page.getByLabel("First day"), page.getByLabel("Last day")];
    await shows("from Dec 1, 2025 to Dec 7, 2025");
    await first.fill("2025-12-10");
    await shows("on Dec 10, 2025");
    // Typed key by key, the last day passes through January and December 1.
    await last.pressSequentially("1216");
    await shows("from Dec 10, 2025 to Dec 16, 2025");
    expect(page.url()).toContain("from=2025-12-10&to=2025-12-17");
    await first.fill("2001-01-01");
    await shows("Not applied: a range is ten years at most.");
    await first.blur();
    expect([await first.inputValue(), await last.inputValue()]).toEqual(["2025-12-10", "2025-12-16"]);
    await page.getByRole("button", { name: "7d" }).click();
    await shows("in the last 7 days");
    expect(Date.parse(await last.inputValue()) - Date.parse(await first.inputValue())).toBe(6 * DAY);
  });

  test("an endpoint or agent opens on the money and days that have its payments, and a choice is kept", async () => {
    const { page, go, shows, card } = await open("/endpoints?money=live");
    await page.getByRole("link", { name: "trial.example.com/a" }).click();
    await shows("$7.00", card("Latest payments"));
    await page.getByRole("button", { name: "Live", exact: true }).click();
    await shows("No payments in this range.");
    await page.reload();
    await shows("No payments in this range.");
    await go("/agent?id=tester");
    await shows("$7.00", card("Latest payments"));
    await go("/agent?id=retired");
    await shows("bygone.example.com/a", card("Latest payments"));
  });

  test("search says where it stopped, and an old result opens with its payments", async () => {
    const { page, go, shows } = await open("/search?q=shelf");
    await shows("Showing 8 of 11 endpoints.");
    await page.getByRole("button", { name: "Show more" }).click();
    await eventually(async () => expect(await page.locator("tbody tr").count()).toBe(11));
    expect(await page.getByText("Showing").count()).toBe(0);
    await go("/search?q=bygone");
    await page.getByRole("link", { name: "bygone.example.com", exact: true }).click();
    await page.getByRole("row", { name: /bygone.*Delivered/ }).waitFor();
  });

  test("the way back from a payment keeps the list's filters", async () => {
    const { page, card } = await open("/payments?outcome=paid_not_delivered");
    await page.getByRole("link", { name: /users\/:id\/report/ }).click();
    await card("What happened").waitFor();
    await page.reload();
    await page.getByRole("main").getByRole("link", { name: "Payments", exact: true }).click();
    expect(await page.getByLabel("Outcome").inputValue()).toBe("paid_not_delivered");
  });

  test("an endpoint whose price has quadrupled shows the alert and the prices", async () => {
    const { page, shows, card } = await open(`/endpoint?url=${dearer}`);
    await shows("has raised its price", card("Open alerts"));
    await shows("Lowest $0.01, highest $0.04, latest $0.04.", card("Price"));
    await shows("1 open alert", card("Today's advice"));
    expect(await page.getByText("Nothing speaks against it").count()).toBe(0);
    await card("Price").locator(".recharts-line-dot").nth(1).waitFor();
  });

  test("a list keeps updating after Show more, and its ages move", async () => {
    const { page, shows } = await open("/payments");
    await page.getByRole("button", { name: "Show more" }).click();
    await shows("/varying");
    await eventually(async () => expect(await page.locator("tbody tr").count()).toBeGreaterThan(50));
    await server.book(pastPayment({ endpoint: "/newcomer" }).events);
    await page.clock.fastForward(10 * MINUTE);
    const row = page.getByRole("row", { name: /newcomer/ });
    await shows(/1\d min ago/, row);
    await page.clock.fastForward(60 * MINUTE);
    await shows("1 h ago", row);
  });
});
