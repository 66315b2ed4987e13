// Seeded payments, each with what it must add to the books. No rule of the product's is used here.
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import type { EventMetadata, EventType, LifecycleEvent } from "../../schemas/api/api-types.ts";
import type { Line } from "./books.ts";

/** A whole number from 0 up to, and without, `below`. */
export type Random = (below: number) => number;

export function createRandom(seed: number): Random {
  const generator = mersenne(seed);
  return (below) => uniformInt(generator, 0, below - 1);
}

export const pick = <Item>(dice: Random, items: readonly Item[]): Item => items[dice(items.length)] as Item;

export interface PlannedPayment {
  buyer: LifecycleEvent[];
  seller: LifecycleEvent[];
  /** Evidence that changes the outcome long afterwards. */
  late: LifecycleEvent[];
  line: Line;
}

const DAY_MS = 86_400_000;
const ENDPOINTS = 40;
const TOKENS = [
  { network: "eip155:8453", asset: "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913", decimals: 6, money: "live" },
  { network: "eip155:56", asset: "0x8AC76a51cc950d9822D68b83fE1Ad97B32Cd580d", decimals: 18, money: "live" },
  { network: "eip155:84532", asset: "0x036CbD53842c5426634e7929541eC2318f3dCF7e", decimals: 6, money: "test" },
] as const;
const AWKWARD = [1n, 3n, 999_999n, 2n ** 53n + 1n, 10n ** 15n - 1n, 10n ** 27n + 1n, 2n ** 256n - 1n];
const STORIES = [
  "served",
  "served",
  "metered",
  "unserved",
  "refused",
  "silent",
  "cashed",
  "useless",
  "shunned",
  "captured",
  "refunded",
  "channel",
] as const;

const SCHEMES = { metered: "upto", channel: "batch-settlement" };

