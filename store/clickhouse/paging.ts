// Splits a bulk read into pages that are limited in bytes as well as in rows, since one row may be a hundred times another.
import type { Connection } from "./connection.ts";
import { type Sql, sql } from "./sql.ts";

export const PAGE_BYTES = 8 * 2 ** 20;

export interface PageQuery {
  /** `FROM` and `WHERE`, for all the rows that are left. */
  rows: Sql;
  /** A whole-number column. Rows that share a value of it stay on one page. */
  orderBy: Sql;
  bytes: Sql;
  /** How many items a row counts as, and about how many of them fill a page. */
  items: Sql;
  maxItems: number;
}

/** The last value of `orderBy` on the next page, or `undefined` if no row is left. */
export async function readPageEnd(connection: Connection, query: PageQuery): Promise<bigint | undefined> {
  const { rows, orderBy, bytes, items, maxItems } = query;
  const before = sql`OVER (ORDER BY position ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)`;
  // Measuring a row means reading it, so a few rows are tried first in case they are large.
  for (let limit = Math.min(200, maxItems); ; limit = Math.min(limit * 8, maxItems)) {
    const [line = ""] = await connection.lines(sql`
      SELECT max(position), count() FROM (
        SELECT position, sum(rowItems) ${before} AS itemsBefore, sum(rowBytes) ${before} AS bytesBefore
        FROM (SELECT ${orderBy} AS position, ${items} AS rowItems, ${bytes} AS rowBytes ${rows} ORDER BY ${orderBy} LIMIT ${limit}))
      WHERE itemsBefore < ${maxItems} AND bytesBefore < ${PAGE_BYTES}`);
    const [last = "0", taken] = line.split("\t");
    if (Number(taken) === 0) return undefined;
    if (Number(taken) < limit || limit === maxItems) return BigInt(last);
  }
}
