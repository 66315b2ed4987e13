import { afterAll, beforeAll, expect, test } from "vitest";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const server = await joinTollbook();
afterAll(() => server.stop());

const at = (name) => `https://${name}.example.com/geo`;
const namesOf = (items) => items.map(({ endpoint }) => new URL(endpoint).hostname.split(".")[0]);
const list = async (query = {}) => (await server.get("/v1/endpoints", query)).items;
const TEST_MONEY = { network: "eip155:84532", asset: "0x036CbD53842c5426634e7929541eC2318f3dCF7e" };
const geo = (name, endings, terms = {}) =>
  pastPayments(endings, { endpoint: at(name), terms, metadata: { capability: "geo" } });
const store = (listings) => server.request("POST", "/v1/listings", { body: { listings } });

async function walk(query, between = async () => {}) {
  let page = await server.get("/v1/endpoints", query);
  const items = [...page.items];
  await between();
  while (page.next) {
    page = await server.get("/v1/endpoints", { ...query, cursor: page.next });
    items.push(...page.items);
  }
  return items;
}

beforeAll(async () => {
  const sold = pastPayment({ endpoint: at("own") }).sellerEvent("PAYMENT_COMPLETE", {
    ...CENT,
    endpoint: at("own"),
    status: 200,
  });
  const payments = [
    ...geo("dear", repeat(20, "delivered"), { amount: "100000" }),
    ...geo("cheap", ["paid_not_delivered", ...repeat(9, "delivered")], { amount: "1000" }),
    ...geo("cheap", ["delivered"], { ...TEST_MONEY, amount: "7000000" }),
    ...geo("dead", repeat(8, "paid_not_delivered")),
    ...geo("play", repeat(3, "delivered"), { ...TEST_MONEY, amount: "5000000" }),
    pastPayment({ endpoint: at("refused"), ending: "declined" }),
  ];
  await server.book([...eventsOf(payments), sold]);
  await store([
    { endpoint: at("fresh"), capability: "geo", description: "Straßen, 100% É_lite", offers: [CENT] },
    { endpoint: at("dear"), capability: "maps", description: "Roads", offers: [{ ...CENT, amount: "1" }] },
    { endpoint: at("sandbox"), capability: "geo", offers: [{ ...CENT, ...TEST_MONEY }] },
  ]);
});

test("the biggest spend comes first, and test money is neither added to live money nor ranked above it", async () => {
  const items = await list();
  expect(namesOf(items)).toEqual(["dear", "dead", "cheap", "play", "own", "refused"]);
  expect(items.map((item) => [item.spendUsd, item.wastedUsd, item.revenueUsd, item.testnet])).toEqual([
    ["2", "0", "0", false],
    ["0.08", "0.08", "0", false],
    ["0.01", "0.001", "0", false],
    ["15", "0", "0", true],
    ["0", "0", "0.01", false],
    ["0", "0", "0", false],
  ]);
});

test("an item is the endpoint's insight, and a listing adds only its price and description", async () => {
  const [item] = await list();
  const insight = await server.insight(at("dear"));
  expect(item).toMatchObject({ ...insight, reliability: { score: expect.closeTo(insight.reliability.score, 3) } });
  expect(item).toMatchObject({ capability: "geo", listedUsd: "0.000001", description: "Roads", averageCost: 0.1 });
});

test("each sort follows the figure that it names", async () => {
  expect(namesOf(await list({ sort: "waste" })).slice(0, 2)).toEqual(["dead", "cheap"]);
  const scores = (await list({ sort: "reliability" })).map(({ reliability }) => reliability.score);
  expect(scores).toEqual(scores.toSorted((a, b) => b - a));
  const byValue = await list({ sort: "value", capability: "geo" });
  expect(namesOf(byValue)).toEqual(["cheap", "dear", "play", "dead", "fresh", "sandbox"]);
});

