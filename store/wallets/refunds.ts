// Says which payment an incoming transfer refunds, or may refund.

import { DAY, SECOND } from "../../schemas/basics/time-units.ts";
import { compareUsd, subtractUsd } from "../../schemas/money/money.ts";
import type { Transfer, WalletTransfer } from "../../schemas/wallets/wallet.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { type Sql, sql } from "../clickhouse/sql.ts";
import { startedWithin } from "../payments/filter.ts";
import { outcomeAt } from "../payments/rows.ts";
import { IN_THE_BOOKS } from "../payments/unsettled.ts";
import { comparable, type ProjectWallet, TRANSFER_COLUMNS, transferOf, transfersOf } from "./transfers.ts";

type RefundLink = Partial<Pick<Transfer, "paymentId" | "matchedBy" | "refundFor">>;

interface Candidate {
  id: string;
  payee: string;
  boughtNothing: boolean;
  /** What has not been refunded. */
  left: string;
  refunded: string;
  transactions: string[];
  sentTime: number;
}

const MAX_ROWS = 10_000;
/** How long before a wallet's `from` a payment may have been made, and still be refunded into it. */
const LOOK_BACK_MS = 90 * DAY;

/** The chain's own order decides where the payment's transfer is known, since a buyer's clock may be wrong. */
function comesAfter(refund: WalletTransfer, { sentTime }: Candidate, paid: WalletTransfer | undefined): boolean {
  // A block's time is in whole seconds.
  if (!paid) return refund.at + SECOND > sentTime;
  return refund.block === paid.block ? refund.position > paid.position : refund.block > paid.block;
}

/** What was booked as refunded without a transaction. It is zero where a named one is not among the transfers. */
function bookedWithoutTransfer({ refunded, transactions }: Candidate, incoming: WalletTransfer[]): string {
  let rest = refunded;
  for (const transaction of new Set(transactions)) {
    const usd = incoming.find((each) => each.transaction.toLowerCase() === transaction)?.usd;
    if (!usd || compareUsd(usd, rest) >= 0) return "0";
    rest = subtractUsd(rest, usd);
  }
  return rest;
}

/** `transfers` are those with one seller, oldest first, and `payments` those to it, newest first. */
function linkRefunds(transfers: WalletTransfer[], payments: Candidate[]): Map<string, RefundLink> {
  const links = new Map<string, RefundLink>();
  const incoming = transfers.filter(({ outgoing }) => !outgoing);
  const paidBy = new Map(transfers.filter(({ outgoing }) => outgoing).map((each) => [each.paymentId, each]));
  const bookedFor = new Map(payments.flatMap(({ id, transactions }) => transactions.map((each) => [each, id])));
  for (const { id, transaction } of incoming) {
    const paymentId = bookedFor.get(transaction.toLowerCase());
    if (paymentId) links.set(id, { paymentId, matchedBy: "refund" });
  }

  const untied = new Map(payments.map((payment) => [payment, bookedWithoutTransfer(payment, incoming)]));
  const offerable = new Map(payments.filter((each) => each.boughtNothing).map((payment) => [payment, payment.left]));
  // An equal sum is better evidence than one that only fits, and a booked refund goes before a new one.
  for (const isEqual of [true, false]) {
    for (const open of [untied, offerable]) {
      for (const [payment, usd] of open) if (usd === "0") open.delete(payment);
      for (const transfer of incoming) {
        if (links.has(transfer.id) || transfer.usd === "" || transfer.usd === "0") continue;
        for (const [payment, usd] of open) {
          const order = compareUsd(usd, transfer.usd);
          if ((isEqual ? order !== 0 : order < 0) || !comesAfter(transfer, payment, paidBy.get(payment.id))) continue;
          links.set(
            transfer.id,
            open === untied ? { paymentId: payment.id, matchedBy: "refund" } : { refundFor: payment.id },
          );
          if (open === untied) open.set(payment, subtractUsd(usd, transfer.usd));
          else open.delete(payment);
          break;
        }
      }
    }
  }
  return links;
}

/** By the id of a transfer. It reads all of the wallet's transfers from these senders, so no page changes the answer. */
export async function findRefunds(
  connection: Connection,
  wallet: ProjectWallet,
  senders: string[],
): Promise<Map<string, RefundLink>> {
  if (senders.length === 0) return new Map();
  const { project, network, address, from } = wallet;
  const now = Date.now();
  const refunded: Sql = sql`toDecimal256OrZero(toString(refundedUsd), 36)`;
  const payments = await connection.rows<Candidate>(sql`
    SELECT id, ${comparable(sql`payTo`)} AS payee, toBool(${outcomeAt(now)} = 'paid_not_delivered') AS boughtNothing,
      toString(dollars) AS left, toString(${refunded}) AS refunded, arrayMap(lower, refundTransactions) AS transactions,
      toFloat64(sentAt) AS sentTime
    FROM payments FINAL WHERE ${startedWithin({ project, from: from - LOOK_BACK_MS, now })} AND ${IN_THE_BOOKS} AND buyer
      AND network = ${network} AND ${comparable(sql`payer`)} IN ${["", address]} AND payee IN ${senders}
      AND (boughtNothing OR ${refunded} > 0 OR notEmpty(refundTransactions))
    ORDER BY sentAt DESC, id LIMIT ${MAX_ROWS}`);
  if (payments.length === 0) return new Map();
  const sellers = [...new Set(payments.map(({ payee }) => payee))];
  const read = async (where: Sql): Promise<WalletTransfer[]> => {
    const rows = await connection.rows<WalletTransfer>(sql`
      SELECT ${TRANSFER_COLUMNS} FROM transfers FINAL WHERE ${transfersOf(wallet)} AND ${where}
      ORDER BY block DESC, position DESC LIMIT ${MAX_ROWS}`);
    return rows.map(transferOf).reverse();
  };
  const incoming = await read(sql`NOT outgoing AND paymentId = '' AND at >= ${from} AND sender IN ${sellers}`);
  const paid = await read(
    sql`outgoing AND paymentId != '' AND recipient IN ${sellers} AND paymentId IN ${payments.map(({ id }) => id)}`,
  );
  return new Map(
    sellers.flatMap((seller) => [
      ...linkRefunds(
        [
          ...paid.filter(({ recipient }) => recipient === seller),
          ...incoming.filter(({ sender }) => sender === seller),
        ],
        payments.filter((payment) => payment.payee === seller),
      ),
    ]),
  );
}
