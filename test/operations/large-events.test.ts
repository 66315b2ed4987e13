import { createReadStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { eventually } from "../harness/eventually.ts";
import { runCommand } from "../harness/filled-store.ts";
import { pastPayment, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const PAYMENTS = 1200;
const SMALL_HEAP = { NODE_OPTIONS: "--max-old-space-size=200" };

/** Each event has 30 kB of its own, so that none is stored as a copy of another. */
const largeEvents = () =>
  pastPayment({ endpoint: "https://large.example.com/a" }).events.map((event, index) => ({
    ...event,
    metadata: { ...event.metadata, note: `${index} `.repeat(15_000) },
  }));

test("a store of large events is backed up, exported and restored within a small heap", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tollbook-large-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const source = await startTollbook(SMALL_HEAP);
  onTestFinished(source.stop);
  for (let sent = 0; sent < PAYMENTS; sent += 30) await source.send(repeat(30, 0).flatMap(largeEvents));
  await eventually(async () => expect((await source.summary()).live.payments).toBe(PAYMENTS));

  const [backup, exported] = [join(folder, "backup"), join(folder, "events.ndjson")];
  const client = { TOLLBOOK_URL: source.url, TOLLBOOK_API_KEY: source.apiKey };
  expect(await runCommand(["backup", backup, "--url", source.url], client)).toMatchObject({ code: 0 });
  expect(await runCommand(["export", "--out", exported], client)).toMatchObject({ code: 0 });
  let lines = 0;
  for await (const _ of createInterface({ input: createReadStream(exported) })) lines++;
  expect(lines).toBe(PAYMENTS * largeEvents().length);

  const settings = { ...SMALL_HEAP, TOLLBOOK_DATA_DIR: join(folder, "restored") };
  expect(await runCommand(["restore", backup], settings)).toMatchObject({ code: 0 });
  const restored = await startTollbook(settings);
  onTestFinished(restored.stop);
  expect(await restored.summary()).toEqual(await source.summary());
}, 240_000);
