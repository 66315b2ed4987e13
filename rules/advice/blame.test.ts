import { expect, test } from "vitest";
import { DAY, MINUTE } from "../../schemas/basics/time-units.ts";
import {
  among,
  assess,
  broke,
  costing,
  doubtful,
  good,
  lost,
  NOW,
  recordOf,
  repeat,
  terms,
} from "../../test/records.ts";
import { NO_SURROUNDINGS } from "../endpoints/reliability.ts";
import { decideAdvice } from "./decide-advice.ts";

const advise = (script, question = {}, surroundings = NO_SURROUNDINGS, timing = {}) =>
  decideAdvice(assess(recordOf(script, timing), surroundings), {
    offers: [terms()],
    agentId: "agent",
    method: "GET",
    mayProbe: true,
    ...question,
  });
const said = (...args: Parameters<typeof advise>) => {
  const { decision, reasons } = advise(...args);
  return [decision, ...reasons.map(({ code }) => code)].join(" ");
};
const by = (agentId, payment) => ({ ...payment, agentId });
const refused = { outcome: "failed", charged: "no", fault: "unknown", status: 400 };

test.each([
  ["uncharged", refused],
  ["charged", { ...lost, status: 400 }],
])("an agent's %s bad requests stop only that agent", (_kind, mistake) => {
  const script = [...repeat(5, good), ...repeat(8, by("careless", mistake))];
  expect(said(script)).toBe("pay");
  expect(advise(script, { agentId: "careless" })).toMatchObject({
    decision: "deny",
    reasons: [{ message: expect.stringContaining("by this agent") }],
  });
});

test("a request that several agents have refused is the endpoint's failure", () => {
  expect(said([...repeat(5, good), ...repeat(9, (i) => by(`agent-${i % 3}`, refused))])).toBe("deny unreliable");
});

test("server errors are an agent's own only while others are served", () => {
  const interleaved = [...repeat(16, (i) => (i % 2 ? by("odd", lost) : good)), ...repeat(5, by("odd", lost))];
  expect([said(interleaved), said(interleaved, { agentId: "odd" })]).toEqual(["pay", "deny unreliable"]);
  expect(said([...repeat(20, good), ...repeat(8, by("odd", lost))])).toBe("deny unreliable");
});

test("refused payments count against an endpoint only from several wallets that work elsewhere", () => {
  const script = repeat(9, (i) => ({ ...broke, reason: "invalid_signature", wallet: `w${i % 3}` }));
  const lastBought = (at) => ({ ...NO_SURROUNDINGS, lastDeliveryBy: () => at });
  expect(said(script, {}, lastBought(NOW - 10 * MINUTE))).toContain("deny unreliable");
  expect(said(script, {}, lastBought(undefined))).toBe("pay new_endpoint");
  expect(
    said(
      script.map((each) => ({ ...each, reason: "insufficient_funds" })),
      {},
      lastBought(NOW - 10 * MINUTE),
    ),
  ).toBe("pay new_endpoint");
});

test("a denial stays with its method or operation, until several fail", () => {
  const post = [...repeat(5, good), ...repeat(8, { ...lost, method: "POST" })];
  expect([said(post), said(post, { method: "post" })]).toEqual(["pay", "deny unreliable"]);
  const models = (count) => repeat(9, (i) => ({ ...lost, operation: `model-${i % count}` }));
  expect(advise(models(1), { operation: "other" }).decision).toBe("pay");
  expect(advise(models(3), { operation: "other" }).decision).toBe("deny");
});

test("a failing recipient leaves the other offer payable, and a new recipient sheds no record", () => {
  const script = [...repeat(5, good), ...repeat(8, { ...lost, payTo: "9xQe", network: "solana" })];
  const { offers } = advise(script, { offers: [terms(), terms({ payTo: "9xQe", network: "solana" })] });
  expect(offers.map(({ decision }) => decision)).toEqual(["pay", "deny"]);
  expect(advise(repeat(6, lost), { offers: [terms({ payTo: "0xb0" })] }).decision).toBe("deny");
});

test.each([
  ["family", 6],
  ["host", 10],
  ["recipient", 6],
] as const)("a %s denies a new path after %i losses", (kind, count) => {
  const after = (losses, timing?) => among(repeat(losses, [lost]), kind, timing);
  expect(said([], {}, after(count - 1))).toBe("warn degraded new_endpoint");
  expect(said([], {}, after(count))).toBe("deny unreliable new_endpoint");
  expect(said([], {}, after(count, { ago: MINUTE }))).toBe("warn probe new_endpoint");
  expect(said([], {}, after(count, { ago: DAY }))).toBe("warn degraded new_endpoint");
  expect(said([good], {}, after(count))).toBe("pay");
});

test("an imported history denies only an endpoint that has never delivered here", () => {
  const own = repeat(8, (i) => ({
    id: "shared",
    at: NOW - (9 - i) * DAY,
    endedAt: NOW - (9 - i) * DAY,
    delivered: false,
    lost: true,
  }));
  const surroundings = { ...NO_SURROUNDINGS, shared: { own, onHost: [] } };
  expect(said([], {}, surroundings)).toBe("deny unreliable new_endpoint");
  expect(said([good], {}, surroundings)).toBe("pay");
});

test("an outage of a moment, a day ago, does not hold back a whole round of calls", () => {
  const outage = [...repeat(50, good), ...repeat(30, lost)];
  expect(said(outage, { mayProbe: false }, undefined, { every: 10, ago: DAY })).toBe("warn degraded");
});

test("a price far beyond the project's own warns, unless the endpoint's record explains it", () => {
  const [cheap, question] = [{ ...NO_SURROUNDINGS, dearestUsd: 0.01 }, { offers: [terms({ usd: "5" })] }];
  expect(said([], question, cheap)).toBe("warn new_endpoint price_outlier");
  expect(said([costing("5")], question, cheap)).toBe("pay");
  expect(said([], question, { ...cheap, dearestUsd: 2 })).toBe("pay new_endpoint");
});

test("refusals that may be either side's stay with their payer, until three independent payers meet them", () => {
  const turnedDown = { outcome: "failed", charged: "no", fault: "unknown", status: 402, reason: "invalid_payload" };
  const after = (agents, wallets) => [
    ...repeat(5, good),
    ...repeat(9, (i) => ({ ...turnedDown, agentId: `agent-${i % agents}`, wallet: `w${i % wallets}` })),
  ];
  expect([said(after(1, 1)), said(after(3, 1)), said(after(1, 3)), said(after(3, 3))]).toEqual([
    "pay",
    "pay",
    "pay",
    "deny unreliable",
  ]);
  expect(said(after(1, 1), { agentId: "agent-0" })).toBe("deny unreliable");
});

test("buyers who give up sooner than deliveries take stop only themselves, and a seller that hangs stops everyone", () => {
  const after = (durationMs) => [
    ...repeat(5, { durationMs: 2000 }),
    ...repeat(9, (i) => ({ ...doubtful, reason: "timeout", durationMs, agentId: `hasty-${i % 3}` })),
  ];
  expect([said(after(100)), said(after(5000))]).toEqual(["pay", "deny unreliable"]);
});
