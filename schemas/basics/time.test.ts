import { expect, test } from "vitest";
import { timeBoundSchema, timeSchema } from "./time.ts";

test.each([
  [20261223, "2026-12-23T00:00:00Z"],
  [202612231230, "2026-12-23T12:30:00Z"],
  [20261223123045, "2026-12-23T12:30:45Z"],
  ["20261223T123045+0100", "2026-12-23T11:30:45Z"],
  [1798029045, "2026-12-23T12:30:45Z"],
  [1798029045000, "2026-12-23T12:30:45Z"],
  [0, "1970-01-01T00:00:00Z"],
])("%j is read as %s, as a number or as text", (value, time) => {
  expect([timeSchema.parse(value), timeSchema.parse(`${value}`)]).toEqual([Date.parse(time), Date.parse(time)]);
});

test.each([2026, 202612, 261223, 12232026, 20260231, 20261323120000, 231220261200, 46379.5, -1])(
  "%j is refused with the accepted forms",
  (value) => {
    for (const form of [value, `${value}`]) expect(() => timeSchema.parse(form)).toThrow(/2026-12-23.*epoch/);
  },
);

test("a time that no date can hold is refused", () => {
  expect(new Date(timeSchema.parse(8.64e15)).getUTCFullYear()).toBe(275_760);
  for (const value of [8.64e15 + 1, Number.MAX_SAFE_INTEGER])
    expect(() => timeSchema.parse(value)).toThrow(/too far ahead/);
  expect(timeBoundSchema.parse(Number.MAX_SAFE_INTEGER)).toBe(Number.MAX_SAFE_INTEGER);
});
