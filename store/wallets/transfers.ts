// The rows of watched wallets' transfers, as the worker reads and writes them.

import type { ChannelDeposit } from "../../schemas/payments/channel.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import type { WalletScan, WalletTransfer, WatchedWallet } from "../../schemas/wallets/wallet.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, raw, type Sql, sql } from "../clickhouse/sql.ts";
import { sameHex } from "../payments/dimensions.ts";
import { startedWithin } from "../payments/filter.ts";
import { IN_THE_BOOKS, readPaymentsWhere } from "../payments/unsettled.ts";
import { recordKind } from "../settings/records.ts";

export const WALLETS = recordKind<WatchedWallet>("wallet");
export const WALLET_SCANS = recordKind<WalletScan>("wallet scan", "cursors");
/** By the id of a transfer. */
export const DISMISSALS = recordKind<{ note: string | null }>("dismissal");

export type ProjectWallet = WatchedWallet & { project: string };

const FIELDS =
  "outgoing id transaction position block blockHash at sender recipient asset amount usd nonce paymentId matchedBy".split(
    " ",
  );
export const TRANSFER_COLUMNS = raw(FIELDS.join());

/** It goes with `FROM transfers FINAL`. */
export const transfersOf = ({ project, network, address }: ProjectWallet): Sql =>
  sql`(project = ${project} AND network = ${network} AND address = ${address} AND NOT gone)`;

/** As `comparableAddress` does. */
export const comparable = (column: Sql): Sql =>
  sql`if(startsWith(${column}, '0x'), lower(${column}), toString(${column}))`;

export const transferOf = <Row extends WalletTransfer>(row: Row): Row => ({
  ...row,
  block: Number(row.block),
  at: Number(row.at),
});

async function read(connection: Connection, wallet: ProjectWallet, where: Sql): Promise<WalletTransfer[]> {
  const rows = await connection.rows<WalletTransfer>(sql`
    SELECT ${TRANSFER_COLUMNS} FROM transfers FINAL WHERE ${transfersOf(wallet)} AND ${where} ORDER BY at, block, position`);
  return rows.map(transferOf);
}

export const readTransfersInBlocks = (
  connection: Connection,
  wallet: ProjectWallet,
  from: number,
  to: number,
): Promise<WalletTransfer[]> => read(connection, wallet, sql`block BETWEEN ${from} AND ${to}`);

/** The transfers that nothing explains, or only terms and time do, and those whose payment has been voided since. */
export async function readOpenTransfers(
  connection: Connection,
  wallet: ProjectWallet,
  since: number,
): Promise<WalletTransfer[]> {
  const voided = sql`paymentId IN (SELECT id FROM payments WHERE project = ${wallet.project} AND voided AND NOT hidden)`;
  const [open, freed] = [
    await read(connection, wallet, sql`at >= ${since} AND matchedBy IN ('', 'terms') AND NOT ${voided}`),
    await read(connection, wallet, sql`matchedBy NOT IN ('', 'deposit') AND ${voided}`),
  ];
  const cleared = freed.map((transfer): WalletTransfer => ({ ...transfer, paymentId: "", matchedBy: "" }));
  await writeTransfers(connection, wallet, cleared);
  return [...open, ...cleared];
}

/** `gone` are those that a reorganisation has taken away. */
export async function writeTransfers(
  connection: Connection,
  wallet: ProjectWallet,
  transfers: WalletTransfer[],
  gone: WalletTransfer[] = [],
): Promise<void> {
  if (transfers.length + gone.length === 0) return;
  const { project, network, address } = wallet;
  const [last] = await connection.lines(
    sql`SELECT max(version) FROM transfers WHERE project = ${project} AND network = ${network} AND address = ${address}`,
  );
  const lineOf = (transfer: WalletTransfer, isGone: boolean): string =>
    JSON.stringify([
      project,
      network,
      address,
      Number(last) + 1,
      isGone,
      ...FIELDS.map((field) => transfer[field as keyof WalletTransfer]),
    ]);
  await connection.insert({
    table: "transfers",
    columns: ["project", "network", "address", "version", "gone", ...FIELDS],
    format: "JSONCompactEachRow",
    lines: [...transfers.map((each) => lineOf(each, false)), ...gone.map((each) => lineOf(each, true))],
  });
}

/** Bounds the memory of one round of matching. The rest wait for the next. */
export const MAX_CANDIDATES = 20_000;

/** The payments and deposits from `since` on that may be this wallet's, and that no transfer is matched to yet. */
export async function readUnmatched(
  connection: Connection,
  wallet: ProjectWallet,
  since: number,
): Promise<{ payments: PaymentEntry[]; deposits: ChannelDeposit[] }> {
  const { project, network, address } = wallet;
  const matched = (kind: Sql): Sql =>
    sql`(SELECT paymentId FROM transfers FINAL WHERE ${transfersOf(wallet)} AND ${kind})`;
  const where = allOf(
    startedWithin({ project, from: since, now: Date.now() }),
    IN_THE_BOOKS,
    sql`network = ${network} AND onChain != 'none' AND outcome != 'declined'`,
    sql`${sameHex(sql`payer`, address)} OR ${sameHex(sql`payTo`, address)} OR (payer = '' AND buyer)`,
    sql`id NOT IN ${matched(sql`matchedBy != 'deposit'`)}`,
  );
  const payments = (await readPaymentsWhere(connection, where, MAX_CANDIDATES)).map(({ entry }) => entry);
  const deposits = await connection.rows<ChannelDeposit>(sql`
    SELECT depositId AS id, asset, depositAmount AS amount, transaction, toFloat64(reportedAt) AS at FROM channels FINAL
    WHERE project = ${project} AND network = ${network} AND side = 'buyer' AND depositId != '' AND reportedAt >= ${since}
      AND (payer = '' OR ${sameHex(sql`payer`, address)}) AND depositId NOT IN ${matched(sql`matchedBy = 'deposit'`)}`);
  return { payments, deposits };
}
