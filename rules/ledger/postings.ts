// What a hold or a payment adds to its accounts.

import { DAY } from "../../schemas/basics/time-units.ts";
import type { Scope } from "../../schemas/budgets/budget.ts";
import { type BudgetPayment, HOLD_REACH_MS, type HoldRecord, type Spending } from "../../schemas/budgets/ledger.ts";
import { largerUsd, subtractUsd } from "../../schemas/money/money.ts";
import type { EntryOutline } from "../../schemas/payments/entry-outline.ts";
import type { Exposure } from "./limits.ts";
import { scopesOf } from "./scopes.ts";

/** One amount, which counts in the same sum of every account that has one of these scopes and includes this time. */
export interface Posting {
  scopes: Scope[];
  at: number;
  testnet: boolean;
  sum: keyof Exposure;
  usd: string;
  /** The postings of one channel are added up first, and count only as far as their sum is positive. */
  channel?: string;
}

/** `undefined` for a payment that no budget counts: one that is only sold, remembered, or reported by a public key. */
export function budgetPaymentOf(entry: EntryOutline): BudgetPayment | undefined {
  if (!entry.trusted || entry.memory || !entry.sides.includes("buyer")) return undefined;
  const { agentId, holdIds, tags, startedAt, testnet, charged, risk, channelId, voided } = entry;
  const { usd, refundedUsd, askedUsd, exposureUsd } = entry;
  return {
    agentId,
    holdIds,
    tags,
    startedAt,
    testnet,
    charged,
    risk,
    channelId,
    voided,
    usd,
    refundedUsd,
    askedUsd,
    exposureUsd,
    declined: entry.outcome === "declined" && entry.reason !== "approval_required",
  };
}

/** A payment of unknown value cannot stand in for its hold until it is known to have cost nothing. */
export const replacesHold = ({ usd, voided, charged, risk }: BudgetPayment): boolean =>
  usd !== null || voided || (charged === "no" && risk === "no");

/**
 * The payment's hold, among the holds that have one of its ids. It is never another agent's, though a payment that names
 * no agent takes anyone's. Where the id was used on several days, the payment's own day wins, and else the latest.
 */
export function findHold<Hold extends HoldRecord>(payment: BudgetPayment, holds: readonly Hold[]): Hold | undefined {
  const [agentId, day] = [payment.agentId ?? "", Math.floor(payment.startedAt / DAY)];
  const rank = (hold: Hold): number => 2 * Number(hold.agentId === agentId) + Number(hold.day === day);
  const compare = (a: Hold, b: Hold): number =>
    rank(a) - rank(b) || a.at - b.at || a.day - b.day || (a.agentId < b.agentId ? -1 : 1);
  let best: Hold | undefined;
  for (const hold of holds) {
    if ((agentId === "" || hold.agentId === agentId) && (!best || compare(hold, best) > 0)) best = hold;
  }
  return best;
}

export function postingsOfHold({ agentId, tags, at, live, test }: HoldRecord, tagKeys: readonly string[]): Posting[] {
  const scopes = scopesOf(agentId, tags, tagKeys);
  const postings: Posting[] = [];
  if (live !== "0") postings.push({ scopes, at, testnet: false, sum: "held", usd: live });
  if (test !== "0") postings.push({ scopes, at, testnet: true, sum: "held", usd: test });
  return postings;
}

export function postingsOfSpending({ scopes, at, testnet, spentUsd, risk, signedUsd, channel }: Spending): Posting[] {
  const postings: Posting[] = spentUsd === "0" ? [] : [{ scopes, at, testnet, sum: "spent", usd: spentUsd }];
  if (risk === "no") return postings;
  const sum = risk === "yes" ? "atRisk" : "disclaimed";
  const uncharged = subtractUsd(signedUsd, spentUsd);
  if (channel === "") postings.push({ scopes, at, testnet, sum, usd: largerUsd(uncharged, "0") });
  else postings.push({ scopes, at, testnet, sum, usd: uncharged, channel });
  return postings;
}

/** Money counts at the time of its hold and under its tags, whatever the buyer's events said. */
export function postingsOfPayment(
  payment: BudgetPayment,
  hold: HoldRecord | undefined,
  tagKeys: readonly string[],
): Posting[] {
  if (payment.voided) return [];
  const { startedAt, testnet, usd, refundedUsd, charged, channelId } = payment;
  const agentId = payment.agentId ?? hold?.agentId ?? "";
  const signedUsd = payment.exposureUsd ?? payment.askedUsd;
  return postingsOfSpending({
    scopes: scopesOf(agentId, hold && tagKeys.length > 0 ? { ...payment.tags, ...hold.tags } : payment.tags, tagKeys),
    at: hold && startedAt <= hold.at + HOLD_REACH_MS ? hold.at : startedAt,
    testnet,
    spentUsd: charged === "yes" && usd !== null ? subtractUsd(usd, refundedUsd) : "0",
    risk: signedUsd === null ? "no" : payment.risk,
    signedUsd: signedUsd ?? "0",
    channel: channelId === null ? "" : `${channelId}\n${agentId}`,
  });
}
