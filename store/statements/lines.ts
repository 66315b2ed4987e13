// A statement is a set of lines. A line has a payment's dollars, and for each sum how many times they count in it.
// As in any bookkeeping, a line is never edited: a later statement reverses it with a count of -1, and books the
// payment as it is now. Those lines are its adjustments.

import { addMonths, endOfMonth, startOfMonth } from "../../schemas/basics/months.ts";
import { addUsd, multiplyUsd } from "../../schemas/money/money.ts";
import {
  STATEMENT_SUMS,
  type StatementGroup,
  type StatementGrouping,
  type StatementSums,
} from "../../schemas/payments/statement.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { raw, type Sql, sql } from "../clickhouse/sql.ts";
import { createBatchIdGenerator } from "../events/batches.ts";
import { groupKeyOf, HOST } from "../payments/dimensions.ts";
import { matchingPayments } from "../payments/filter.ts";
import { IS_REVENUE, IS_SPEND, isInDoubt, isWasted } from "../payments/rows.ts";
import type { Closing } from "./closings.ts";

/** A payment that changes in any of these is reversed and booked again. */
const TERMS = raw("ref, paymentId, paidIn, agentId, host, tags, dollars, outsizedUsd");
const LINE = sql`${TERMS}, adjustment, spend, wasted, inDoubt, revenue`;

export interface OpenMonth {
  project: string;
  month: string;
  /** All of the project's, oldest first. */
  closings: Closing[];
  now: number;
}

/** The lines that the books give now for the months from `first` to `last`. */
function linesInBooks({ project, now }: OpenMonth, first: string, last: string): Sql {
  const scope = { project, now, from: startOfMonth(first), to: endOfMonth(last), trusted: true, testnet: false };
  return sql`
    SELECT ref, id AS paymentId, toYYYYMM(day) AS paidIn, agentId, ${HOST} AS host, mapSort(tags) AS tags,
      dollars, outsizedUsd, false AS adjustment, toInt8(${IS_SPEND}) AS spend, toInt8(${isWasted(now)}) AS wasted,
      toInt8(${isInDoubt(now)}) AS inDoubt, toInt8(${IS_REVENUE}) AS revenue
    FROM payments FINAL
    WHERE ${matchingPayments(scope)} AND (dollars != 0 OR outsizedUsd != '')
      AND (spend OR wasted OR inDoubt OR revenue)`;
}

const storedLines = (project: string, closings: Pick<Closing, "id" | "month">[]): Sql => sql`
  SELECT ${LINE}, lastBatch FROM statement_lines
  WHERE project = ${project} AND month IN ${closings.map(({ month }) => month)}
    AND closing IN ${closings.map(({ id }) => BigInt(id))}`;

/** The lines that bring the closed months' statements into agreement with the books. */
function adjustmentLines(open: OpenMonth, first: string, last: string): Sql {
  const stated = storedLines(open.project, open.closings);
  const difference = sql`
    SELECT ${TERMS}, spend, revenue FROM (${linesInBooks(open, first, last)})
    UNION ALL SELECT ${TERMS}, -spend, -revenue FROM (${stated})`;
  // Retention takes all events of a payment at once. So if none is left from before a line was written, the line
  // stays as it is, whatever the books make of a stray event that came afterwards.
  const deleted = sql`
    SELECT ref, paidIn FROM (${stated}) AS stated
    LEFT JOIN (SELECT keyRef, min(batch) AS firstBatch FROM events WHERE project = ${open.project} GROUP BY keyRef) AS kept
      ON ref = keyRef
    WHERE firstBatch NOT BETWEEN 1 AND lastBatch`;
  // Few payments change. Finding them by a hash keeps the text of all the others out of memory.
  const changed = sql`
    SELECT ref FROM (SELECT ref, spend, revenue, sipHash64(${TERMS}) AS terms FROM (${difference})
      WHERE (ref, paidIn) NOT IN (${deleted}))
    GROUP BY ref HAVING sum(terms * spend) != 0 OR sum(terms * revenue) != 0`;
  return sql`
    SELECT ${TERMS}, true, toInt8(sum(spend)), 0, 0, toInt8(sum(revenue)) FROM (${difference})
    WHERE ref IN (${changed}) AND (ref, paidIn) NOT IN (${deleted})
    GROUP BY ${TERMS} HAVING sum(spend) != 0 OR sum(revenue) != 0`;
}

