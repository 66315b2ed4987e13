// Follows payment channels. Vouchers and receipts state running totals, so a call's own share is the difference from
// the last total that this process saw.

import type { EventMetadata, Source } from "../../schemas/api/api-types.ts";
import { setBounded } from "./bounded-map.ts";
import type { Core, EventContext } from "./core.ts";
import { comparable, integerOf } from "./protocols/members.ts";
import { omitUndefined, type Proof, type Receipt } from "./protocols/protocol.ts";
import { ulid } from "./ulid.ts";

export interface ChannelPurchase {
  context: EventContext;
  charged: bigint;
  /** What the vouchers that were sent during its stream have added to the channel's total. */
  added?: bigint;
}

interface Channel {
  /** The highest total that a voucher has let the seller claim. */
  signed?: bigint;
  spent?: bigint;
  deposited?: bigint;
  /** Spending that only a later receipt shows, such as the rest of a stream, is added to this purchase. */
  lastPurchase?: ChannelPurchase;
  /** The purchase whose answer is still streaming, and may ask for more vouchers. */
  stream?: ChannelPurchase;
}

const channelsByCore = new WeakMap<Core, Map<string, Channel>>();

function channelOf(core: Core, source: Source, { terms, opensChannel }: Proof): Channel {
  const channels = channelsByCore.get(core) ?? new Map<string, Channel>();
  channelsByCore.set(core, channels);
  const key = `${source} ${comparable(terms.channelId)}`;
  const channel = channels.get(key) ?? (opensChannel ? { signed: 0n, spent: 0n } : {});
  setBounded(channels, key, channel);
  return channel;
}

const toBigInt = (value: unknown): bigint | undefined => {
  const integer = integerOf(value);
  return integer === undefined ? undefined : BigInt(integer);
};
const excess = (total: bigint, base: bigint): bigint => (total > base ? total - base : 0n);

/**
 * How much more a buyer's voucher lets the seller claim. On a channel that is new to this process, that is the price
 * of the call or, where there is none, the voucher's whole total.
 */
export function voucherIncreaseOf(core: Core, proof: Proof): string | undefined {
  const total = toBigInt(proof.terms.cumulativeAmount);
  if (total === undefined) return undefined;
  const { signed } = channelOf(core, "client", proof);
  return `${signed === undefined ? (toBigInt(proof.terms.amount) ?? total) : excess(total, signed)}`;
}

export function noteVoucherSent(core: Core, proof: Proof): void {
  const total = toBigInt(proof.terms.cumulativeAmount);
  if (total === undefined) return;
  const channel = channelOf(core, "client", proof);
  if (total > (channel.signed ?? -1n)) channel.signed = total;
}

/** Takes in a receipt's running total. Returns how far it rose, if an earlier total is known. */
function advance(channel: Channel, spent: bigint): bigint | undefined {
  const rise = channel.spent === undefined ? undefined : excess(spent, channel.spent);
  if (spent > (channel.spent ?? -1n)) channel.spent = spent;
  return rise;
}

function balanceAfter(channel: Channel, { terms, opensChannel, channelAction }: Proof): string | undefined {
  const deposit = toBigInt(terms.depositAmount);
  if (opensChannel) channel.deposited = deposit;
  else if (deposit !== undefined && channel.deposited !== undefined) channel.deposited += deposit;
  if (channelAction === "close") return "0";
  return channel.deposited === undefined ? undefined : `${excess(channel.deposited, channel.spent ?? 0n)}`;
}

/** A seller's replicas each see only some of a channel's calls, so a seller goes by the price where a call has one. */
const goesByPrice = (source: Source, { terms }: Proof): boolean => source !== "client" && terms.amount != null;

