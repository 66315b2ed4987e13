// Each row of payments carries the mark that was current when it was written. A reader raises the mark and later asks
// for the rows from that mark on, so its position is a count, which no clock can put back.
import { SECOND } from "../../schemas/basics/time-units.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { readProgress, writeProgress } from "../clickhouse/progress.ts";
import { sql } from "../clickhouse/sql.ts";

/** A row is written a moment after its mark is read, so earlier marks may still come this long after a raise. */
export const LATE_ROWS_MS = 15 * SECOND;

export const readChangeMark = async (connection: Connection): Promise<number> =>
  Number(await readProgress(connection, "changeMark"));

export async function raiseChangeMark(connection: Connection): Promise<number> {
  const mark = (await readChangeMark(connection)) + 1;
  await writeProgress(connection, "changeMark", BigInt(mark));
  return mark;
}

/** For each mark from `since` on that has rows, lowest first, a checksum that changes when another row comes under it. */
export async function readMarkChecksums(connection: Connection, since: number): Promise<Map<number, string>> {
  const rows = await connection.rows<{ changeMark: string; checksum: string }>(sql`
    SELECT changeMark, sum(cityHash64(ref, version, foldedAt)) AS checksum FROM payments
    WHERE changeMark >= ${since} GROUP BY changeMark ORDER BY changeMark`);
  return new Map(rows.map(({ changeMark, checksum }) => [Number(changeMark), checksum]));
}

/** A position beyond the mark is an earlier format's time, or has outlived the progress table. It starts again. */
export const usablePosition = async (connection: Connection, position = 0): Promise<number> =>
  position <= (await readChangeMark(connection)) ? position : 0;
