import { expect, test } from "vitest";
import { openStore } from "../../test/harness/store.ts";
import { readBackupPages, writeBackupPage } from "./backup/rows.ts";
import { sql } from "./sql.ts";
import { TABLES } from "./tables.ts";

const database = await openStore();

test("every table of the store is in the list that the damage check and backups go by", async () => {
  expect((await database.query.lines(sql`SHOW TABLES`)).sort()).toEqual(Object.keys(TABLES).sort());
});

test("a backup reads each row of a large table once, and writes awkward text back exactly", async () => {
  const text = 'tab\t line\n back\\slash "quote" \u0000 \u2028 é😀';
  await database.write.run(sql`
    INSERT INTO holds (project, day, serial, holdId)
    SELECT 'p', toDate('2026-01-01'), intDiv(number, 7), concat(${text}, toString(number)) FROM numbers(25000)`);
  const pages = [];
  for await (const page of readBackupPages(database.query, { unsaved: async () => [] })) pages.push(page);
  expect(pages).toHaveLength(3);
  for (const page of pages) await writeBackupPage(database.write, page);
  const copies = await database.query.lines(
    sql`SELECT copies, count() FROM (SELECT count() AS copies FROM holds GROUP BY day, serial, holdId) GROUP BY copies`,
  );
  expect(copies).toEqual(["2\t25000"]);
});
