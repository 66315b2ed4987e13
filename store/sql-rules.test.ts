// Queries filter and sum by rules that the rest of the product applies to one payment. The two must agree.

import { expect, test } from "vitest";
import { reputationOf, reputationWeightsAt } from "../rules/index.ts";
import { OUTCOMES } from "../schemas/api/api-types.ts";
import { isInteraction, observationOf } from "../schemas/endpoints/endpoint-record.ts";
import { outcomeAt, type PaymentEntry, PENDING_MS } from "../schemas/payments/payment-entry.ts";
import { openStore } from "../test/harness/store.ts";
import { sql } from "./clickhouse/sql.ts";
import { type ReputationRow, reputationEvidenceOf, scoreColumn } from "./payments/reputation.ts";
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

test("SQL ranks agents by the score that their reputation shows", async () => {
  const rows = await database.query.rows<ReputationRow & { score: number }>(sql`
    SELECT *, ${scoreColumn(reputationWeightsAt(0))} AS score FROM (
      SELECT 1 AS sent, arrayJoin([0, 0.4, 900]) AS payerWeight, payerWeight * arrayJoin([0, 0.3, 1]) AS payerGood,
        arrayJoin([0, 7]) AS valueWeight, valueWeight * arrayJoin([0.1, 1]) AS valueGood,
        arrayJoin([0.5, 30]) AS careWeight, careWeight * arrayJoin([0, 0.9]) AS careGood)`);
  expect(rows).toHaveLength(144);
  for (const row of rows) expect(reputationOf({ live: reputationEvidenceOf(row) }).score).toBeCloseTo(row.score, 3);
});

test("SQL and TypeScript agree on when a payment was sent, by the server's clock", async () => {
  const rows = await database.query.rows<PaymentEntry & { foldedAt: number; seenSentAt: number }>(sql`
    SELECT *, ${inSql.SEEN_SENT_AT} AS seenSentAt FROM (
      SELECT 5000 AS sentAt, arrayJoin([-700.5, 0, 700]) AS clockOffsetMs, arrayJoin([0, 4000, 5000, 6000]) AS foldedAt)`);
  expect(rows).toHaveLength(12);
  // A row of the first format has no time of folding.
  for (const row of rows) expect(row.seenSentAt).toBe(observationOf(row, 1, row.foldedAt || Infinity).sentAt);
});
