import { expect, test } from "vitest";
import { startThread } from "./start-thread.ts";

const SOURCE = `
  import { parentPort, threadId } from "node:worker_threads";
  parentPort.on("message", ({ id, name }) => {
    if (name === "crash") throw new Error("out of luck");
    if (name === "refuse") parentPort.postMessage({ id, error: "no" });
    if (name === "identify") parentPort.postMessage({ id, result: threadId });
  });`;

const start = () =>
  startThread(new URL(`data:text/javascript,${encodeURIComponent(SOURCE)}`), {
    name: "the test's thread",
    errors: { encode: String, decode: (sent) => new RangeError(sent) },
  });

test("an error of one call comes back in its own class, and the thread goes on", async () => {
  const call = start();
  const threadId = await call("identify");
  await expect(call("refuse")).rejects.toEqual(new RangeError("no"));
  expect(await call("identify")).toBe(threadId);
});

test("a thread that dies fails every waiting call, and the next call gets a new thread", async () => {
  const call = start();
  const threadId = await call("identify");
  const results = await Promise.allSettled([call("never answered"), call("crash")]);
  expect(results.map(({ reason }) => reason.message)).toEqual(
    Array(2).fill("the test's thread has failed: out of luck"),
  );
  expect(await call("identify")).not.toBe(threadId);
});
