// A limit on the size of this process's files makes writes fail while the disk still reports room, which is what an
// insert or a merge meets when the disk runs full after it has begun.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, utimesSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { isDamageError, isDataError } from "../../store/clickhouse/connection.ts";
import { MIGRATIONS, migrate } from "../../store/clickhouse/migrations/index.ts";
import { inspectStore, type OwnedDatabase, openEmbeddedDatabase, sql } from "../../store/index.ts";
import { eventually } from "../harness/eventually.ts";
import { has, onPath } from "../harness/needs.ts";

const REFUSED = /disk of the data folder .* is full, or refuses writes/;
const limitFiles = (bytes) => execFileSync("prlimit", [`--pid=${process.pid}`, `--fsize=${bytes}:`]);

let folder: string;
let database: OwnedDatabase;
const inTable = (...names) => join(folder, "data", "tollbook", "progress", ...names);
const insert = (...names) =>
  database.write.insert({ table: "progress", format: "TabSeparated", lines: names.map((name) => `${name}\t1`) });
const stored = () => database.advice.lines(sql`SELECT name FROM progress WHERE length(name) = 1 ORDER BY name`);

/** The damage that the next start would report. */
async function restart() {
  limitFiles("unlimited");
  await database.close();
  database = await openEmbeddedDatabase(folder);
  return (await inspectStore(database, true, () => {})).open;
}

/** Reading the count on this connection does not make the store look at it. */
const countFailures = async () =>
  Number(
    await database.advice.lines(
      sql`SELECT sum(value) FROM system.events WHERE event = 'WriteBufferFromFileDescriptorWriteFailed'`,
    ),
  );

