// What the API shows of wallets: their sums, transfers and recipients.

import { MINUTE } from "../../schemas/basics/time-units.ts";
import {
  type Recipient,
  type SuggestedWallet,
  type Transfer,
  type Wallet,
  type WalletTransfer,
  walletId,
} from "../../schemas/wallets/wallet.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, type Sql, sql } from "../clickhouse/sql.ts";
import { sameHex } from "../payments/dimensions.ts";
import { startedWithin } from "../payments/filter.ts";
import { IN_THE_BOOKS } from "../payments/unsettled.ts";
import { findRefunds } from "./refunds.ts";
import { comparable, DISMISSALS, type ProjectWallet, TRANSFER_COLUMNS, transferOf, transfersOf } from "./transfers.ts";

const usdWhere = (condition: Sql): Sql => sql`toString(sumIf(toDecimal256OrZero(usd, 36), ${condition}))`;
const since = (wallet: ProjectWallet): Sql => sql`(${transfersOf(wallet)} AND at >= ${wallet.from})`;
const isDismissed = (project: string): Sql =>
  sql`id IN (SELECT id FROM records FINAL WHERE kind = 'dismissal' AND project = ${project} AND NOT removed)`;
const UNMATCHED = sql`outgoing AND paymentId = ''`;
const isUntraced = (project: string): Sql => sql`${UNMATCHED} AND NOT ${isDismissed(project)}`;

/** A payment's events may be dated a little after the block that holds its transfer. */
const CLOCK_SLACK_MS = 5 * MINUTE;

/** The payments that the books call charged, and that no transfer of the wallet shows. */
export function isUnconfirmed(wallet: ProjectWallet, checkedThrough: number | null): Sql {
  const { project, network, address, from } = wallet;
  const to = checkedThrough === null ? from : Math.max(checkedThrough + CLOCK_SLACK_MS, from);
  return sql`${startedWithin({ project, from, to, now: to })} AND ${IN_THE_BOOKS} AND network = ${network} AND charged = 'yes'
    AND ((onChain != 'none' AND ${sameHex(sql`payer`, address)}) OR (onChain = 'direct' AND ${sameHex(sql`payTo`, address)}))
    AND id NOT IN (SELECT paymentId FROM transfers FINAL WHERE ${transfersOf(wallet)})`;
}

type Sums = Pick<Wallet, "inUsd" | "outUsd" | "matchedUsd" | "untracedUsd" | "dismissedUsd" | "unconfirmedUsd">;

export async function readWalletSums(
  connection: Connection,
  wallet: ProjectWallet,
  checkedThrough: number | null,
): Promise<Sums> {
  const { project } = wallet;
  const [sums] = await connection.rows<Sums>(sql`
    SELECT ${usdWhere(sql`NOT outgoing`)} AS inUsd, ${usdWhere(sql`outgoing`)} AS outUsd,
      ${usdWhere(sql`outgoing AND paymentId != ''`)} AS matchedUsd, ${usdWhere(isUntraced(project))} AS untracedUsd,
      ${usdWhere(sql`${UNMATCHED} AND ${isDismissed(project)}`)} AS dismissedUsd
    FROM transfers FINAL WHERE ${since(wallet)}`);
  const [unconfirmed] = await connection.lines(sql`
    SELECT ${usdWhere(sql`true`)} FROM payments FINAL WHERE ${isUnconfirmed(wallet, checkedThrough)}`);
  return { ...(sums as Sums), unconfirmedUsd: unconfirmed ?? "0" };
}

export type TransferPosition = [at: number, id: string, address: string, outgoing: boolean];
type Row = WalletTransfer & Pick<Transfer, "network" | "address" | "state">;

