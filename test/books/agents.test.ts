import { afterAll, beforeAll, expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "../../schemas/basics/time-units.ts";
import { eventually } from "../harness/eventually.ts";
import { eventsOf, pastPayment } from "../harness/past-payments.ts";
import { joinTollbook } from "../harness/shared-server.ts";
import { openProject } from "../tags/project.ts";

const server = await joinTollbook();
afterAll(() => server.stop());

const start = Date.now() - HOUR;
const AWKWARD = `o'brien/"; -- \\ ?#% ☃`;
const [WALLET, STRANGER] = [`0x${"aB".repeat(20)}`, `0x${"Cd".repeat(20)}`];
const SOLANA = "9xQeWvG816bUx9EPjHmaT23yvVM2ZWbrrpZb9PusVFin";
const SEPOLIA = { network: "eip155:84532", asset: "0x036CbD53842c5426634e7929541eC2318f3dCF7e" };
const ONE = "https://one.example.com/a";

/** Payments a second apart, spread over six sellers unless the plan says otherwise. */
const made = (agentId, count, plan = (_index) => ({})) =>
  Array.from({ length: count }, (_, index) =>
    pastPayment({ endpoint: `https://s${index % 6}.example.com/a`, agentId, at: start + index * 1000, ...plan(index) }),
  );
const halfway =
  (ending, rest = {}) =>
  (index) =>
    index < 30 ? {} : { ending, ...rest };
const paidBy = (payer, ending) => () => ({ ending, metadata: { agentId: undefined, payer } });

const payments = [
  made("sound", 60, () => ({ metadata: { payer: WALLET } })),
  made("bouncer", 60, halfway("failed")),
  made("unlucky", 60, halfway("paid_not_delivered")),
  made("doubtful", 60, halfway("in_doubt")),
  made("defiant", 60, halfway("paid_not_delivered", { metadata: { adviceCodes: ["unreliable"] } })),
  made("choosy", 90, (index) => ({ ending: index < 60 ? "delivered" : "declined" })),
  made("abstainer", 3, () => ({ ending: "declined" })),
  made("modest", 24),
  made("farmer", 1000, (index) => ({
    endpoint: `https://one.example.com:${9000 + (index % 7)}/p${index}x`,
    terms: { payTo: `0x${`${index}`.padStart(40, "0")}` },
  })),
  made("launderer", 1030, (index) => (index < 30 ? { ending: "failed" } : { endpoint: ONE })),
  made("stubborn", 40, (index) => ({ endpoint: ONE, ending: index < 20 ? "delivered" : "paid_not_delivered" })),
  made("flaky", 40, (index) => ({ endpoint: ONE, ending: index % 2 ? "delivered" : "paid_not_delivered" })),
  made("two-paths", 14, (index) => ({ endpoint: `${ONE}${index % 2 ? "b" : "c"}`, ending: "paid_not_delivered" })),
  made("prober", 12, (index) => ({
    endpoint: ONE,
    ending: "paid_not_delivered",
    at: start - 5 * DAY + 2 ** index * MINUTE,
  })),
  made("reformed", 60, (index) => (index < 30 ? { ending: "failed", at: start - 20 * DAY } : {})),
  made("lapsed", 60, (index) => (index < 30 ? { at: start - 20 * DAY } : { ending: "failed" })),
  made("tester", 12, () => ({ terms: SEPOLIA })),
  made("mixed", 66, (index) => (index < 6 ? { ending: "failed" } : { terms: SEPOLIA })),
  made(AWKWARD, 2),
  made("", 2, paidBy(WALLET.toLowerCase(), "delivered")),
  made("", 3, paidBy(STRANGER, "failed")),
  made("", 1, paidBy(SOLANA, "delivered")),
].flat();
const LISTED = 22;

const agent = (id, query = {}) => server.get(`/v1/agents/${encodeURIComponent(id)}`, query);
const reputation = async (id) => (await agent(id)).reputation;
const score = async (id) => (await reputation(id)).score;
const ids = async (query, options = {}) => (await server.get("/v1/agents", query, options)).items.map(({ id }) => id);

const keyFor = async (body) => (await server.request("POST", "/v1/keys", { body })).body.key;
const KEYS = {
  bound: await keyFor({ role: "agent", agentId: "sound" }),
  foreign: await (await openProject(server)).keyOf({ role: "agent" }),
  public: await keyFor({ role: "public" }),
};

beforeAll(async () => {
  await server.book(eventsOf(payments));
}, 60_000);

test("an agent has the summary's totals, its addresses and a reputation in parts", async () => {
  const sound = await agent("sound");
  expect(await server.summary({ agentId: "sound" })).toMatchObject({ live: sound.live, test: sound.test });
  expect(sound).toMatchObject({
    kind: "agent",
    payers: [WALLET.toLowerCase()],
    lastSeenAt: new Date(start + 59_000).toISOString(),
    reputation: { level: "excellent", sellers: 6, testnet: false },
  });
  // Six sellers of ten payments each: 6 × 8 × 10 / (10 + 7), less an hour's fading.
  expect(sound.reputation.parts.payer.weight).toBeCloseTo(28.2, 1);
});

test("bounces mark a payer, and sellers' failures do not", async () => {
  const [sound, bouncer] = [await reputation("sound"), await reputation("bouncer")];
  expect(bouncer).toMatchObject({ level: "poor", parts: { payer: { counts: { paid: 30, bounced: 30 } } } });
  for (const id of ["unlucky", "doubtful"]) {
    const { score, parts } = await reputation(id);
    expect(parts.payer.score).toBeCloseTo(sound.parts.payer.score, 3);
    expect(score).toBeGreaterThan(bouncer.score + 0.2);
    expect(score).toBeLessThan(sound.score);
  }
});

test("paying against advice counts against an agent, and declining does not", async () => {
  expect((await reputation("defiant")).parts.care.counts).toEqual({ sent: 60, againstAdvice: 30, persisted: 0 });
  expect(await score("defiant")).toBeLessThan((await score("unlucky")) - 0.1);
  expect(await score("choosy")).toBeCloseTo(await score("sound"), 3);
});

test("going on paying an endpoint that keeps the money counts, but scattered losses and probes do not", async () => {
  const persisted = async (id) => (await reputation(id)).parts.care.counts.persisted;
  expect(await Promise.all(["stubborn", "flaky", "prober"].map(persisted))).toEqual([15, 0, 0]);
  expect(await score("stubborn")).toBeLessThan((await score("flaky")) - 0.05);
});

test("losses in a row are counted at each endpoint by itself, also on one host", async () => {
  expect((await reputation("two-paths")).parts.care.counts.persisted).toBe(4);
});

test("volume at one host buys no rank and washes out no bounces elsewhere", async () => {
  expect(await reputation("farmer")).toMatchObject({ sellers: 1, level: "good" });
  expect(await score("farmer")).toBeLessThan(await score("modest"));
  expect((await reputation("launderer")).level).toBe("poor");
});

test("recent conduct counts more", async () => {
  expect(await score("reformed")).toBeGreaterThan((await score("lapsed")) + 0.3);
});

test("test payments speak only where there are no live ones, and say so", async () => {
  expect(await reputation("tester")).toMatchObject({ testnet: true, message: expect.stringContaining("test-network") });
  expect(await reputation("mixed")).toMatchObject({ testnet: false, level: "poor" });
});

test("one never seen, or that only declined, is unknown", async () => {
  expect(await agent("nobody")).toMatchObject({ kind: null, lastSeenAt: null, reputation: { level: "unknown" } });
  expect(await agent("abstainer")).toMatchObject({ live: { payments: 3 }, reputation: { level: "unknown" } });
});

test("an id may be any text, and only a hex address ignores case", async () => {
  expect(await agent(AWKWARD)).toMatchObject({ id: AWKWARD, live: { payments: 2 } });
  expect(await agent(`0x${"AB".repeat(20)}`)).toMatchObject({
    id: WALLET.toLowerCase(),
    kind: "payer",
    live: { payments: 62 },
  });
  expect((await agent(WALLET, { by: "agent" })).kind).toBeNull();
  expect((await agent(SOLANA)).live.payments).toBe(1);
  expect((await agent(SOLANA.toLowerCase())).kind).toBeNull();
  expect(await ids({ by: "payer", sort: "payments" })).toEqual([WALLET.toLowerCase(), STRANGER.toLowerCase(), SOLANA]);
});

test.each([
  ["spend", ({ live }) => Number(live.spendUsd)],
  ["waste", ({ live }) => Number(live.wastedUsd)],
  ["revenue", ({ live }) => Number(live.revenueUsd)],
  ["payments", ({ live, test }) => live.payments + test.payments],
  ["lastSeen", ({ lastSeenAt }) => Date.parse(lastSeenAt)],
  ["reputation", ({ reputation }) => (reputation.level === "unknown" ? -1 : reputation.score)],
  ["worstReputation", ({ reputation }) => (reputation.level === "unknown" ? -1 : 1 - reputation.score)],
])(
  "pages by %s hold every agent once, highest first",
  async (sort, rankOf) => {
    const pages = [await server.get("/v1/agents", { sort, limit: 4 })];
    while (pages.at(-1).next) pages.push(await server.get("/v1/agents", { sort, limit: 4, cursor: pages.at(-1).next }));
    const items = pages.flatMap((page) => page.items);
    expect([items.length, new Set(items.map(({ id }) => id)).size]).toEqual([LISTED, LISTED]);
    expect(items.map(rankOf)).toEqual(items.map(rankOf).toSorted((a, b) => b - a));
  },
  30_000,
);

test("filters choose agents and totals, and leave reputation whole", async () => {
  expect(await ids({ q: "BOUNC" })).toEqual(["bouncer"]);
  expect(await ids({ q: "% ☃" })).toEqual([AWKWARD]);
  expect(await ids({ q: "ababab", sort: "reputation" })).toEqual(["sound", WALLET.toLowerCase()]);
  expect(await ids({ outcome: "in_doubt", sort: "reputation" })).toEqual(["doubtful"]);
  expect(await agent("bouncer", { outcome: "delivered" })).toMatchObject({
    live: { payments: 30 },
    reputation: { level: "poor" },
  });
});

test("a bad sort, or the cursor of another list, is refused by name", async () => {
  const { next } = await server.get("/v1/agents", { limit: 1 });
  await expect(server.get("/v1/agents", { sort: "fame" })).rejects.toThrow(/400.*sort/);
  await expect(server.get("/v1/agents", { sort: "waste", cursor: next })).rejects.toThrow(/400.*cursor/);
});

test("a key bound to an agent sees only itself, and another project sees nobody", async () => {
  const key = KEYS.bound;
  expect(await ids({ sort: "reputation" }, { key })).toEqual(["sound"]);
  expect((await server.get("/v1/agents", { by: "payer" }, { key })).items).toMatchObject([{ live: { payments: 60 } }]);
  expect((await server.get("/v1/agents/sound", {}, { key })).live.payments).toBe(60);
  expect((await server.request("GET", "/v1/agents/bouncer", { key })).status).toBe(403);
  expect(await ids({}, { key: KEYS.foreign })).toEqual([]);
});

test("a public key's events and remembered outcomes never touch reputation", async () => {
  const before = await reputation("modest");
  await server.send(eventsOf(made("modest", 7, () => ({ ending: "failed", metadata: { memory: true } }))));
  await server.send(eventsOf(made("modest", 20, () => ({ ending: "failed" }))), {
    key: KEYS.public,
  });
  await eventually(async () => expect((await agent("modest")).live.payments).toBe(44));
  const after = await reputation("modest");
  expect(after.parts.payer.counts).toEqual(before.parts.payer.counts);
  expect(after.score).toBeCloseTo(before.score, 3);
});
