// A cache, or a seller that honours an `Idempotency-Key`, answers a fresh proof with the receipt of another payment.

import { setBounded } from "./bounded-map.ts";
import type { Core, EventContext } from "./core.ts";
import { receiptHeaderIn } from "./protocols/index.ts";
import { comparable } from "./protocols/members.ts";
import { decodeHeader, type HeaderGetter, type Receipt } from "./protocols/protocol.ts";

/** Only these can be compared: other chains' facilitators may name a fee payer, and a network has many plain names. */
const ADDRESS = /^0x[\da-f]{40}$/;
const CHAIN = /^eip155:\d+|^\w+(?=:)/;
/** Anything shorter is a placeholder, which honest receipts may share. */
const TRANSACTION = /.{32}/;

const paymentsByTransaction = new WeakMap<Core, Map<string, unknown>>();

function differ(shape: RegExp, ...values: unknown[]): boolean {
  const [signed, stated] = values.map((value) => shape.exec(comparable(value))?.[0]);
  return !!signed && !!stated && signed !== stated;
}

/** The receipt, or only a mark in its place if it names another payer, network or payment. */
export function ownReceipt(core: Core, context: EventContext, header: HeaderGetter, receipt: Receipt): Receipt {
  const { payer, network, scheme, channelId, verifyingContract, prepaid } = context.metadata;
  // In a channel or a batch one transaction settles many payments, and a prepayment does not rest on its receipt.
  if (!receipt.settled || channelId || verifyingContract || prepaid || scheme === "batch-settlement") return receipt;
  const payments = paymentsByTransaction.get(core) ?? new Map();
  paymentsByTransaction.set(core, payments);
  const key = context.source + comparable(receipt.transaction);
  if (
    (payments.get(key) ?? context.paymentId) !== context.paymentId ||
    differ(ADDRESS, payer, receipt.payer) ||
    differ(CHAIN, network, decodeHeader(header(receiptHeaderIn(header) ?? "payment-response"))?.network)
  )
    return { foreignReceipt: true };
  if (TRANSACTION.test(receipt.transaction ?? "")) setBounded(payments, key, context.paymentId);
  return receipt;
}
