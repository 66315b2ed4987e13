import { expect, test } from "vitest";
import { dollars, exactDollars, percent } from "./numbers.ts";

test.each([
  ["0", "$0.00", "$0.00"],
  ["0.5", "$0.50", "$0.50"],
  ["0.0005", "$0.0005", "$0.0005"],
  ["0.0105263", "$0.01053", "$0.0105263"],
  ["0.000000000000000001", "$0.000000000000000001", "$0.000000000000000001"],
  ["1234.567", "$1,234.57", "$1,234.567"],
  ["9007199254740993.01", "$9,007,199,254,740,993.01", "$9,007,199,254,740,993.01"],
])("%s dollars read as %s, and in full as %s", (usd, short, full) => {
  expect([dollars(usd), exactDollars(usd)]).toEqual([short, full]);
});

test("a share is never shown as all or nothing unless it is", () => {
  const shown = [0, 0.0004, 0.5, 0.996, 0.9999, 1, null].map(percent);
  expect(shown).toEqual(["0%", "<0.1%", "50%", "99.6%", ">99.9%", "100%", "—"]);
});

test("a negative amount has its minus before the dollar sign", () => {
  expect([dollars("-0.5"), dollars("-1234.567"), exactDollars("-1234.567")]).toEqual([
    "-$0.50",
    "-$1,234.57",
    "-$1,234.567",
  ]);
});
