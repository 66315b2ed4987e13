import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sha256 } from "./sha256.ts";

function matches(text) {
  expect(sha256(text)).toBe(createHash("sha256").update(text).digest("hex"));
}

test("the hash is right at every length around a block's edge", () => {
  for (let length = 0; length < 200; length++) matches("x".repeat(length));
});

test("the hash is right for any text", () => {
  fc.assert(fc.property(fc.string({ unit: "binary", maxLength: 300 }), matches), { seed: 402 });
});
