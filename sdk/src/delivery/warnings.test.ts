import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { startRig } from "../../test/loopback.ts";
import { createErrorPrinter, createLossCounter } from "./warnings.ts";

test("each kind of loss is reported at once and then once a minute, however many other errors there are", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const printed = [];
  const print = createErrorPrinter((message) => printed.push(message));
  for (let index = 0; index < 100; index++) print(new Error(`error ${index >> 1}`));
  expect(new Set(printed.splice(0)).size).toBe(10);

  const losses = createLossCounter((kind, count) => `${count} ${kind}`, print);
  for (let index = 0; index < 100; index++) losses.add("lost", 1, "full");
  losses.add("refused", 2, "bad key");
  vi.advanceTimersByTime(600_000);
  expect(printed).toEqual(["1 lost: full", "2 refused: bad key", "99 lost: full (100 so far)"]);
});

const LOST = /^Tollbook dropped 2 event\(s\), so payments may be missing from the books: the process ended[^\n]*\n$/;
const EDGE = 'process.on = () => { throw new Error("not in the Edge runtime"); };';

test.each([
  ["process.exit() reports the queued events", "", "process.exit()", 202, LOST],
  ["a natural end reports the events that the collector would not take", "", "", 503, LOST],
  ["a natural end reports nothing if all was delivered", "", "", 202, /^$/],
  ["a process.on that throws loses and reports nothing", EDGE, "await tollbook.close()", 202, /^$/],
])("%s", async (_name, before, after, status, expected) => {
  const rig = await startRig();
  rig.ingest = () => [status, {}];
  const script = `import { createTollbook } from "${new URL("../index.ts", import.meta.url)}";
    ${before}
    const onError = ({ count, message }) => count && console.log(message);
    const tollbook = createTollbook({ url: "${rig.url}", onError });
    tollbook.emit({ eventType: "402_RECEIVED" });
    tollbook.emit({ eventType: "402_RECEIVED" });
    ${after}`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--import=tsx", "--input-type=module", "-e", script]);
  expect(stdout).toMatch(expected);
});
