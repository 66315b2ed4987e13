// Queries filter and sum by rules that the rest of the product applies to one payment. The two must agree.

import { expect, test } from "vitest";
import { OUTCOMES } from "../schemas/api/api-types.ts";
import { isInteraction } from "../schemas/endpoints/endpoint-record.ts";
import { outcomeAt, PENDING_MS } from "../schemas/payments/payment-entry.ts";
import { openStore } from "../test/harness/store.ts";
import { sql } from "./clickhouse/sql.ts";
import * as inSql from "./payments/rows.ts";

const database = await openStore();

test("SQL and TypeScript agree on the outcome of every kind of payment, and on whether it is an interaction", async () => {
  const now = Date.UTC(2030, 0, 1);
  const rows = await database.query.rows(sql`
    SELECT outcome, charged, fault, sentAt, ${inSql.outcomeAt(now)} AS ending, toBool(${inSql.isInteraction(now)}) AS counts
    FROM (SELECT arrayJoin(splitByChar(',', ${OUTCOMES.join()})) AS outcome, arrayJoin(['yes', 'no', 'unknown']) AS charged,
      arrayJoin(['', 'payer', 'seller', 'facilitator', 'unknown']) AS fault,
      toFloat64(${now - PENDING_MS} + arrayJoin([-1, 0, 1])) AS sentAt)`);
  expect(rows).toHaveLength(OUTCOMES.length * 3 * 5 * 3);
  expect(rows).toEqual(rows.map((row) => ({ ...row, ending: outcomeAt(row, now), counts: isInteraction(row, now) })));
});
