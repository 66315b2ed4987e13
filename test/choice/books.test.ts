import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { createApi } from "../harness/api.ts";
import { hasBrowser, openBrowser } from "../harness/browser.ts";
import { eventually } from "../harness/eventually.ts";
import { newId, pastPayment, pastPayments, repeat, unreachableReport } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { openProject } from "../tags/project.ts";

const [server, browser] = await Promise.all([startTollbook(), hasBrowser ? openBrowser() : undefined]);
afterAll(() => Promise.all([server.stop(), browser?.close()]));

const [down, poor, good] = ["down", "poor", "good"].map((name) => `https://${name}.example.com/a`);
const iso = (time) => new Date(time).toISOString();
const boundTo = async (api, agentId) => createApi(server.url, await api.keyOf({ role: "agent", agentId }));

async function bookPurchase(api) {
  const [metadata, at] = [{ purchaseId: newId() }, Date.now() - 60_000];
  const lost = pastPayment({ endpoint: poor, ending: "paid_not_delivered", at: at + 100, metadata });
  const won = pastPayment({ endpoint: good, at: at + 500, metadata });
  await api.send([unreachableReport(down, at, { ...metadata, status: undefined, message: "<b>refused</b>" })]);
  await api.book([lost, won, pastPayment({ endpoint: down, at: at - 1000 })]);
  return { ...metadata, lost, won };
}

test("a purchase lists its attempts in order, page by page, to those who may see them", async () => {
  const api = await openProject(server);
  const { purchaseId, lost, won } = await bookPurchase(api);
  const first = await api.get("/v1/attempts", { purchaseId, limit: 2 });
  expect(first.items).toMatchObject([
    { endpoint: down, payment: null, reason: "seller_unreachable", message: "<b>refused</b>" },
    { endpoint: poor, payment: { id: lost.id, outcome: "paid_not_delivered" } },
  ]);
  const rest = await api.get("/v1/attempts", { purchaseId, cursor: first.next });
  expect(rest).toMatchObject({ items: [{ id: won.id }], next: null });
  for (const stranger of [server, await boundTo(api, "other")])
    expect((await stranger.get("/v1/attempts", { purchaseId })).items).toEqual([]);
  expect((await api.request("GET", "/v1/attempts")).body.error.message).toContain("purchaseId");
});

test("each run of reports is an outage, which any agent's next challenge ends", async () => {
  const api = await openProject(server);
  const at = Date.now() - 600_000;
  await api.send([
    ...[1000, 2000, 3000].map((ms) => unreachableReport(down, at + ms)),
    unreachableReport(down, at + 20_000, { agentId: "other" }),
    unreachableReport(down, at + 21_000, { agentId: "other", status: undefined, message: "refused" }),
    unreachableReport(poor, at + 2500),
  ]);
  await api.book([0, 10_000, 11_000].map((ms) => pastPayment({ endpoint: down, at: at + ms, agentId: "other" })));
  const ended = { startedAt: iso(at + 1000), lastReportedAt: iso(at + 3000), endedAt: iso(at + 10_010), reports: 3 };
  const open = { startedAt: iso(at + 20_000), endedAt: null, reports: 2, status: null, message: "refused" };
  const outages = async (query, reader = api) => reader.get("/v1/outages", { endpoint: down, ...query });
  expect((await outages()).items).toMatchObject([open, { ...ended, status: 503 }]);
  expect((await api.get("/v1/insights", { endpoint: down })).unreachableSince).toBe(open.startedAt);
  expect((await outages({ cursor: (await outages({ limit: 1 })).next })).items).toMatchObject([ended]);
  expect((await outages({ to: at + 5000 })).items).toMatchObject([ended]);
  expect((await outages({}, await boundTo(api, "agent"))).items).toMatchObject([ended]);
  expect((await outages({ endpoint: good })).items).toEqual([]);
});

