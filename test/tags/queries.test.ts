import { spawnSync } from "node:child_process";
import { afterAll, expect, test } from "vitest";
import { addUsd } from "../../schemas/money/money.ts";
import { parseCsv } from "../harness/csv.ts";
import { eventually } from "../harness/eventually.ts";
import { has, onPath } from "../harness/needs.ts";
import { startBackend } from "../harness/otlp.ts";
import { newId, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { openProject, tagged } from "./project.ts";

const backend = await startBackend();
const server = await startTollbook({ OTEL_EXPORTER_OTLP_ENDPOINT: backend.url, OTEL_BSP_SCHEDULE_DELAY: "200" });
afterAll(() => server.stop().then(backend.close));

const promtool = onPath("promtool");
const [acme, globex] = [{ customer: "acme" }, { customer: "globex" }];
const TEST_MONEY = { network: "eip155:84532", asset: "USDC" };
const spendByKey = ({ groups }) => groups.map(({ key, live }) => [key, live.spendUsd]);

function sold(tags, plan) {
  const payment = tagged(tags, plan);
  const [challenge, ...rest] = payment.events;
  const events = [{ ...challenge, eventType: "402_ISSUED" }, ...rest].map((event) => ({ ...event, source: "server" }));
  return { ...payment, events };
}

test("payments are filtered and grouped by a tag, and those without it are the null group", async () => {
  const api = await openProject(server);
  const odd = "it's \\ a=b&c 💸";
  await api.book([...repeat(3, acme), { ...globex, task: odd }, globex, undefined].map((tags) => tagged(tags)));
  expect(spendByKey(await api.summary({ groupBy: "tag.customer" }))).toEqual([
    ["acme", "0.03"],
    ["globex", "0.02"],
    [null, "0.01"],
  ]);
  expect(await api.payments({ "tag.customer": "" })).toMatchObject([{ tags: {} }]);
  expect(await api.payments({ "tag.customer": "globex", "tag.task": odd })).toHaveLength(1);
  expect(await api.payments({ "tag.customer": "acme", "tag.task": odd })).toEqual([]);
});

test("months are UTC months, oldest first", async () => {
  const api = await openProject(server);
  const newYear = Date.UTC(2024, 0);
  await api.book([newYear, newYear - 1, newYear + 1].map((at) => tagged(acme, { at })));
  expect(spendByKey(await api.summary({ groupBy: "month", from: 0 }))).toEqual([
    ["2023-12-01T00:00:00.000Z", "0.01"],
    ["2024-01-01T00:00:00.000Z", "0.02"],
  ]);
});

test.each([
  ["groupBy=tag.", "1 to 64 letters"],
  ["groupBy=tag.a'b", "1 to 64 letters"],
  ["groupBy=customer", "month or tag.KEY"],
  ["tag=acme", "tag.KEY=VALUE"],
  ["tag.__proto__=a", "1 to 64 letters"],
  ["tag.customer=a&tag.customer=b", "must be given once"],
  ["tag.customer=a&tags.customer=b", "must be given once"],
])("%s is refused with its cause", async (query, cause) => {
  const { status, body } = await server.request("GET", `/v1/summary?${query}`);
  expect([status, body.error.message]).toEqual([400, expect.stringContaining(cause)]);
});

test("every route that filters by agent filters by tag, and the OpenAPI page says how", async () => {
  const api = await openProject(server);
  const sale = sold(acme);
  const deposit = { result: { channelId: "0x01", channelBalance: "50000" } };
  await api.setBudget("agent", { perDayUsd: "1" });
  await api.ask(acme);
  await api.send([sale.sellerEvent("VERIFY_RESULT", { success: true })]);
  await api.book([sale, tagged(acme, deposit), tagged(acme, { ending: "declined" })]);
  const routes = Object.entries((await api.get("/openapi.json")).paths).filter(([, { get }]) =>
    get?.parameters?.some(({ name, in: place }) => name === "agentId" && place === "query"),
  );
  expect(routes.length).toBeGreaterThan(7);
  for (const [template, { get }] of routes) {
    expect(get.parameters.find(({ name }) => name === "tag")?.description, template).toContain("tag.customer=acme");
    // Approvals need a question that waits for one, and have tests of their own.
    if (template.startsWith("/v1/approvals")) continue;
    const read = async (query) => ({ ...(await api.get(template.replace("{id}", "agent"), query)), reputation: null });
    const all = await read({});
    expect(await read({ "tag.customer": "acme" }).then(withoutScores), template).toEqual(withoutScores(all));
    expect(await read({ "tag.customer": "nobody" }), template).not.toEqual(all);
  }
  expect((await api.get("/v1/funnel", { "tag.customer": "acme" })).items).toMatchObject([{ challenged: 1 }]);
  expect((await api.get("/v1/funnel", { "tag.customer": "nobody" })).items).toEqual([]);
  expect((await api.summary({ "tag.customer": "acme" })).live.depositedUsd).toBe("0.05");
  expect((await api.summary({ "tag.customer": "nobody" })).live.depositedUsd).toBe("0");
});

/** Scores fade from one moment to the next. */
const withoutScores = (answer) => JSON.stringify(answer, (name, value) => (name === "reputation" ? null : value));

test("the list of tags is paged by key, has the commonest values, and shows a bound key its own", async () => {
  const api = await openProject(server);
  const tasks = Array.from({ length: 30 }, (_, task) => tagged({ task: Math.min(task, 27) }));
  await api.book([...tasks, tagged(acme, { agentId: "other" })]);
  const first = await api.get("/v1/tags", { limit: 1 });
  expect(first.items).toMatchObject([{ key: "task", payments: 30, values: { length: 20 } }]);
  expect(first.items[0].values[0]).toEqual({ value: "27", payments: 3 });
  const customers = { items: [{ key: "customer", payments: 1, values: [{ value: "acme", payments: 1 }] }], next: null };
  expect(await api.get("/v1/tags", { cursor: first.next })).toEqual(customers);
  expect(await api.get("/v1/tags", {}, { key: await api.keyOf({ role: "agent", agentId: "other" }) })).toEqual(
    customers,
  );
});

test("the CSV's netUsd adds up to the summary's spend, and its tags parse to what was sent", async () => {
  const api = await openProject(server);
  const tags = { "+": "left out", "-a": "=1+1", "-b": 'x,=2;@3, "-4"\n\u0085' };
  const [refunded, voided] = [tagged(tags), tagged(acme)];
  const others = ["paid_not_delivered", "failed", "in_doubt", "declined", "pending"].map((ending) =>
    tagged(acme, { ending }),
  );
  await api.book([refunded, voided, ...others, sold(acme), tagged(acme, { terms: TEST_MONEY })]);
  const correct = ({ id }, body) => api.request("POST", `/v1/payments/${id}/corrections`, { body });
  await correct(refunded, { type: "refund", usd: "0.004" });
  await correct(voided, { type: "void" });
  await eventually(async () => expect((await api.summary()).live.spendUsd).toBe("0.016"));

  const rowsOf = async (query) => parseCsv(await api.get("/v1/payments", { format: "csv", ...query }));
  const sumOf = (rows) => rows.reduce((sum, { netUsd }) => addUsd(sum, netUsd), "0");
  const rows = await rowsOf({});
  expect([rows.length, sumOf(rows)]).toEqual([9, "0.016"]);
  expect(sumOf(await rowsOf({ testnet: true }))).toBe("0.01");
  const cell = rows.find(({ id }) => id === refunded.id).tags;
  expect(JSON.parse(cell)).toEqual({ "-a": tags["-a"], "-b": tags["-b"] });
  expect(cell).not.toMatch(/[,;]\s*"*[=+\-@]/);
});

test("a payment's span has its tags", async () => {
  const payment = tagged({ customer: "acme", task: 42 });
  await server.send(payment.events);
  const isIts = ({ name, attributes }) => name === "x402.payment" && attributes["x402.payment.id"] === payment.id;
  await eventually(() =>
    expect(backend.spans.find(isIts).attributes).toMatchObject({ "x402.tag.customer": "acme", "x402.tag.task": "42" }),
  );
});

async function openScrapedProject() {
  const api = await openProject(server);
  await api.setBudget("agent", { perDayUsd: "1" });
  await api.setBudget("other", { perMonthUsd: "2" });
  await api.setBudget("tags/customer/*", { perDayUsd: "0.5" });
  await api.book([
    tagged({ customer: 'a"\\\nb' }, { ending: "paid_not_delivered" }),
    tagged(acme, { agentId: "other" }),
  ]);
  return api;
}

test("a scrape needs a key, and gives the spend, waste and budgets that the key may see", async () => {
  const api = await openScrapedProject();
  expect((await api.request("GET", "/v1/metrics", { key: null })).status).toBe(401);
  const scrape = async (options) =>
    (await api.get("/v1/metrics", {}, options)).replaceAll(`project="${api.project}",`, "");
  await eventually(async () =>
    expect((await scrape()).split("\n")).toEqual(
      expect.arrayContaining([
        'tollbook_spend_usd{period="month",money="live"} 0.02',
        'tollbook_wasted_usd{period="day",money="live"} 0.01',
        'tollbook_budget_limit_usd{scope="agent",agent="agent",period="day",money="live"} 1',
        'tollbook_budget_remaining_usd{scope="agent",agent="agent",period="day",money="live"} 0.99',
        'tollbook_budget_remaining_usd{scope="tag",tag_key="customer",tag_value="a\\"\\\\\\nb",period="day",money="live"} 0.49',
      ]),
    ),
  );
  const bound = await scrape({ key: await api.keyOf({ role: "agent", agentId: "agent" }) });
  expect(bound).toContain('tollbook_spend_usd{agent="agent",period="day",money="live"} 0.01');
  expect(bound).not.toMatch(/other|acme/);
});

test("past a thousand budgets, a scrape says how many it left out", async () => {
  const api = await openProject(server);
  const keys = Array.from({ length: 10 }, (_, index) => `key${index}`);
  for (const key of keys) await api.setBudget(`tags/${key}/*`, { perDayUsd: "1" });
  await api.book(Array.from({ length: 101 }, () => tagged(Object.fromEntries(keys.map((key) => [key, newId()])))));
  const text = await api.get("/v1/metrics");
  expect(text.match(/^tollbook_budget_limit_usd.*"live"/gm)).toHaveLength(1000);
  expect(text).toMatch(/^tollbook_budgets_omitted\S+ 10$/m);
});

test.runIf(has(promtool, "promtool"))("promtool finds no fault in a project's scrape", async () => {
  const input = await (await openScrapedProject()).get("/v1/metrics");
  expect(spawnSync(promtool, ["check", "metrics"], { input, encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
});
