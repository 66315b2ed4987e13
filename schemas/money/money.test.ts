import fc from "fast-check";
import { expect, test } from "vitest";
import { addUsd, compareUsd, divideUsd, formatDecimal, multiplyUsd, parseUsd, subtractUsd } from "./money.ts";

test.each([
  ["$0.010", "0.01"],
  [" $ 5 ", "5"],
  [0.1, "0.1"],
  [1e-7, "0.0000001"],
  ["1.5E3", "1500"],
  ["000.000", "0"],
  [".5", "0.5"],
  ["100", "100"],
])("%j is read as %s dollars", (value, usd) => {
  expect(parseUsd(value)).toBe(usd);
});

test.each(["", ".", "$", "-1", -1, "1,000", "1e999", "0x10", "9".repeat(201), 2 ** 60, Number.NaN, null, true])(
  "%j is no dollar value",
  (value) => expect(parseUsd(value)).toBeNull(),
);

test("arithmetic is exact where floats are not", () => {
  expect(addUsd("0.1", "0.2")).toBe("0.3");
  expect(addUsd()).toBe("0");
  expect(subtractUsd("0.1", "0.35")).toBe("-0.25");
  expect(multiplyUsd("1.234567890123456789", 3)).toBe("3.703703670370370367");
  expect(["10", "-1", "9.99", "0"].sort(compareUsd)).toEqual(["-1", "0", "9.99", "10"]);
});

test.each([
  ["0.4", 38, "0.0105263"],
  ["2", 3, "0.666667"],
  ["-2", 3, "-0.666667"],
  ["1234565", 1, "1234570"],
  ["0.9999995", 1, "1"],
  ["0.000000000000000001", 7, "0.000000000000000000142857"],
  ["0", 9, "0"],
])("%s / %i rounds to %s", (usd, count, quotient) => {
  expect(divideUsd(usd, count)).toBe(quotient);
});

test("a bad operand is named in the error", () => {
  expect(() => addUsd("1", "abc")).toThrow('"abc"');
  expect(() => divideUsd("1", 0)).toThrow("by 0");
});

test("subtracting what was added gives back the same spelling", () => {
  const usd = fc.tuple(fc.bigInt(0n, 2n ** 256n), fc.nat(36)).map(([units, scale]) => formatDecimal(units, scale));
  fc.assert(
    fc.property(usd, usd, (a, b) => {
      expect(subtractUsd(addUsd(a, b), b)).toBe(a);
      expect(parseUsd(a)).toBe(a);
    }),
    { seed: 402 },
  );
});
