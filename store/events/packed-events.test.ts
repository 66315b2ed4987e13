import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY } from "../../schemas/basics/time-units.ts";
import { isChallenge, keyOf } from "../../schemas/payments/stored-event.ts";
import { pastPayment } from "../../test/harness/past-payments.ts";
import {
  packEvents,
  packedTextLength,
  parsePackedEvents,
  serializePackedEvents,
  unpackEvents,
} from "./packed-events.ts";
import { refOf } from "./refs.ts";

const member = fc.tuple(
  fc.constantFrom("a", "b", "0", "__proto__", "constructor", "tab\t"),
  fc.oneof(fc.constantFrom("same", null, 0), fc.jsonValue({ maxDepth: 1 })),
);
const anyEvent = fc.record(
  {
    traceId: fc.constantFrom("t", "p"),
    paymentId: fc.constantFrom("p", "q"),
    eventType: fc.constantFrom("402_ISSUED", "PAYMENT_SIGNED", "PAYMENT_COMPLETE"),
    source: fc.constantFrom("client", "chain"),
    timestamp: fc.constantFrom(DAY - 1, DAY, DAY + 1),
    metadata: fc.array(member, { maxLength: 3 }).map(Object.fromEntries),
    trusted: fc.constant(false),
  },
  { requiredKeys: ["traceId", "eventType", "source", "timestamp", "metadata"] },
);

test("events come out of their packs as they went in, each under its own key and day", () => {
  const property = fc.property(fc.array(anyEvent, { maxLength: 200, size: "max" }), (given) => {
    const events = JSON.parse(JSON.stringify(given.map((event, at) => ({ ...event, eventId: `${at}` }))));
    const found = [];
    for (const line of packEvents("project", events).map(serializePackedEvents)) {
      const pack = parsePackedEvents(line.split("\t"));
      for (const event of unpackEvents(pack)) {
        found[event.eventId] = event;
        const expected = [refOf("project", keyOf(event)), Math.floor(event.timestamp / DAY), isChallenge(event)];
        expect([pack.keyRef, pack.day, pack.challenges]).toEqual(expected);
      }
    }
    expect(found).toEqual(events);
  });
  fc.assert(property, { seed: 402, numRuns: 60 });
});

test("a payment's terms are stored once", () => {
  const { events } = pastPayment({ endpoint: "https://api.example.com/weather", at: 10 * DAY });
  const packs = packEvents("project", events);
  expect(packs.map(({ body }) => body.split("eip155:8453").length - 1)).toEqual([1, 1]);
  expect(packedTextLength(packs)).toBeLessThan(0.6 * JSON.stringify(events).length);
});
