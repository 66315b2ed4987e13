import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { openEmbeddedDatabase } from "../../store/clickhouse/embedded.ts";
import { migrate } from "../../store/clickhouse/migrations/index.ts";
import { writeProgress } from "../../store/clickhouse/progress.ts";
import { eventually } from "../harness/eventually.ts";
import { expectFilled, type FilledKeys, fill, runCommand } from "../harness/filled-store.ts";
import { CENT } from "../harness/past-payments.ts";
import { type RunningTollbook, startTollbook } from "../harness/tollbook.ts";
import { startClickHouse } from "../services/index.ts";

const folder = mkdtempSync(join(tmpdir(), "tollbook-backup-"));
const file = join(folder, "first.backup");
const embedded = (name) => ({ TOLLBOOK_DATA_DIR: join(folder, name) });
let source: RunningTollbook;
let keys: FilledKeys;
beforeAll(async () => {
  source = await startTollbook();
  keys = await fill(source);
  writeFileSync(file, "an older backup", { mode: 0o644 });
  expect(await runCommand(["backup", file, "--url", source.url, "--key", source.apiKey], {})).toMatchObject({
    code: 0,
  });
});
afterAll(async () => {
  await source.stop();
  rmSync(folder, { recursive: true });
});

async function expectRestored(backup, settings) {
  expect(await runCommand(["restore", backup], settings)).toMatchObject({ code: 0 });
  const server = await startTollbook(settings);
  onTestFinished(() => server.stop());
  await expectFilled(server, keys);
  expect(await server.payments()).toEqual(await source.payments());
  return server;
}

test("sums, budgets and revocations survive a move from a folder to a ClickHouse server and back", async () => {
  const clickHouse = await startClickHouse();
  onTestFinished(() => clickHouse.stop());
  const onServer = { TOLLBOOK_CLICKHOUSE_URL: clickHouse.url };
  await expectRestored(file, onServer);
  const second = join(folder, "second.backup");
  expect(await runCommand(["backup", second], onServer)).toMatchObject({ code: 0 });
  const server = await expectRestored(second, embedded("restored"));

  await server.kill();
  const again = await runCommand(["restore", second], embedded("restored"));
  expect(again).toMatchObject({ code: 1, stderr: expect.stringContaining("not empty") });
  const third = join(folder, "third.backup");
  await runCommand(["backup", third], embedded("restored"));
  const rowsOf = (path) => `${gunzipSync(readFileSync(path))}`.split("\n").filter((line) => line.startsWith("["));
  expect(rowsOf(third).sort()).toEqual(rowsOf(file).sort());
});

test("only its owner can read a backup, and only the owner's key can ask for one", async () => {
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect((await source.request("GET", "/v1/backup", { key: keys.otherProject })).status).toBe(403);
});

const edited = (edit) => (bytes) => gzipSync(edit(`${gunzipSync(bytes)}`));

test.each([
  ["is cut", (bytes) => bytes.subarray(0, -5), "cut short or altered"],
  ["is empty", () => "", "cut short or altered"],
  ["has lost its last line", edited((text) => text.replace(/.*\n$/, "")), "cut short or altered"],
  ["has an altered row", edited((text) => text.replace('"agent"', '"other"')), "cut short or altered"],
  ["is from a newer version", edited((text) => text.replace(/"storeFormat":\d+/, '"storeFormat":999')), "newer"],
  ["is an export", () => '{"eventType":"PAYMENT_SIGNED"}\n', "tollbook import"],
])("a file that %s is refused before a store is made", async (_name, change, words) => {
  const bad = join(folder, "bad.backup");
  writeFileSync(bad, change(readFileSync(file)));
  const result = await runCommand(["restore", bad], embedded("never"));
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining(words) });
  expect(existsSync(join(folder, "never"))).toBe(false);
});

test("no server starts on a store whose restore was interrupted", async () => {
  const database = await openEmbeddedDatabase(join(folder, "half"));
  await migrate(database);
  await writeProgress(database.write, "restoresBegun", 1n);
  await database.close();
  const result = await runCommand(["serve"], embedded("half"));
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("has not finished") });
});

test("an agent that a budget has stopped still has its open alert after a restore", async () => {
  const stopped = await startTollbook();
  onTestFinished(() => stopped.stop());
  await stopped.request("PUT", "/v1/budgets/spender", { body: { perDayUsd: "0" } });
  await stopped.advise({ endpoint: "https://api.example.com/a", agentId: "spender", offers: [CENT], holdId: "hold" });
  const openAlerts = async (server) =>
    (await server.get("/v1/alerts", { status: "open" })).items.map(({ type }) => type);
  await eventually(async () => expect(await openAlerts(stopped)).toEqual(["budget_spent"]));
  const backup = join(folder, "stopped.backup");
  await runCommand(["backup", backup, "--url", stopped.url, "--key", stopped.apiKey], {});
  expect(await runCommand(["restore", backup, "--data-dir", join(folder, "stopped")], {})).toMatchObject({ code: 0 });

  const restored = await startTollbook(embedded("stopped"));
  onTestFinished(() => restored.stop());
  // A second alert shows that the worker has looked at the budgets again.
  await restored.request("PUT", "/v1/budgets/other", { body: { perDayUsd: "0" } });
  await restored.advise({ endpoint: "https://api.example.com/a", agentId: "other", offers: [CENT], holdId: "other" });
  await eventually(async () => expect(await openAlerts(restored)).toEqual(["budget_spent", "budget_spent"]));
});
