// Without these checks, a shift that stopped working would leave every other test of `test:clocks` passing.
import { expect, test } from "vitest";
import { spawnNode } from "../../examples/economy/process.ts";
import { MINUTE } from "../../schemas/basics/time-units.ts";
import { eventually } from "../harness/eventually.ts";

const { TEST_CLOCK_START, TEST_CLOCK_CROSS_MIDNIGHT, TZ } = process.env;
const start = Date.parse(TEST_CLOCK_START);

test("the tests run at the time and in the time zone that were asked for", () => {
  expect(Date.now()).toBeGreaterThanOrEqual(start);
  expect(Date.now()).toBeLessThan(start + 30 * MINUTE);
  expect(Intl.DateTimeFormat().resolvedOptions().timeZone).toBe(TZ);
});

test("a child process and its worker thread share that clock and time zone", async () => {
  const report = "console.log(JSON.stringify([Date.now(), +new Date(), new Date().getTimezoneOffset()]))";
  const before = Date.now();
  const child = spawnNode(["-e", `${report}; new worker_threads.Worker(${JSON.stringify(report)}, { eval: true })`]);
  await child.exited;
  const sinceBefore = expect.toSatisfy((time) => time >= before && time <= Date.now());
  const expected = [sinceBefore, sinceBefore, new Date().getTimezoneOffset()];
  const lines = child.stdout().trim().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toEqual([expected, expected]);
});

test.runIf(TEST_CLOCK_CROSS_MIDNIGHT)("the month ends on the running clock, with no step over midnight", async () => {
  await eventually(() => expect(new Date().getUTCMonth()).not.toBe(new Date(start).getUTCMonth()));
  expect(Date.now()).toBeLessThan(start + 5 * MINUTE);
});
