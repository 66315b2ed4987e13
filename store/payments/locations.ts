// Where rows lie in the tables that the fold writes. Both are sorted by day and endpoint, so a row that moves leaves a
// stale copy behind, which must be found and overwritten.
import type { Connection } from "../clickhouse/connection.ts";
import { raw, sql, uint64Array } from "../clickhouse/sql.ts";
import { refOf } from "../events/refs.ts";
import { dateOf } from "./filter.ts";

export interface RowLocation {
  id: string;
  day: number;
  endpoint: string | null;
}

const ID_COLUMNS = { payments: "id", challenges: "traceId" };
export type FoldedTable = keyof typeof ID_COLUMNS;

/** The locations, between two times, at which one of these ids has a current row. */
export async function readRowLocations(
  connection: Connection,
  table: FoldedTable,
  { project, ids, from, to }: { project: string; ids: string[]; from: number; to: number },
): Promise<RowLocation[]> {
  const rows = await connection.rows<{ name: string; dayNumber: number; endpoint: string }>(sql`
    SELECT ${raw(ID_COLUMNS[table])} AS name, toUInt16(day) AS dayNumber, endpoint FROM ${raw(table)}
    PREWHERE ref IN ${uint64Array(ids.map((id) => refOf(project, id)))}
    WHERE project = ${project} AND day BETWEEN ${dateOf(from)} AND ${dateOf(to)}
    GROUP BY name, dayNumber, endpoint HAVING NOT argMax(gone, version)`);
  return rows.map(({ name, dayNumber, endpoint }) => ({ id: name, day: dayNumber, endpoint: endpoint || null }));
}
