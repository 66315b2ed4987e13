import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test, vi } from "vitest";
import { startRig } from "../../test/loopback.ts";

function emit(rig, count, metadata) {
  for (let made = 0; made < count; made++) rig.tollbook.emit({ eventType: "402_RECEIVED", metadata });
}

test("events go out by themselves, in batches, with the key and without query strings", async () => {
  const rig = await startRig({ batchSize: 4 });
  emit(rig, 10, { url: "https://a.example/x?token=1", amount: 5n });
  await vi.waitFor(() => expect(rig.tollbook.stats()).toEqual({ queued: 0, sent: 10, dropped: 0 }), 20_000);
  expect(rig.batches.map((batch) => batch.events.length)).toEqual([4, 4, 2]);
  expect(rig.batches[0].headers.authorization).toBe("Bearer key");
  expect(rig.events[0].metadata).toEqual({ url: "https://a.example/x", amount: "5", agentId: "ada" });
});

test("a batch stays under 8 MiB, and is halved for a proxy that takes less", async () => {
  const rig = await startRig({ batchSize: 10_000 });
  rig.ingest = (events) => [events.length > 200 ? 413 : 202, {}];
  emit(rig, 300, { note: "語".repeat(10_000) });
  await vi.waitFor(() => expect(rig.tollbook.stats().sent).toBe(300), 20_000);
  expect(Number(rig.batches[0].headers["content-length"])).toBeLessThan(8 * 2 ** 20);
});

test("the same events are sent again, no sooner than Retry-After", async () => {
  const rig = await startRig();
  rig.ingest = () => (rig.batches.length < 2 ? [429, {}, { "retry-after": "1" }] : [202, {}]);
  emit(rig, 2);
  await rig.tollbook.flush();
  await vi.waitFor(() => expect(rig.events).toHaveLength(2), 20_000);
  expect(rig.batches[1].events).toEqual(rig.batches[0].events);
  expect(rig.batches[1].at - rig.batches[0].at).toBeGreaterThanOrEqual(990);
});

test("rejected, refused and unwritable events are counted and explained", async () => {
  const rig = await startRig();
  for (const answer of [
    [202, { rejected: [{ index: 0, reason: "bad id" }] }],
    [401, { error: { message: "bad key" } }],
  ]) {
    rig.ingest = () => answer;
    emit(rig, 3);
    await rig.tollbook.flush();
  }
  const loop = {};
  loop.loop = loop;
  emit(rig, 1, loop);
  expect(rig.tollbook.stats()).toEqual({ queued: 0, sent: 2, dropped: 5 });
  expect(rig.errors.join()).toMatch(/bad id.*bad key.*circular/);
});

test("the queue is bounded, and close gives up on a collector that hangs", async () => {
  const rig = await startRig();
  rig.ingest = () => undefined;
  emit(rig, 20_010);
  expect([rig.tollbook.stats(), rig.errors.length]).toEqual([{ queued: 20_000, sent: 0, dropped: 10 }, 1]);
  await rig.tollbook.close();
  expect(rig.tollbook.stats()).toEqual({ queued: 0, sent: 0, dropped: 20_010 });
});

test.each([
  ["delivers its event", [202, {}], 1],
  ["ends though the collector hangs", undefined, 0],
  ["ends though the collector fails", [503, {}], 0],
])("a script that never flushes %s", async (_name, answer, delivered) => {
  const rig = await startRig();
  rig.ingest = () => answer;
  const script = `import { createTollbook } from "${new URL("../index.ts", import.meta.url)}";
    createTollbook({ url: "${rig.url}", flushIntervalMs: 3600000 }).emit({ eventType: "402_RECEIVED" });`;
  await promisify(execFile)(process.execPath, ["--import=tsx", "--input-type=module", "-e", script], {
    timeout: 50_000,
  });
  expect([rig.batches.length > 0, rig.events.length]).toEqual([true, delivered]);
});