export function planPayment(dice: Random, serial: number, now: number): PlannedPayment {
  const { network, asset, decimals, money } = pick(dice, TOKENS);
  const story = pick(dice, STORIES);
  const amount = dice(50) === 0 ? pick(dice, AWKWARD) : BigInt(1 + dice(2_000_000));
  const isHold = story === "captured" || story === "refunded";
  const charge = story === "metered" || isHold ? (amount + 2n) / 3n : amount;
  const refund = story === "refunded" ? charge / 2n : 0n;
  const balance = story === "channel" ? BigInt(dice(5_000_000)) : 0n;
  const endpoint = `https://api${dice(ENDPOINTS)}.example.com/data`;
  const [paymentId, agentId] = [`payment-${serial}`, `agent-${dice(25)}`];
  // Some begin just before a midnight, so that their row moves to another day when the challenge arrives.
  const midnight = now - (now % DAY_MS) - (1 + dice(5)) * DAY_MS;
  const at = dice(10) === 0 ? midnight - 5 : midnight + dice(DAY_MS - 60_000);
  const terms = {
    protocol: "x402",
    scheme: isHold ? "auth-capture" : (SCHEMES[story] ?? "exact"),
    ...(isHold && { paymentFlow: "escrow", captureMode: "deferred" }),
    ...(story === "channel" && { channelId: `channel-${serial}` }),
    network,
    asset,
    amount: `${amount}`,
    payTo: `0x${"1".repeat(40)}`,
  } as const;
  const transaction = `0x${serial.toString(16).padStart(64, "0")}`;
  const moved = { transaction, ...(story === "metered" && { settledAmount: `${charge}` }) };

  let step = 0;
  const side =
    (source: "client" | "server", labels: EventMetadata) =>
    (eventType: EventType, metadata: EventMetadata, ofProof = true): LifecycleEvent => ({
      eventId: `event-${serial}-${step}`,
      traceId: `${source}-${serial}`,
      ...(ofProof && { paymentId }),
      eventType,
      source,
      timestamp: at + 10 * step++,
      metadata: { ...labels, ...metadata },
    });
  // The seller knows only its path, so a row that its half began moves when the buyer's half arrives.
  const [buyers, sellers] = [side("client", { endpoint, agentId }), side("server", { endpoint: "/data" })];
  const buyer = [buyers("402_RECEIVED", { offers: [terms] }, false)];
  const [seller, late]: [LifecycleEvent[], LifecycleEvent[]] = [[], []];
  const planned = (outcome: Line["outcome"], sums: Line["sums"]): PlannedPayment => {
    const inAttoUsd = (units: bigint): bigint => units * 10n ** BigInt(18 - decimals);
    const amounts = {
      attoUsd: inAttoUsd(charge - refund),
      refundedAttoUsd: inAttoUsd(refund),
      depositedAttoUsd: inAttoUsd(balance),
    };
    return { buyer, seller, late, line: { endpoint, money, outcome, sums, ...amounts } };
  };

  if (story === "shunned") {
    buyer.push(buyers("PAYMENT_ERROR", { reason: "unreliable" }, false));
    return planned("declined", []);
  }
  buyer.push(buyers("PAYMENT_SIGNED", terms), buyers("PAYMENT_SUBMITTED", terms));
  if (story === "refused") {
    seller.push(sellers("VERIFY_RESULT", { ...terms, success: false, reason: "insufficient_funds" }));
    buyer.push(buyers("PAYMENT_ERROR", { status: 402, reason: "insufficient_funds" }));
    return planned("failed", []);
  }
  if (story === "silent" || story === "cashed") {
    buyer.push(buyers("PAYMENT_ERROR", { status: 502 }));
    if (story === "silent") return planned("in_doubt", ["inDoubtUsd"]);
    late.push(sellers("SETTLE_RESULT", { ...terms, ...moved, success: true }));
    return planned("paid_not_delivered", ["spendUsd", "wastedUsd", "revenueUsd"]);
  }
  if (isHold) {
    const settled = (action: EventMetadata["action"], units: bigint): LifecycleEvent =>
      sellers("SETTLE_RESULT", {
        ...terms,
        action,
        success: true,
        settledAmount: `${units}`,
        transaction: `${transaction}-${action}`,
      });
    seller.push(settled("hold", amount), sellers("PAYMENT_COMPLETE", { status: 200 }));
    buyer.push(buyers("PAYMENT_COMPLETE", { status: 200, settled: true, settledAmount: `${amount}`, transaction }));
    late.push(settled("capture", charge), ...(refund > 0n ? [settled("refund", refund)] : []));
    return planned("delivered", ["spendUsd", "revenueUsd"]);
  }
  if (story === "channel") {
    const receipt = { ...terms, status: 200, settled: true, settledAmount: `${charge}` };
    buyer.push(buyers("PAYMENT_COMPLETE", { ...receipt, channelBalance: `${balance + 7n}` }));
    const withdrawal = buyers("CHANNEL_UPDATED", { ...terms, action: "withdraw", channelBalance: `${balance}` }, false);
    late.push({ ...withdrawal, traceId: `withdrawal-${serial}` });
    return planned("delivered", ["spendUsd"]);
  }
  const [ending, status] =
    story === "unserved" ? (["PAYMENT_ERROR", 500] as const) : (["PAYMENT_COMPLETE", 200] as const);
  seller.push(
    sellers("VERIFY_RESULT", { ...terms, success: true }),
    sellers("SETTLE_RESULT", { ...terms, ...moved, success: true }),
    sellers(ending, { status }),
  );
  buyer.push(buyers(ending, { status, settled: true, ...moved }));
  if (story === "useless") late.push(buyers("PAYMENT_ERROR", { delivered: false, reason: "empty" }));
  return story === "served" || story === "metered"
    ? planned("delivered", ["spendUsd", "revenueUsd"])
    : planned("paid_not_delivered", ["spendUsd", "wastedUsd", "revenueUsd"]);
}
