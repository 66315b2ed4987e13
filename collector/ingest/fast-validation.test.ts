import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY } from "../../schemas/basics/time-units.ts";
import { needsNoScrubbing, passesFastValidation } from "./fast-validation.ts";
import { prepareEvent } from "./prepare-event.ts";

const KEY = "an-owners-own-key";
const now = Date.now();
const nested = (depth) => (depth === 0 ? 1 : { inner: nested(depth - 1) });
/** Mostly the first. */
const mostly = (usual, ...odd) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 6 }, { arbitrary: fc.constantFrom(...odd), weight: 1 });
const id = mostly("id", undefined, null, "", "é", "x".repeat(129), 7);

const candidates = fc.record({
  eventId: id,
  traceId: id,
  paymentId: id,
  eventType: mostly("PAYMENT_SIGNED", "402_ISSUED", "payment_signed", undefined),
  source: mostly("client", "chain", "browser"),
  timestamp: mostly(now, now + 0.5, Math.floor(now / 1000), `${now}`, now + 2 * DAY, 5e11, undefined),
  trusted: mostly(undefined, false, "no"),
  metadata: fc
    .constantFrom("text", "\ud800", KEY, `tb_${"a".repeat(48)}`, "語".repeat(11_000), nested(3), nested(16), [1e20])
    .chain((value) => mostly({ value, signature: "0x01" }, null, [], undefined, { [`${value}`]: 1 })),
});

test("the quick way in gives what the long one gives", () => {
  const sender = { id: "k", project: "p", role: "admin", agentId: null, tags: {} };
  let quick = 0;
  const property = fc.property(candidates, (candidate) => {
    const text = JSON.stringify(candidate);
    const plain = needsNoScrubbing(text, KEY);
    if (plain && passesFastValidation(JSON.parse(text))) quick++;
    expect(prepareEvent(JSON.parse(text), sender, { key: KEY, plain })).toEqual(
      prepareEvent(JSON.parse(text), sender, { key: KEY }),
    );
  });
  fc.assert(property, { seed: 402, numRuns: 2000 });
  expect(quick).toBeGreaterThan(200);
});
