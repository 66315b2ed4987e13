import fc from "fast-check";
import { expect, test } from "vitest";
import { EVENT_TYPES, SOURCES } from "../../schemas/api/api-types.ts";
import { createAssets } from "../../schemas/money/assets.ts";
import { isChallenge } from "../../schemas/payments/stored-event.ts";
import { endpointOf, fold } from "./fold.ts";

const assets = createAssets();
const FLAG = [true, false, "true"];
const LIKELY = {
  endpoint: ["https://a.example/1", "/b", ""],
  agentId: ["a", 7],
  side: ["buyer"],
  scheme: ["exact", "upto"],
  network: ["base", "solana"],
  asset: ["USDC", "0x12"],
  amount: ["10000", "$1"],
  price: ["5"],
  settledAmount: ["0", "37"],
  offers: [[{ network: "base", asset: "USDC", amount: "1" }, { amount: "2" }], [null]],
  status: [200, "402", 404, 500, 1e9],
  durationMs: [1.5, -1, 2 ** 40],
  reason: ["insufficient_funds", "nonce_already_used", "fetch failed"],
  error: [{ message: "boom" }],
  transaction: ["0x1", "0x2"],
  payer: ["0xB2"],
  nonce: ["0x01"],
  validBefore: ["1800000000"],
  ...Object.fromEntries(["success", "settled", "delivered", "verified", "settleAttempted"].map((key) => [key, FLAG])),
};
const orAnything = (values) =>
  fc.oneof({ arbitrary: fc.constantFrom(...values), weight: 5 }, fc.jsonValue({ maxDepth: 1 }));
const fields = Object.fromEntries(Object.entries(LIKELY).map(([key, values]) => [key, orAnything(values)]));

// Few ids and times, so that events collide on both.
const event = fc
  .record({
    eventId: fc.constantFrom(..."abcdefgh"),
    traceId: fc.constantFrom("t", "u"),
    paymentId: fc.constantFrom("p", undefined),
    eventType: fc.constantFrom(...EVENT_TYPES),
    source: fc.constantFrom(...SOURCES),
    timestamp: fc.nat(2),
    metadata: fc.record(fields, { requiredKeys: [] }),
    trusted: fc.constantFrom(undefined, undefined, false),
  })
  .map((made) => JSON.parse(JSON.stringify(made)));
const events = fc.array(event, { minLength: 1, maxLength: 10 });

function folded(all) {
  const own = all.filter((each) => !isChallenge(each));
  return fold("p", own, all.filter(isChallenge), assets);
}

test("the fold ignores order and repeats", () => {
  const shuffled = events.chain((all) => {
    const twice = [...all, ...structuredClone(all)];
    return fc.tuple(fc.constant(all), fc.shuffledSubarray(twice, { minLength: twice.length }));
  });
  fc.assert(
    fc.property(shuffled, ([all, again]) => {
      expect(folded(again)).toEqual(folded(all));
    }),
    { seed: 402, numRuns: 400 },
  );
});

test("any metadata folds into an entry that the store can hold and that agrees with itself", () => {
  const CHARGE_OF = { paid_not_delivered: "yes", failed: "no", declined: "no", in_doubt: "unknown" };
  const within = (value, low, high) => value === null || (Number.isInteger(value) && value >= low && value <= high);
  fc.assert(
    fc.property(events, (all) => {
      const entry = folded(all);
      fc.pre(entry !== null);
      expect([null, ...all.map(endpointOf)]).toContain(entry.endpoint);
      expect(all.map(({ timestamp }) => timestamp)).toContain(entry.startedAt);
      expect(within(entry.status, 100, 999)).toBe(true);
      for (const ms of [entry.durationMs, entry.verifyMs, entry.settleMs])
        expect(within(ms, 0, 2 ** 31 - 1)).toBe(true);
      expect(Object.values(entry).filter((value) => value === "" || value === undefined)).toEqual([]);
      if (entry.outcome in CHARGE_OF) expect(entry.charged).toBe(CHARGE_OF[entry.outcome]);
      if (entry.charged === "unknown") expect(entry.risk).toBe("yes");
    }),
    { seed: 402, numRuns: 400 },
  );
});