/** The lines that a month would have if it were closed now. Only the month that is next takes the adjustments. */
function openLines(open: OpenMonth): Sql {
  const own = linesInBooks(open, open.month, open.month);
  const [first, last] = [open.closings[0]?.month, open.closings.at(-1)?.month];
  if (!first || !last || open.month !== addMonths(last, 1)) return own;
  return sql`${own} UNION ALL ${adjustmentLines(open, first, last)}`;
}

/** Stores a month's lines without bringing them into this process. Returns the id for their closing. */
export async function writeStatementLines(connection: Connection, open: OpenMonth): Promise<string> {
  const id = createBatchIdGenerator()();
  await connection.run(sql`
    INSERT INTO statement_lines (project, month, closing, serial, lastBatch, ${LINE})
    SELECT ${open.project}, ${open.month}, ${id}, ${id} + rowNumberInAllBlocks(),
      (SELECT max(batch) FROM events), ${LINE}
    FROM (${openLines(open)})`);
  return `${id}`;
}

const COUNTS = {
  spendUsd: sql`spend * (NOT adjustment)`,
  wastedUsd: sql`wasted`,
  inDoubtUsd: sql`inDoubt`,
  revenueUsd: sql`revenue * (NOT adjustment)`,
  adjustmentsUsd: sql`spend * adjustment`,
  revenueAdjustmentsUsd: sql`revenue * adjustment`,
};

/** A value that does not fit the decimal column comes as text, with how often it counts. */
type SumsRow = StatementSums & { key: string } & Record<`${keyof StatementSums}Outsized`, [string[], string[]]>;

function groupOf(row: SumsRow): StatementGroup {
  const sums = STATEMENT_SUMS.map((name) => {
    const [values, counts] = row[`${name}Outsized`];
    return [name, values.reduce((sum, usd, at) => addUsd(sum, multiplyUsd(usd, Number(counts[at]))), row[name])];
  });
  return { key: row.key || null, ...Object.fromEntries(sums) };
}

function keyOf(groupBy: StatementGrouping | undefined): Sql {
  if (!groupBy) return sql`''`;
  // A line keeps its host, so that no later way of reading an endpoint can change a closed month.
  return groupBy === "host" ? sql`host` : groupKeyOf(groupBy).value;
}

/** The dearest first, and always in the same order. A group whose sums are all zero is left out. */
async function sumLines(connection: Connection, lines: Sql, groupBy?: StatementGrouping): Promise<StatementGroup[]> {
  const columns = STATEMENT_SUMS.map(
    (name) =>
      sql`toString(sum(dollars * (${COUNTS[name]}))) AS ${raw(name)},
        sumMapIf([outsizedUsd], [toInt64(${COUNTS[name]})], outsizedUsd != '') AS ${raw(name)}Outsized`.text,
  );
  const rows = await connection.rows<SumsRow>(sql`
    SELECT ${keyOf(groupBy)} AS key, ${raw(columns.join())} FROM (${lines})
    GROUP BY key ORDER BY sum(dollars * spend) DESC, key`);
  return rows.map(groupOf).filter((group) => STATEMENT_SUMS.some((name) => group[name] !== "0"));
}

export const readClosedGroups = (
  connection: Connection,
  project: string,
  closing: Pick<Closing, "id" | "month">,
  groupBy?: StatementGrouping,
): Promise<StatementGroup[]> => sumLines(connection, storedLines(project, [closing]), groupBy);

export const readOpenGroups = (
  connection: Connection,
  open: OpenMonth,
  groupBy?: StatementGrouping,
): Promise<StatementGroup[]> => sumLines(connection, openLines(open), groupBy);
