import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { openEmbeddedDatabase } from "../../store/clickhouse/embedded.ts";
import { MIGRATIONS } from "../../store/clickhouse/migrations/index.ts";
import { singleNode } from "../../store/clickhouse/migrations/migration.ts";
import { raw } from "../../store/clickhouse/sql.ts";
import { eventually } from "../harness/eventually.ts";
import { startTollbook } from "../harness/tollbook.ts";

const recordingOf = (format) => JSON.parse(readFileSync(new URL(`stores/${format}.json`, import.meta.url), "utf8"));

async function restore(tables) {
  const folder = mkdtempSync(join(tmpdir(), "tollbook-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const database = await openEmbeddedDatabase(folder);
  for (const [name, { create, rows }] of Object.entries(tables)) {
    await database.write.run(raw(create));
    await database.write.insert({ table: name, format: "JSONCompactEachRow", lines: rows });
  }
  await database.close();
  return { TOLLBOOK_DATA_DIR: folder };
}

describe.each(MIGRATIONS.map((_, index) => index + 1))("format %i", (format) => {
  const { migration, tables, answers, agentKey, inDoubt } = recordingOf(format);

  test("its migration is as it was released", () => {
    expect(MIGRATIONS[format - 1](singleNode).map(({ text }) => text)).toEqual(migration);
  });

  test("its store opens whole, takes a revision, and can be rebuilt", async () => {
    const settings = await restore(tables);
    const server = await startTollbook(settings);
    onTestFinished(() => server.stop());
    for (const [path, answer] of Object.entries(answers)) expect(await server.get(path), path).toMatchObject(answer);
    expect(await server.get("/v1/budgets/agent", {}, { key: agentKey })).toMatchObject({ perDayUsd: "2" });
    expect((await server.get("/v1/endpoints", { q: "listed" })).items).toMatchObject([{ capability: "weather" }]);
    // These group by columns that an older row does not have.
    const [, summary] = Object.keys(answers);
    const { payments } = answers[summary].live;
    const inAll = (groups) => groups.reduce((sum, { live }) => sum + live.payments, 0);
    expect(inAll((await server.get(`${summary}&groupBy=endpoint`)).groups)).toBe(payments);
    expect(inAll((await server.get(summary.replace("summary", "agents"))).items)).toBe(payments);

    const settled = { eventType: "SETTLE_RESULT", source: "facilitator", metadata: { success: true } };
    await server.send([{ ...settled, traceId: "later", paymentId: inDoubt.id, timestamp: inDoubt.at + 500 }]);
    const [list] = Object.keys(answers);
    const revised = answers[list].items.map(({ id, outcome }) => ({
      id,
      outcome: id === inDoubt.id ? "paid_not_delivered" : outcome,
    }));
    await eventually(async () => expect((await server.get(list)).items).toMatchObject(revised));

    const before = await server.get(list);
    await server.kill();
    expect((await spawnTollbook("rebuild", settings).exited).code).toBe(0);
    await server.restart();
    expect(await server.get(list)).toEqual(before);
  });
});

test.each([1, 2])("tags that events had in a store of format %i show on their payments", async (format) => {
  const { tables, answers } = recordingOf(format);
  const tags = JSON.stringify('"tags":{"customer":"acme","not a key":1},').slice(1, -1);
  const rows = tables.events.rows.map((row) => row.replaceAll('\\"agentId\\":', `${tags}$&`));
  const server = await startTollbook(await restore({ ...tables, events: { ...tables.events, rows } }));
  onTestFinished(() => server.stop());
  const [list] = Object.keys(answers);
  const expected = answers[list].items.map(({ id }) => ({ id, tags: { customer: "acme" } }));
  await eventually(async () => expect((await server.get(`${list}&tag.customer=acme`)).items).toMatchObject(expected));
});

test("a store from a newer version is refused by its number", async () => {
  const settings = await restore({ migrations: { ...recordingOf(1).tables.migrations, rows: ["[99]"] } });
  const child = spawnTollbook("serve", settings);
  expect((await child.exited).code).toBe(1);
  expect(child.stderr()).toMatch(/^tollbook: the store has format version 99, from a newer Tollbook.*\n$/);
});
