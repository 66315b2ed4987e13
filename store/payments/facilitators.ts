// What each facilitator was asked, and how it answered.
import type { Facilitator } from "../../schemas/payments/facilitator.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { raw, type Sql, sql } from "../clickhouse/sql.ts";
import { stepEnded } from "./dimensions.ts";
import { matchingPayments, type PaymentScope } from "./filter.ts";

export type FacilitatorPosition = [payments: number, facilitator: string];

type Step = "verify" | "settle";
type Row = Record<`${Step}Counts`, [passed: string, refused: string, unanswered: string]> &
  Record<`${Step}Times`, (number | null)[]> & { facilitator: string; asked: string };

function stepColumns(step: Step, now: number): Sql {
  const [result, ms] = [raw(step), raw(`${step}Ms`)];
  const timed = sql`${result} IN ('passed', 'refused') AND ${ms} IS NOT NULL`;
  // The weighted quantile is the nearest rank.
  return sql`
    [countIf(${result} = 'passed'), countIf(${result} = 'refused'),
      countIf(${stepEnded(step, "unanswered", now)})] AS ${result}Counts,
    if(countIf(${timed}) = 0, [], quantilesExactWeightedIf(0.5, 0.95, 0.99)(assumeNotNull(${ms}), 1, ${timed}))
      AS ${result}Times`;
}

function stepOf(row: Row, step: Step): Facilitator[Step] {
  const [passed = 0, refused = 0, unanswered = 0] = row[`${step}Counts`].map(Number);
  const [p50 = null, p95 = null, p99 = null] = row[`${step}Times`];
  const count = passed + refused + unanswered;
  const failureRate = count === 0 ? null : (refused + unanswered) / count;
  return { count, passed, refused, unanswered, failureRate, latencyMs: { p50, p95, p99 } };
}

/** The most used first. */
export async function listFacilitators(
  connection: Connection,
  scope: PaymentScope,
  { limit, after }: { limit: number; after?: FacilitatorPosition },
): Promise<{ facilitator: Facilitator; position: FacilitatorPosition }[]> {
  const later = after ? sql`HAVING asked < ${after[0]} OR (asked = ${after[0]} AND facilitator > ${after[1]})` : sql``;
  const rows = await connection.rows<Row>(sql`
    SELECT facilitator, count() AS asked, ${stepColumns("verify", scope.now)}, ${stepColumns("settle", scope.now)}
    FROM payments FINAL WHERE ${matchingPayments(scope)} AND (verify != 'none' OR settle != 'none')
    GROUP BY facilitator ${later} ORDER BY asked DESC, facilitator LIMIT ${limit}`);
  return rows.map((row) => ({
    position: [Number(row.asked), row.facilitator],
    facilitator: { facilitator: row.facilitator || null, verify: stepOf(row, "verify"), settle: stepOf(row, "settle") },
  }));
}
