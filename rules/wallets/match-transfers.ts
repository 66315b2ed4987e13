// Says which payment or deposit explains each of a wallet's transfers. The surest evidence goes first, and nothing
// explains two transfers unless their transaction splits it between recipients.

import { HOUR, MINUTE } from "../../schemas/basics/time-units.ts";
import { isExact } from "../../schemas/money/schemes.ts";
import type { ChannelDeposit } from "../../schemas/payments/channel.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import { comparableAddress, type WalletTransfer, type WatchedWallet } from "../../schemas/wallets/wallet.ts";

/** A transfer may be mined this long before its payment's first event, by prepayment or by a wrong clock, and after it. */
const WINDOW = { beforeMs: 10 * MINUTE, afterMs: HOUR };

export interface TransferMatch {
  /** Several only where a payment is split between recipients. */
  transfers: WalletTransfer[];
  by: Exclude<WalletTransfer["matchedBy"], "">;
  id: string;
  payment?: PaymentEntry;
}

interface Candidates {
  wallet: WatchedWallet;
  payments: PaymentEntry[];
  deposits: ChannelDeposit[];
  /** The address of a token, however an offer named it. */
  tokenOf(asset: string | null): string | null;
}

const same = (a: string | null, b: string): boolean => a !== null && comparableAddress(a) === comparableAddress(b);
const isNear = (transfer: WalletTransfer, time: number): boolean =>
  transfer.at >= time - WINDOW.beforeMs && transfer.at <= time + WINDOW.afterMs;

function hasParties(payment: PaymentEntry, transfer: WalletTransfer): boolean {
  if (payment.payer !== null && !same(payment.payer, transfer.sender)) return false;
  // A hold goes to an escrow, and reaches the seller from there.
  if (payment.onChain === "escrow") return transfer.outgoing;
  return payment.payTo === null ? transfer.outgoing : same(payment.payTo, transfer.recipient);
}

function hasAmount(
  { amount, settledAmount, scheme, onChain }: PaymentEntry,
  transfer: WalletTransfer,
  isSure: boolean,
): boolean {
  if (amount === null) return isSure;
  if (onChain === "escrow" || scheme === null || isExact(scheme) || scheme === "charge")
    return transfer.amount === amount;
  // A receipt may understate what `upto` took, so a transfer that is surely this payment's needs only to fit its ceiling.
  return isSure || settledAmount === null
    ? BigInt(transfer.amount) <= BigInt(amount)
    : transfer.amount === settledAmount;
}

const CHARGED_FIRST = { yes: 0, unknown: 1, no: 2 };

function groupBy(
  transfers: WalletTransfer[],
  keyOf: (transfer: WalletTransfer) => string,
): (key: string | null) => WalletTransfer[] {
  const groups = new Map<string, WalletTransfer[]>();
  for (const transfer of transfers) {
    const key = comparableAddress(keyOf(transfer));
    if (key && !groups.get(key)?.push(transfer)) groups.set(key, [transfer]);
  }
  return (key) => groups.get(comparableAddress(key ?? "")) ?? [];
}

/** `transfers` may include those that are matched by terms alone, which surer evidence takes over. */
export function matchTransfers(
  transfers: WalletTransfer[],
  { wallet, payments, deposits, tokenOf }: Candidates,
): TransferMatch[] {
  const inTransaction = groupBy(transfers, ({ transaction }) => transaction);
  const withNonce = groupBy(transfers, ({ nonce }) => nonce);
  const unexplained = transfers.filter(({ paymentId }) => paymentId === "");
  const toRecipient = groupBy(unexplained, ({ recipient }) => recipient);
  const ofAmount = groupBy(unexplained, ({ amount }) => amount);
  const taken = new Set<WalletTransfer>();
  const matches: TransferMatch[] = [];
  const open = new Set(
    payments.toSorted((a, b) => CHARGED_FIRST[a.charged] - CHARGED_FIRST[b.charged] || a.sentAt - b.sentAt),
  );

  function fits(payment: PaymentEntry, transfer: WalletTransfer): boolean {
    const { authorization, asset } = payment;
    const hasOtherNonce = transfer.nonce !== "" && authorization !== null && !same(authorization.nonce, transfer.nonce);
    return !taken.has(transfer) && !hasOtherNonce && (asset === null || tokenOf(asset) === transfer.asset);
  }

  function matchEach(
    by: TransferMatch["by"],
    find: (payment: PaymentEntry) => WalletTransfer[] | WalletTransfer | undefined,
  ): void {
    for (const payment of open) {
      const found = [find(payment) ?? []].flat();
      if (found.length === 0) continue;
      open.delete(payment);
      for (const transfer of found) taken.add(transfer);
      matches.push({ transfers: found, by, id: payment.id, payment });
    }
  }

  const sureAmong = (payment: PaymentEntry, found: WalletTransfer[]): WalletTransfer | undefined => {
    const fitting = found.filter(
      (each) => fits(payment, each) && hasParties(payment, each) && hasAmount(payment, each, true),
    );
    return fitting.find(({ amount }) => amount === (payment.settledAmount ?? payment.amount)) ?? fitting[0];
  };
  const byNonce = (payment: PaymentEntry): WalletTransfer[] => withNonce(payment.authorization?.nonce ?? null);

  // The nonce tells apart the log positions of equal transfers in one transaction.
  matchEach("transaction", (payment) =>
    sureAmong(
      payment,
      byNonce(payment).filter((each) => same(payment.transaction, each.transaction)),
    ),
  );
  matchEach("nonce", (payment) => sureAmong(payment, byNonce(payment)));
  matchEach("transaction", (payment) => sureAmong(payment, inTransaction(payment.transaction)));
  matchEach("transaction", (payment) => {
    const parts = inTransaction(payment.transaction).filter((each) => each.outgoing && fits(payment, each));
    const total = parts.reduce((sum, { amount }) => sum + BigInt(amount), 0n);
    return parts.length > 1 && `${total}` === payment.amount ? parts : undefined;
  });

  for (const isByTerms of [false, true]) {
    for (const { id, asset, amount, transaction, at } of deposits) {
      if (isByTerms !== (transaction === "")) continue;
      const found = (isByTerms ? ofAmount(amount).filter((each) => isNear(each, at)) : inTransaction(transaction)).find(
        (each) => each.outgoing && !taken.has(each) && each.amount === amount && each.asset === tokenOf(asset),
      );
      if (found) matches.push({ transfers: [found], by: "deposit", id });
      if (found) taken.add(found);
    }
  }

  matchEach("terms", (payment) => {
    const { onChain, transaction, authorization, payer, agentId, sentAt } = payment;
    // A payment that names its transaction or its nonce is found by those, or was not paid by any of these transfers.
    if (onChain === "direct" && (transaction !== null || authorization !== null)) return undefined;
    if (payer === null && (agentId === null || agentId !== wallet.agentId)) return undefined;
    return (onChain === "escrow" ? ofAmount(payment.amount) : toRecipient(payment.payTo))
      .filter(
        (each) =>
          isNear(each, sentAt) && fits(payment, each) && hasParties(payment, each) && hasAmount(payment, each, false),
      )
      .sort((a, b) => Math.abs(a.at - sentAt) - Math.abs(b.at - sentAt))[0];
  });
  return matches;
}