test("a search is for plain text in any case, and finds endpoints that were never paid", async () => {
  expect(await list({ q: "0% é_L" })).toMatchObject([{ endpoint: at("fresh"), untried: true, listedUsd: "0.01" }]);
  expect(namesOf(await list({ q: "DEA" }))).toEqual(["dear", "dead"]);
  expect(await list({ q: "sandbox" })).toMatchObject([{ testnet: true, listedUsd: "0.01", spendUsd: "0" }]);
  for (const q of ["d.*r", "d_ad", "'); --\\"]) expect(await list({ q })).toEqual([]);
  expect(await list({ capability: "maps" })).toEqual([]);
});

test("alternatives leave out the endpoint itself, failing ones and test money, and end with the untried", async () => {
  const ask = async (offer) => namesOf((await server.advise({ endpoint: at("dear"), offers: [offer] })).alternatives);
  expect(await ask(CENT)).toEqual(["cheap", "fresh"]);
  expect(await ask({ ...CENT, ...TEST_MONEY })).toEqual(["cheap", "play", "fresh", "sandbox"]);
});

test("a new listing shows at once in an insight that was already in memory", async () => {
  expect((await server.insight(at("later"))).listedUsd).toBeNull();
  const { body } = await store([null, { endpoint: at("later"), capability: "tides", offers: [CENT] }]);
  expect(body).toMatchObject({ added: 1, rejected: [{ index: 0 }] });
  expect(await server.insight(at("later"))).toMatchObject({ listedUsd: "0.01", capability: "tides", untried: true });
});

test("a seller's own dollar figure is no price", async () => {
  await store([{ endpoint: at("boast"), offers: [{ usd: "0.01", price: 5 }] }]);
  expect(await list({ q: "boast" })).toMatchObject([{ listedUsd: null }]);
});

test.each(["spend", "waste", "reliability", "value"])(
  "pages by %s hold each endpoint once while payments reorder them",
  async (sort) => {
    const query = { sort, q: `by-${sort}` };
    const names = Array.from({ length: 7 }, (_, index) => `by-${sort}-${index}`);
    await server.send(eventsOf(names.map((name) => pastPayment({ endpoint: at(name) }))));
    await eventually(async () => expect(await list(query)).toHaveLength(7));
    const before = namesOf(await list(query));

    const items = await walk({ ...query, limit: 2 }, async () => {
      const endpoint = at(["spend", "waste"].includes(sort) ? before.at(-1) : before[0]);
      await server.send(eventsOf(pastPayments(repeat(5, "paid_not_delivered"), { endpoint })));
      await eventually(async () => expect(namesOf(await list(query))).not.toEqual(before));
    });
    expect(namesOf(items)).toEqual(before);
  },
);

test.each(["spend", "value"])("pages by %s go on past the endpoints that are ranked together", async (sort) => {
  const listings = Array.from({ length: 2100 }, (_, index) => ({
    endpoint: `https://many.example.com/p${index}`,
    offers: [{ ...CENT, amount: `${1 + (index % 7)}` }],
  }));
  for (let start = 0; start < 2100; start += 700) await store(listings.slice(start, start + 700));
  const items = await walk({ sort, q: "many.example", limit: sort === "spend" ? 1000 : 900 });
  expect(items.map(({ endpoint }) => endpoint).sort()).toEqual(listings.map(({ endpoint }) => endpoint).sort());
  if (sort === "value") expect(items.map((item) => item.listedUsd)).toEqual(items.map((item) => item.listedUsd).sort());
});

test("a wrong sort, limit or cursor is named", async () => {
  const { next } = await server.get("/v1/endpoints", { limit: 1 });
  for (const query of ["sort=best", "limit=1001", "cursor=x", `cursor=${next}&sort=value`]) {
    const { status, body } = await server.request("GET", `/v1/endpoints?${query}`);
    expect([status, body.error.message.split(":")[0]]).toEqual([400, query.split("=")[0]]);
  }
});
