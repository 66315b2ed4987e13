// How a seller's challenge lies in the challenges table.
import type { Challenge } from "../../schemas/payments/funnel.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, type Sql, sql } from "../clickhouse/sql.ts";
import { endpointSortKey, refOf } from "../events/refs.ts";
import { conditionsOf } from "./dimensions.ts";
import { type PaymentScope, rowsWithin } from "./filter.ts";
import { FITS_DECIMAL, type PaymentRevision } from "./rows.ts";

/** What one fold found at one day and endpoint. `id` is the trace's. */
export type ChallengeRevision = Omit<PaymentRevision, "entry"> & { challenge: Challenge | null };

const COLUMNS =
  "project day place traceId ref version gone endpoint variant startedAt live test dollars trusted grounds tags".split(
    " ",
  );

export async function insertChallenges(connection: Connection, revisions: ChallengeRevision[]): Promise<void> {
  if (revisions.length === 0) return;
  const lines = revisions.map(({ project, day, endpoint, id, version, challenge }) => {
    const { variant, startedAt, live, test, topUsd = "0", trusted, grounds, tags } = challenge ?? {};
    const values = [variant, startedAt, live, test, FITS_DECIMAL.test(topUsd) ? topUsd : null, trusted, grounds, tags];
    return JSON.stringify([
      project,
      day,
      endpointSortKey(endpoint),
      id,
      refOf(project, id),
      version,
      !challenge,
      endpoint,
      ...values,
    ]);
  });
  return connection.insert({ table: "challenges", columns: COLUMNS, format: "JSONCompactEachRow", lines });
}

/** The challenges that fit the filters which a challenge has. It goes with `FROM challenges FINAL`. */
export function matchingChallenges(scope: PaymentScope): Sql {
  const { traceId } = scope;
  return allOf(
    rowsWithin(scope),
    ...conditionsOf(scope, "challenges"),
    traceId !== undefined && sql`traceId = ${traceId}`,
  );
}