test("a request that is bought again and again opens one alert, until five minutes hold too few", async () => {
  const api = await openProject(server);
  const bought = (endpoint, count, plan, ending = "delivered") =>
    pastPayments(repeat(count, ending), { endpoint, metadata: { requestHash: "same" }, ...plan }, 10);
  const alerts = async () => (await api.get("/v1/alerts")).items.filter(({ type }) => type === "purchase_loop");
  await api.book([
    ...bought(poor, 11),
    ...bought(poor, 3, {}, "declined"),
    ...bought(poor, 3, { at: Date.now() - 400_000 }),
    ...bought(down, 12, { metadata: {} }),
    ...repeat(12, 1).flatMap((count) => bought(down, count, { metadata: { requestHash: newId() } })),
  ]);
  const loop = bought(good, 12);
  await api.book(loop);
  await eventually(async () =>
    expect(await alerts()).toMatchObject([{ status: "open", endpoint: good, agentId: "agent", usd: "0.12" }]),
  );
  await api.request("POST", `/v1/payments/${loop[0].id}/corrections`, { body: { type: "void" } });
  await eventually(async () => expect(await alerts()).toMatchObject([{ status: "resolved" }]));
});

describe.runIf(hasBrowser)("the dashboard", () => {
  async function open(api, path) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.goto(`${server.url}/#key=${await api.keyOf({ role: "viewer" })}`);
    await page.getByRole("navigation").waitFor();
    await page.goto(`${server.url}/#${path}`);
    return page;
  }

  test("leads from a payment to the other attempts, and to the outage of a seller that was down", async () => {
    const api = await openProject(server);
    const page = await open(api, `/payment?id=${(await bookPurchase(api)).won.id}`);
    const attempts = page.getByRole("region", { name: "Attempts of this purchase" }).locator("tbody tr");
    await attempts.getByRole("link", { name: "poor.example.com/a" }).click();
    await attempts.nth(1).getByText("This payment").waitFor();
    expect(await attempts.allTextContents()).toEqual([
      expect.stringMatching(/down.*Unreachable.*No answer: <b>refused<\/b>/),
      expect.stringMatching(/poor.*Paid, not delivered.*\$0\.01/),
      expect.stringMatching(/good.*Delivered/),
    ]);
    await attempts.getByRole("link", { name: "down.example.com/a" }).click();
    const notice = page.getByRole("heading", { name: "Unreachable since" });
    const outage = page.getByRole("region", { name: "Outages" }).locator("tbody tr");
    await Promise.all([notice.waitFor(), outage.getByText("Not yet").waitFor()]);

    await page.goto(`${server.url}/#/endpoints`);
    await page.getByRole("row", { name: "down.example.com/a Unreachable" }).waitFor();
    await api.book([pastPayment({ endpoint: down })]);
    await page.getByRole("link", { name: "down.example.com/a" }).click();
    await outage.getByText(/^\d+ (s|min)$/).waitFor();
    await notice.waitFor({ state: "detached" });
  });

  test("shows what repeats cost, with the charges that add up to it", async () => {
    const api = await openProject(server);
    const plan = { endpoint: good, metadata: { adviceCodes: ["repeated_purchase"] } };
    const repeats = pastPayments(["in_doubt", "declined", "paid_not_delivered", "delivered"], plan);
    await api.book([pastPayment({ endpoint: good }), ...repeats]);
    const page = await open(api, "/");
    await page.getByRole("region", { name: "$0.02 went on repeats" }).getByRole("link").click();
    await page.getByRole("button", { name: "repeated_purchase" }).waitFor();
    await page.locator(".stat").first().getByText("$0.02", { exact: true }).waitFor();
    await expect.poll(() => page.locator('td[data-label="Amount"]').allTextContents()).toEqual(["$0.01", "$0.01"]);
    await page.locator("tbody a").first().click();
    await page.getByText("this very request had been served").waitFor();
  });
});
