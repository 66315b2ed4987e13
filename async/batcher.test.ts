import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createBatcher } from "./batcher.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function spaced(maxWeight = 100) {
  const groups = [];
  const call = createBatcher(async (items) => void groups.push(items), {
    weigh: () => 1,
    maxWeight,
    spacingMs: () => 1000,
  });
  /** Makes the calls, and lets a moment pass. */
  async function send(...items) {
    for (const item of items) void call(item);
    await vi.advanceTimersByTimeAsync(1);
  }
  return { groups, send };
}

test("a caller by itself never waits", async () => {
  const { groups, send } = spaced();
  await send("a");
  await send("b");
  expect(groups).toEqual([["a"], ["b"]]);
});

test("a group begins once as many have come as were in the last, or else when its time is up", async () => {
  const { groups, send } = spaced();
  await send("a", "b", "c");
  await send("d", "e");
  expect(groups).toHaveLength(1);
  await send("f");
  expect(groups[1]).toEqual(["d", "e", "f"]);

  await send("g");
  expect(groups).toHaveLength(2);
  await vi.advanceTimersByTimeAsync(1000);
  expect(groups[2]).toEqual(["g"]);
});

test("a full group does not wait, and what does not fit goes in the next", async () => {
  const { groups, send } = spaced(2);
  await send("a", "b", "c", "d");
  expect(groups).toEqual([
    ["a", "b"],
    ["c", "d"],
  ]);
});

test("a failure reaches the calls of its own group only", async () => {
  const call = createBatcher(async (items) => {
    if (items.includes("bad")) throw new Error("refused");
    return items.length;
  });
  const first = Promise.allSettled([call("bad"), call("good")]);
  await vi.advanceTimersByTimeAsync(1);
  const second = call("good");
  await vi.advanceTimersByTimeAsync(1);
  expect((await first).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect(await second).toBe(1);
});