/** Turns the running total in a purchase's receipt into that purchase's own charge. */
export function withOwnCharge(
  core: Core,
  context: EventContext,
  proof: Proof,
  status: number,
  receipt: Receipt,
): Receipt {
  const { channelSpent, ...rest } = receipt;
  if (channelSpent === undefined || !proof.terms.channelId) return rest;
  const channel = channelOf(core, context.source, proof);
  const rise = advance(channel, BigInt(channelSpent));
  // A voucher that is sent by itself, between calls, is answered 204.
  const price = status === 204 && !rise ? 0n : (toBigInt(proof.terms.amount ?? proof.terms.unitPrice) ?? 0n);
  const charged = rise === undefined || goesByPrice(context.source, proof) ? price : rise;
  if (status < 400) channel.lastPurchase = { context, charged };
  return omitUndefined({ ...rest, settledAmount: `${charged}`, channelBalance: balanceAfter(channel, proof) });
}

/** Adds what a receipt newly shows as spent to the channel's last purchase. */
export function chargeLastPurchase(core: Core, source: Source, proof: Proof, channelSpent: string): void {
  const channel = channelOf(core, source, proof);
  const rise = advance(channel, BigInt(channelSpent));
  const purchase = channel.lastPurchase;
  if (!rise || !purchase || goesByPrice(source, proof)) return;
  purchase.charged += rise;
  core.record(purchase.context, "PAYMENT_COMPLETE", {
    followUp: true,
    settled: true,
    settledAmount: `${purchase.charged}`,
    // The purchase may now cost more than its own voucher allowed, as later vouchers paid for the rest.
    cumulativeAmount: `${channel.signed ?? channelSpent}`,
    channelBalance: balanceAfter(channel, { ...proof, opensChannel: false, terms: {} }),
  });
}

export const openStreamOf = (core: Core, proof: Proof): ChannelPurchase | undefined =>
  proof.terms.channelId ? channelOf(core, "client", proof).stream : undefined;

/**
 * Notes that a session's purchase is answered with a stream. The returned function ends it, and gives the most that
 * the stream can have cost if that is more than its receipts have shown.
 */
export function openStream(core: Core, context: EventContext, proof: Proof): () => string | undefined {
  const channel = channelOf(core, "client", proof);
  const stream = channel.lastPurchase?.context === context ? channel.lastPurchase : { context, charged: 0n };
  channel.stream = channel.lastPurchase = stream;
  return () => {
    if (channel.stream !== stream) return undefined;
    channel.stream = undefined;
    const unspent = excess(channel.signed ?? 0n, channel.spent ?? 0n);
    return unspent ? `${stream.charged + unspent}` : undefined;
  };
}

/** Adds a voucher, and its budget hold, to the stream that asked for it. */
export function addStreamVoucher(core: Core, stream: ChannelPurchase, proof: Proof, holdId?: string): void {
  const { cumulativeAmount, voucherIncrease = 0 } = proof.terms;
  noteVoucherSent(core, proof);
  channelOf(core, "client", proof).lastPurchase = stream;
  stream.added = (stream.added ?? 0n) + BigInt(voucherIncrease);
  const total = BigInt(stream.context.metadata.voucherIncrease ?? 0) + stream.added;
  core.record(stream.context, "PAYMENT_SUBMITTED", { holdId, cumulativeAmount, voucherIncrease: `${total}` });
}

/** Records a top-up, a withdrawal or a close. It is no payment. */
export function recordChannelAction(
  core: Core,
  source: Source,
  metadata: EventMetadata,
  proof: Proof,
  { channelSpent, settled, transaction, channelBalance, reason }: Receipt = {},
): void {
  const action = proof.channelAction;
  // A claim only collects what the channel's purchases have been charged already.
  if (!action || action === "claim") return;
  if (channelSpent !== undefined) chargeLastPurchase(core, source, proof, channelSpent);
  const balance = settled ? (channelBalance ?? balanceAfter(channelOf(core, source, proof), proof)) : undefined;
  const result = { action, settled, transaction, reason, channelBalance: balance };
  core.record({ source, traceId: ulid(), metadata: { ...metadata, ...proof.terms } }, "CHANNEL_UPDATED", result);
}
