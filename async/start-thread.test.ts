import { MessageChannel } from "node:worker_threads";
import { expect, onTestFinished, test } from "vitest";
import { connectThread } from "./connect-thread.ts";
import { startThread } from "./start-thread.ts";

const SOURCE = `
  import { parentPort, threadId } from "node:worker_threads";
  parentPort.on("message", ({ i, m }) => {
    if (m === "crash") throw new Error("out of luck");
    if (m === "identify") parentPort.postMessage({ t: "s", i, r: threadId });
  });`;

test("an error of one call comes back with its class, members and cause, and the thread goes on", async () => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  const thrown = Object.assign(new RangeError("no", { cause: Object.assign(new Error("why"), { code: 6 }) }), {
    status: 429,
  });
  connectThread(port1, { refuse: () => Promise.reject(thrown), double: (number) => 2 * number }, [RangeError]);
  const remote = connectThread(port2, {}, [RangeError]);
  const error = await remote.refuse().catch((caught) => caught);
  expect(error).toBeInstanceOf(RangeError);
  expect(error).toMatchObject({ message: "no", status: 429, cause: { message: "why", code: 6 } });
  expect(await remote.double(2)).toBe(4);
});

test("a thread that dies fails every waiting call, and the next call gets a new thread", async () => {
  const script = new URL(`data:text/javascript,${encodeURIComponent(SOURCE)}`);
  const onThread = startThread(script, { name: "the test's thread", errors: [] });
  const call = (name) => onThread((remote) => remote[name]());
  const threadId = await call("identify");
  const results = await Promise.allSettled([call("neverAnswered"), call("crash")]);
  expect(results.map(({ reason }) => reason.message)).toEqual(
    Array(2).fill("the test's thread has failed: out of luck"),
  );
  expect(await call("identify")).not.toBe(threadId);
});
