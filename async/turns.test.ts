import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { expect, test } from "vitest";
import { createTurns } from "./turns.ts";

test("a burst goes on in order, and other work is done before it is over", async () => {
  const nextTurn = createTurns();
  const done = [];
  const burst = [1, 2, 3, 4].map((caller) => nextTurn().then(() => done.push(caller)));
  await burst[0];
  await yieldToEventLoop().then(() => done.push("other"));
  await Promise.all(burst);
  expect(done.filter((each) => each !== "other")).toEqual([1, 2, 3, 4]);
  expect(done.indexOf("other")).toBeLessThan(3);
});
