// Each row of payments carries the mark that was current when it was written. A reader raises the mark and later asks
// for the rows from that mark on, so its position is a count, which no clock can put back.
import { SECOND } from "../../schemas/basics/time-units.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { readProgress, writeProgress } from "../clickhouse/progress.ts";

/** A row is written a moment after its mark is read, so earlier marks may still come this long after a raise. */
export const LATE_ROWS_MS = 15 * SECOND;

export const readChangeMark = async (connection: Connection): Promise<number> =>
  Number(await readProgress(connection, "changeMark"));

export async function raiseChangeMark(connection: Connection): Promise<number> {
  const mark = (await readChangeMark(connection)) + 1;
  await writeProgress(connection, "changeMark", BigInt(mark));
  return mark;
}

/** A position beyond the mark is an earlier format's time, or has outlived the progress table. It starts again. */
export const usablePosition = async (connection: Connection, position = 0): Promise<number> =>
  position <= (await readChangeMark(connection)) ? position : 0;
