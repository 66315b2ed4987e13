import fc from "fast-check";
import { expect, test } from "vitest";
import { DAY } from "../../schemas/basics/time-units.ts";
import { among, assess, broke, doubtful, good, lost, NOW, pending, recordOf, repeat } from "../../test/records.ts";
import { NO_SURROUNDINGS } from "../endpoints/reliability.ts";

const given = (script, timing?, surroundings?) =>
  assess(recordOf(script, timing), surroundings).assessCall({}).insight.reliability;
const width = ({ low, high }) => high - low;

test("the score lies strictly inside its interval, and that within 0 and 1, whatever the record and its clocks", () => {
  const payment = fc.tuple(fc.constantFrom(good, lost, doubtful, pending), fc.integer({ min: -30 * DAY, max: DAY }));
  const property = fc.property(fc.array(payment, { maxLength: 128, size: "max" }), (payments) => {
    const { low, score, high } = given(payments.map(([kind, offset]) => ({ ...kind, sentAt: NOW + offset })));
    return low >= 0 && low < score && score < high && high <= 1;
  });
  fc.assert(property, { seed: 402 });
});

test.each([10, 10_000, DAY / 5])("a steady rate is found at one call every %i ms", (every) => {
  for (const failing of [0, 1, 4, 5]) {
    const script = repeat(120, (i) => ((i * failing) % 10 < failing ? lost : good));
    const { score, low, high } = given(script, { every });
    const rate = 1 - failing / 10;
    expect(Math.abs(score - rate)).toBeLessThan(0.08);
    expect(low).toBeLessThanOrEqual(rate);
    expect(high).toBeGreaterThanOrEqual(rate - 0.001);
  }
});

test("recent payments count for more than old ones", () => {
  expect(given([...repeat(100, good), ...repeat(6, lost)]).score).toBeLessThan(0.1);
  expect(given([...repeat(100, lost), ...repeat(6, good)]).score).toBeGreaterThan(0.9);
});

test("a few failures leave room for an endpoint that delivers now and then, and many do not", () => {
  expect(given(repeat(4, lost)).score).toBeGreaterThan(0.05);
  expect(given(repeat(100, lost)).score).toBeLessThan(0.05);
});

test("the interval narrows with evidence and widens with its age", () => {
  expect(width(given(repeat(3, good)))).toBeGreaterThan(2 * width(given(repeat(100, good))));
  expect(width(given(repeat(100, good), { ago: 25 * DAY }))).toBeGreaterThan(2 * width(given(repeat(100, good))));
});

test("a short outage is probably over two days later, and a long one is not", () => {
  expect(given([...repeat(50, good), ...repeat(6, lost)], { ago: 2 * DAY }).score).toBeGreaterThan(0.6);
  expect(given(repeat(20, lost), { every: DAY, ago: 2 * DAY }).score).toBeLessThan(0.2);
});

test("with nothing to go on, the interval says so", () => {
  const unknown = given([broke, pending]);
  expect(unknown.basis).toBe("none");
  expect(width(unknown)).toBeGreaterThan(0.85);
});

test("a new path is scored by its neighbours, less surely than they are, until it has a payment of its own", () => {
  const beside = (script, own = []) => given(own, {}, among(repeat(3, script)));
  expect(beside(repeat(10, lost))).toMatchObject({ basis: "host" });
  expect(beside(repeat(10, lost)).score).toBeLessThan(0.25);
  expect(beside(repeat(10, lost)).high).toBeGreaterThan(0.9);
  expect(beside(repeat(50, good)).score).toBeGreaterThan(0.9);
  expect(beside(repeat(50, good)).low).toBeLessThan(given(repeat(50, good)).low);
  expect(beside([pending]).basis).toBe("none");
  expect(beside(repeat(10, lost), [good]).basis).toBe("endpoint");
});

test.each([10, 40, 95])(
  "an unknown endpoint scores as the project's first calls went, when %i of 100 delivered",
  (delivered) => {
    const { score, basis } = given([], {}, { ...NO_SURROUNDINGS, firstCalls: { delivered, total: 100 } });
    expect(basis).toBe("none");
    expect(Math.abs(score - delivered / 100)).toBeLessThan(0.03);
  },
);
