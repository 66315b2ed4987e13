import { expect, test } from "vitest";
import { createTieredCache } from "./tiered-cache.ts";

const newCache = () =>
  createTieredCache<{ ready: boolean }>({ maxSize: 2, sizeCalculation: () => 1, canPromote: ({ ready }) => ready });

test("a long list evicts nothing that advice has used, even an entry that the list loaded", () => {
  const cache = newCache();
  const shared = { ready: true };
  cache.set("own", { ready: true }, "advice");
  cache.set("shared", shared, "list");
  expect(cache.get("shared", "advice")).toBe(shared);
  for (let at = 0; at < 10; at++) cache.set(`${at}`, { ready: true }, "list");
  expect(cache.entries().map(([key]) => key)).toEqual(["shared", "own", "9", "8"]);
  expect(cache.get("shared", "list")).toBe(shared);
});

test("advice replaces an entry that is not ready, and the list cannot replace it back", () => {
  const cache = newCache();
  cache.set("a", { ready: false }, "list");
  expect(cache.get("a", "advice")).toBeUndefined();
  cache.set("a", { ready: true }, "advice");
  cache.set("a", { ready: false }, "list");
  expect(cache.entries()).toEqual([["a", { ready: true }]]);
});