/** Newest first. All the wallets are one project's. */
export async function listTransfers(
  connection: Connection,
  wallets: ProjectWallet[],
  { state, id, limit, after }: { state?: Transfer["state"]; id?: string; limit: number; after?: TransferPosition },
): Promise<{ transfer: Transfer; position: TransferPosition }[]> {
  const project = wallets[0]?.project;
  if (project === undefined) return [];
  const where = allOf(
    wallets.map(since).reduce((either, or) => sql`${either} OR ${or}`),
    state && sql`state = ${state}`,
    id !== undefined && sql`id = ${id}`,
    after && sql`(at, id, address, outgoing) < ${after}`,
  );
  const rows = await connection.rows<Row>(sql`
    SELECT network, address, ${TRANSFER_COLUMNS},
      multiIf(NOT outgoing, 'incoming', paymentId != '', 'matched', ${isDismissed(project)}, 'dismissed', 'untraced') AS state
    FROM transfers FINAL WHERE ${where} ORDER BY at DESC, id DESC, address DESC, outgoing DESC LIMIT ${limit}`);
  const page = rows.map(transferOf);
  const refunds = new Map<Row, Partial<Transfer> | undefined>();
  for (const wallet of wallets) {
    const incoming = page.filter((row) => !row.outgoing && !row.paymentId && walletId(row) === walletId(wallet));
    const links = await findRefunds(connection, wallet, [...new Set(incoming.map(({ sender }) => sender))]);
    for (const row of incoming) refunds.set(row, links.get(row.id));
  }
  const hasDismissed = page.some((row) => row.state === "dismissed");
  const notes = new Map(
    (hasDismissed ? await DISMISSALS.list(connection, project) : []).map((each) => [each.id, each.value.note]),
  );
  return page.map((row) => {
    const { id, network, address, transaction, asset, amount, state } = row;
    const details = {
      usd: row.usd || null,
      paymentId: row.paymentId || null,
      matchedBy: row.matchedBy || null,
      refundFor: null,
    };
    const parties = {
      from: row.sender,
      to: row.recipient,
      at: new Date(row.at).toISOString(),
      note: notes.get(id) ?? null,
    };
    return {
      transfer: {
        id,
        network,
        address,
        transaction,
        asset,
        amount,
        state,
        ...parties,
        ...details,
        ...refunds.get(row),
      },
      position: [row.at, id, address, row.outgoing],
    };
  });
}

/** Where a wallet's money went, the largest sum first. */
export async function listRecipients(
  connection: Connection,
  wallet: ProjectWallet,
  limit: number,
): Promise<Recipient[]> {
  const rows = await connection.rows<Recipient>(sql`
    SELECT recipient, toUInt32(count()) AS transfers, ${usdWhere(sql`true`)} AS outUsd, ${usdWhere(isUntraced(wallet.project))} AS untracedUsd
    FROM transfers FINAL WHERE ${since(wallet)} AND outgoing GROUP BY recipient
    ORDER BY sum(toFloat64OrZero(usd)) DESC, recipient LIMIT ${limit}`);
  const recipients = rows.map(({ recipient, ...sums }: Recipient & { recipient?: string }) => ({
    ...sums,
    address: recipient as string,
  }));
  // The project's own payments name a recipient before anyone's listing does.
  const named = await connection.rows<{ recipient: string; host: string }>(sql`
    SELECT recipient, argMax(host, weight) AS host FROM (
      SELECT ${comparable(sql`payTo`)} AS recipient, domainRFC(endpoint) AS host, 1000000 + count() AS weight FROM payments
      WHERE ${startedWithin({ project: wallet.project, from: wallet.from, now: Date.now() })} AND trusted GROUP BY recipient, host
      UNION ALL
      SELECT ${comparable(sql`JSONExtractString(offer, 'payTo')`)} AS recipient, domainRFC(endpoint) AS host, count() AS weight
      FROM listings FINAL ARRAY JOIN JSONExtractArrayRaw(offers) AS offer WHERE project = ${wallet.project} GROUP BY recipient, host)
    WHERE recipient IN ${recipients.map(({ address }) => address)} AND host != '' GROUP BY recipient`);
  const hosts = new Map(named.map(({ recipient, host }) => [recipient, host]));
  return recipients.map((recipient) => ({ ...recipient, name: hosts.get(recipient.address) ?? null }));
}

/** The addresses that the project's buyers have paid from in the last 30 days, the busiest first. */
export function listPayers(connection: Connection, project: string): Promise<SuggestedWallet[]> {
  return connection.rows(sql`
    SELECT network, ${comparable(sql`payer`)} AS address, if(uniqExact(agentId) = 1, nullIf(any(agentId), ''), NULL) AS agentId,
      toUInt32(count()) AS payments
    FROM payments FINAL WHERE ${startedWithin({ project, now: Date.now() })} AND ${IN_THE_BOOKS} AND buyer AND payer != ''
      AND match(network, '^(eip155|solana):') GROUP BY network, address ORDER BY payments DESC, address LIMIT 100`);
}

/** The transfers before a time that are untraced. */
export async function readUntracedTotal(
  connection: Connection,
  wallet: ProjectWallet,
  before: number,
): Promise<{ transfers: number; usd: string; lastAt: number }> {
  const [total] = await connection.rows<{ transfers: number; usd: string; lastAt: number }>(sql`
    SELECT toUInt32(count()) AS transfers, ${usdWhere(sql`true`)} AS usd, toFloat64(max(at)) AS lastAt FROM transfers FINAL
    WHERE ${since(wallet)} AND at < ${before} AND ${isUntraced(wallet.project)}`);
  return total ?? { transfers: 0, usd: "0", lastAt: 0 };
}