describe.runIf(has(onPath("prlimit"), "prlimit"))("when the disk refuses the embedded store's writes", () => {
  beforeEach(async () => {
    folder = mkdtempSync(join(tmpdir(), "tollbook-writes-"));
    database = await openEmbeddedDatabase(folder);
    await inspectStore(database, false, () => {});
    for (const name of "abc") await insert(name);
  });

  afterEach(async () => {
    limitFiles("unlimited");
    await database.close();
    rmSync(folder, { recursive: true, force: true });
  });

  test.each([0, 100, 4096])("an insert whose files end at %i bytes fails, and can be sent again", async (bytes) => {
    const rows = ["d", ...Array.from({ length: 5000 }, (_, index) => `${index * 2654435761}-`)];
    limitFiles(bytes);
    const error = await insert(...rows).catch((error) => error);
    expect(error?.message).toMatch(REFUSED);
    expect([isDataError(error), isDamageError(error)]).toEqual([false, false]);
    expect(await stored()).toEqual(["a", "b", "c"]);

    limitFiles("unlimited");
    await insert(...rows);
    expect(await restart()).toEqual([]);
    expect(await stored()).toEqual(["a", "b", "c", "d"]);
  });

  test("a merge gives way to its sources, and a read that it broke is tried again", async () => {
    const read = database.background.lines(
      sql`SELECT count() FROM progress WHERE length(name) = 1 AND NOT sleepEachRow(0.1)`,
    );
    limitFiles(0);
    await expect(database.write.run(sql`OPTIMIZE TABLE progress FINAL`)).rejects.toThrow(REFUSED);
    expect(await read).toEqual(["3"]);
    expect(await restart()).toEqual([]);
    expect(await stored()).toEqual(["a", "b", "c"]);
  });

  test("a statement that outlasts the merge's sources does not hold up their rescue", async () => {
    const slow = database.background.run(sql`SELECT sleepEachRow(2) FROM numbers(6) SETTINGS max_block_size = 1`);
    limitFiles(0);
    const merge = database.write.run(sql`OPTIMIZE TABLE progress FINAL`);
    await Promise.all([expect(slow).rejects.toThrow(REFUSED), expect(merge).rejects.toThrow(REFUSED)]);
    expect(await stored()).toEqual(["a", "b", "c"]);
  });

  test("a merge that is noticed late closes the store, and the next start finds whether its sources are left", async () => {
    limitFiles(0);
    onTestFinished(() => void vi.useRealTimers());
    vi.setSystemTime(Date.now() + 60_000);
    await expect(database.write.run(sql`OPTIMIZE TABLE progress FINAL`)).rejects.toThrow("could not be undone");
    vi.useRealTimers();
    expect(await restart()).toEqual([]);
    expect(await stored()).toEqual(["a", "b", "c"]);
  });

  test("a merge in the background is undone while no statement runs", async () => {
    const names = [..."abcdefghijklmnopqrstuvwxyz"];
    await database.write.run(sql`SYSTEM STOP MERGES progress`);
    for (const name of names.slice(3)) await insert(name);
    const failuresBefore = await countFailures();
    limitFiles(0);
    // The merge may fail so soon that this statement is refused too.
    await database.write.run(sql`SYSTEM START MERGES progress`).catch(() => {});
    await eventually(async () => expect(await countFailures()).toBeGreaterThan(failuresBefore));
    limitFiles("unlimited");

    const merged = () => readdirSync(inTable()).filter((name) => /^all_\d+_\d+_[1-9]/.test(name));
    await eventually(() => {
      expect(merged()).not.toEqual([]);
      for (const part of merged()) expect(readFileSync(inTable(part, "count.txt"), "utf8")).toMatch(/^[1-9]/);
    });
    expect(await stored()).toEqual(names);
    expect(await restart()).toEqual([]);
  });

  test("later inserts are refused without a write, so reads go on", async () => {
    limitFiles(0);
    await expect(insert("d")).rejects.toThrow(REFUSED);
    const failures = await countFailures();
    for (const name of "efg") await expect(insert(name)).rejects.toThrow(REFUSED);
    expect(await countFailures()).toBe(failures);
    expect(await stored()).toEqual(["a", "b", "c"]);
  });

  test.each([
    ["read", (idle) => idle.lines(sql`SELECT throwIf(name = 'b') FROM progress`)],
    ["insert", (idle) => idle.insert({ table: "progress", format: "TabSeparated", lines: ["z\tnone"] })],
  ])("a connection that has been idle since a failed %s does not keep its table from coming back", async (_, fail) => {
    await expect(fail(database.fold)).rejects.toThrow("ClickHouse");
    limitFiles(0);
    await expect(insert("d")).rejects.toThrow(REFUSED);
    expect(await stored()).toEqual(["a", "b", "c"]);
  });

  test("a deletion fails, and leaves the table as it was", async () => {
    limitFiles(0);
    await expect(database.write.run(sql`ALTER TABLE progress DELETE WHERE name = 'b'`)).rejects.toThrow(REFUSED);
    expect(await restart()).toEqual([]);
    expect(await stored()).toEqual(["a", "b", "c"]);
  });

  test("a query that groups on disk fails, and gives no short count", async () => {
    const groups = sql`SELECT count() FROM (SELECT number FROM numbers(500000) GROUP BY number)
      SETTINGS max_bytes_before_external_group_by = 1000000`;
    limitFiles(0);
    await expect(database.query.lines(groups)).rejects.toThrow(REFUSED);
    await expect(database.bulk.lines(groups)).rejects.toThrow(REFUSED);
    limitFiles("unlimited");
    expect(await database.query.lines(groups)).toEqual(["500000"]);
  });

  test("an upgrade is refused before it changes a table", async () => {
    await database.write.run(sql`ALTER TABLE migrations DELETE WHERE version = ${MIGRATIONS.length}
      SETTINGS mutations_sync = 1`);
    limitFiles(0);
    await expect(migrate(database)).rejects.toThrow(/is full: a first start or an upgrade needs 8 MiB/);
    expect(await restart()).toEqual([]);
    expect(await stored()).toEqual(["a", "b", "c"]);
  });

  test("a part that something else has damaged is kept, and closes the store", async () => {
    truncateSync(inTable("all_1_1_0", "data.bin"), 3);
    utimesSync(inTable("all_1_1_0"), 1, 1);
    limitFiles(0);
    const error = await insert("d").catch((error) => error);
    expect([isDamageError(error), error.message]).toEqual([true, expect.stringContaining("part all_1_1_0")]);
    await expect(stored()).rejects.toThrow("run `tollbook repair`");
    expect(await restart()).toContainEqual(expect.objectContaining({ table: "progress", part: "all_1_1_0" }));
  });
});
