import { expect, test } from "vitest";
import { openStore } from "../../test/harness/store.ts";
import { sql } from "../clickhouse/sql.ts";
import { readMarkChecksums } from "./change-marks.ts";

const database = await openStore();
const write = (ref: number, version: number, mark: number): Promise<void> =>
  database.write.run(sql`INSERT INTO payments (ref, version, changeMark) SELECT ${ref}, ${version}, ${mark}`);

test("a row that comes late changes the checksum of its own mark alone, also when it replaces one", async () => {
  for (const mark of [3, 2, 1]) await write(mark, 1, mark);
  const before = await readMarkChecksums(database.query, 2);
  expect([...before.keys()]).toEqual([2, 3]);

  await write(2, 2, 2);
  await database.write.run(sql`OPTIMIZE TABLE payments FINAL`);
  const after = await readMarkChecksums(database.query, 2);
  expect([2, 3].map((mark) => after.get(mark) === before.get(mark))).toEqual([false, true]);
});
