import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { parsePartName } from "../../store/clickhouse/integrity/part-names.ts";
import { expectFilled, type FilledKeys, fill, runCommand } from "../harness/filled-store.ts";
import { startTollbook } from "../harness/tollbook.ts";

const folder = mkdtempSync(join(tmpdir(), "tollbook-damage-"));
const original = join(folder, "original");
let keys: FilledKeys;
beforeAll(async () => {
  const server = await startTollbook({ TOLLBOOK_DATA_DIR: original });
  keys = await fill(server);
  await server.kill("SIGTERM");
  await server.stop();
});
afterAll(() => rmSync(folder, { recursive: true }));

const dataFile = (part) => join(part, "data.bin");
const cut = (part) => truncateSync(dataFile(part), statSync(dataFile(part)).size >> 1);
const empty = (part) => truncateSync(dataFile(part), 0);
const deleteFile = (part) => rmSync(dataFile(part));
const deleteFolder = (part) => rmSync(part, { recursive: true });
function flip(part) {
  const bytes = readFileSync(dataFile(part));
  bytes[bytes.length >> 1] ^= 1;
  writeFileSync(dataFile(part), bytes);
}

function copyOfStore() {
  const dataDir = mkdtempSync(join(folder, "copy-"));
  cpSync(original, dataDir, { recursive: true, verbatimSymlinks: true });
  const pathOf = (...names) => join(dataDir, "data", "tollbook", ...names);
  const lastPartOf = (table) => readdirSync(pathOf(table)).filter(parsePartName).sort().at(-1);
  const settings = { TOLLBOOK_DATA_DIR: dataDir };
  return {
    dataDir,
    pathOf,
    lastPartOf,
    damage(table, harm) {
      const part = lastPartOf(table);
      harm(pathOf(table, part));
      return `part ${part} of the table ${table}`;
    },
    run: (...args) => runCommand(args, settings),
    async start() {
      const server = await startTollbook(settings);
      onTestFinished(() => server.stop());
      return server;
    },
  };
}

test.each([
  ["a cut file", cut],
  ["an emptied file", empty],
  ["a flipped bit", flip],
  ["a deleted file", deleteFile],
  ["a deleted folder", deleteFolder],
])("%s in keys, budgets or events stops every start until the loss is accepted", async (_name, harm) => {
  const store = copyOfStore();
  const named = ["keys", "budgets", "events"].map((table) => store.damage(table, harm));
  for (const command of ["serve", "rebuild"]) {
    const { code, stderr } = await store.run(command);
    expect(code).toBe(1);
    for (const words of [...named, "a revoked key may work again", "repair --accept-loss"])
      expect(stderr).toContain(words);
  }
  const accepted = await store.run("repair", "--accept-loss", "--json");
  expect(JSON.parse(accepted.stdout).lost).toHaveLength(3);
  expect(readdirSync(store.pathOf("budgets", "detached"))).toHaveLength(harm === deleteFolder ? 0 : 1);
  const server = await store.start();
  expect((await server.request("GET", "/v1/budgets/agent")).status).toBe(404);
});

test.each([
  ["a cut file", cut],
  ["a flipped bit", flip],
  ["a deleted folder", deleteFolder],
])("%s in derived tables is repaired by the next start, once", async (_name, harm) => {
  const store = copyOfStore();
  for (const table of ["payments", "links", "progress", "migrations"]) store.damage(table, harm);
  const server = await store.start();
  await expectFilled(server, keys);
  await server.kill();
  expect((await store.run("repair")).stdout).toBe("No damage was found.\n");
});

test("a repair that was put off is made later, though the damaged files have been cleared away", async () => {
  const store = copyOfStore();
  store.damage("payments", cut);
  store.damage("budgets", flip);
  expect((await store.run("serve")).code).toBe(1);
  rmSync(store.pathOf("payments", "detached"), { recursive: true });
  // Flipping the bit again puts the good file back, which needs no loss to be accepted.
  store.damage("budgets", flip);
  await expectFilled(await store.start(), keys);
});

test("an accepted loss does not excuse the next one, though the new part has the same name", async () => {
  const store = copyOfStore();
  const first = store.damage("budgets", cut);
  await store.run("repair", "--accept-loss");
  const server = await store.start();
  await server.request("PUT", "/v1/budgets/agent", { body: { perDayUsd: "1" } });
  await server.kill();
  expect(store.damage("budgets", cut)).toBe(first);
  expect(await store.run("serve")).toMatchObject({ code: 1, stderr: expect.stringContaining(first) });
});

test("the leftovers of an interrupted insert and of a finished merge stop no start", async () => {
  const store = copyOfStore();
  cpSync(store.pathOf("budgets", "all_1_1_0"), store.pathOf("budgets", "all_1_1_1"), { recursive: true });
  cut(store.pathOf("budgets", "all_1_1_0"));
  mkdirSync(store.pathOf("events", "tmp_insert_all_9_9_0"));
  const server = await store.start();
  await server.restart();
  await expectFilled(server, keys);
});

test("a query that meets a damaged file names the way out", async () => {
  const store = copyOfStore();
  const server = await store.start();
  store.damage("events", flip);
  const { status, body } = await server.request("GET", "/v1/export", { key: keys.otherProject });
  expect(status).toBe(503);
  expect(body.error.message).toContain("tollbook repair");
});

test("a store whose definition is gone is not taken for a new one", async () => {
  const store = copyOfStore();
  rmSync(join(store.dataDir, "metadata", "tollbook.sql"));
  expect(await store.run("serve")).toMatchObject({ code: 1, stderr: expect.stringContaining("tollbook.sql") });
});
