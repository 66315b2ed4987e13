import { expect, test } from "vitest";
import { clearOfMidnight } from "./clock.ts";

test.each([
  ["2027-12-31T12:00:00Z", "2027-12-31T12:00:00Z"],
  ["2027-12-31T23:45:00Z", "2027-12-31T23:45:00Z"],
  ["2027-12-31T23:45:01Z", "2028-01-01T00:15:00Z"],
  ["2028-01-01T00:00:00Z", "2028-01-01T00:15:00Z"],
  ["2028-01-01T00:14:59Z", "2028-01-01T00:15:00Z"],
  ["2028-01-01T00:15:01Z", "2028-01-01T00:15:01Z"],
])("a test file that starts at %s runs from %s", (start, expected) => {
  expect(clearOfMidnight(Date.parse(start))).toBe(Date.parse(expected));
});
