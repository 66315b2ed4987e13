// The money that lies in payment channels.

import { addUsd, multiplyUsd } from "../../schemas/money/money.ts";
import type { ChannelReport } from "../../schemas/payments/channel.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { linesOf } from "../clickhouse/insert-encoder.ts";
import { allOf, sql } from "../clickhouse/sql.ts";
import { conditionsOf } from "./dimensions.ts";
import type { PaymentScope } from "./filter.ts";

const COLUMNS =
  "project channelId depositId side agentId version reportedAt payer network asset testnet balanceUsd depositAmount transaction tags".split(
    " ",
  );

/** The latest report wins. Within one millisecond, a balance wins over none, and an emptied channel over both. */
function versionOf({ reportedAt, balanceUsd }: ChannelReport): number {
  if (balanceUsd === null) return 3 * reportedAt;
  return 3 * reportedAt + (balanceUsd === "0" ? 2 : 1);
}

export async function insertChannelReports(
  connection: Connection,
  reports: (ChannelReport & { project: string })[],
): Promise<void> {
  if (reports.length === 0) return;
  const lines = linesOf(reports, (report) => {
    const row: Record<string, unknown> = { ...report, version: versionOf(report) };
    return JSON.stringify(COLUMNS.map((column) => row[column]));
  });
  await connection.insert({ table: "channels", columns: COLUMNS, format: "JSONCompactEachRow", lines });
}

/**
 * The sum of each channel's last reported balance. Only the filters that describe a channel apply. Payments with
 * different tags may share a channel, so it has the tags of its last report alone.
 */
export async function readDeposits(
  connection: Connection,
  scope: PaymentScope,
): Promise<{ live: string; test: string }> {
  const { project, side, trusted, tag, now } = scope;
  const where = allOf(
    sql`project = ${project} AND balanceUsd != '' AND ${trusted !== false}`,
    ...conditionsOf(scope, "channels"),
    side !== undefined && sql`side = ${side}`,
  );
  const rows = await connection.rows<{ testnet: boolean; balance: string; channels: string }>(sql`
    SELECT testnet, balance, count() AS channels FROM (
      SELECT testnet, argMax(balanceUsd, version) AS balance, argMax(tags, version) AS tags
      FROM channels WHERE ${where} GROUP BY testnet, channelId)
    WHERE ${allOf(sql`true`, ...conditionsOf({ tag, now }))} GROUP BY testnet, balance`);
  const sums = { live: "0", test: "0" };
  for (const row of rows) {
    const kind = row.testnet ? "test" : "live";
    sums[kind] = addUsd(sums[kind], multiplyUsd(row.balance, Number(row.channels)));
  }
  return sums;
}
