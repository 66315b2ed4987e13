// Weighs one question against the budgets that apply to it.
import type { Advice, AdviceReason, Budget, Tags } from "../../schemas/api/api-types.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import type { UnlinkedApproval } from "../../schemas/budgets/approval.ts";
import {
  type BudgetDenial,
  type BudgetLimits,
  limitsMoney,
  PERIODS,
  type PeriodName,
  scopeOf,
} from "../../schemas/budgets/budget.ts";
import type { HoldRecord } from "../../schemas/budgets/ledger.ts";
import { compareUsd } from "../../schemas/money/money.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";
import { sameTags } from "../../schemas/payments/tags.ts";
import { describeApproval } from "./approvals.ts";
import type { Balances } from "./balances.ts";
import { type HoldChange, holdFor } from "./holds.ts";
import { type ApprovalRequest, approvalRequired, judgeApproval } from "./judge-approval.ts";
import {
  budgetOf,
  checkCallLimit,
  checkPeriodLimit,
  checkRequiredTags,
  type Exposure,
  isNearLimit,
  limitedPeriodsOf,
  spanOf,
  usedUsdOf,
} from "./limits.ts";

export type Verdict = Pick<Advice, "decision" | "reasons" | "deniedBy" | "offers" | "budget"> & {
  approval?: UnlinkedApproval;
};

/** What the budgets that apply say. */
export interface BudgetCheck {
  /** Without an offer, the reasons against a question that has none. */
  reasonsAgainst(offer?: Terms): AdviceReason[];
  limitsMoney: boolean;
  onlyAllowed: boolean;
}

export interface SpendRequest {
  agentId?: string;
  holdId?: string;
  tags: Tags;
  call: ApprovalRequest["call"];
  /** Judges the offers. It is given `check` where a budget applies, and may be called more than once. */
  judge(check?: BudgetCheck): Verdict;
}

export interface Judgement {
  verdict: Verdict;
  /** What must be durable before the verdict is given. */
  records: HoldChange[];
  /** The limits that stopped the call because they are used up. */
  stops: BudgetDenial[];
}

export const exposureIn = (
  balances: Balances,
  limits: BudgetLimits,
  period: PeriodName,
  testnet: boolean,
  now: number,
): Exposure => balances.exposure(scopeOf(limits), { period, from: spanOf(period, limits, now).from }, testnet);

export const budgetWithSums = (balances: Balances, limits: BudgetLimits, now: number): Budget =>
  budgetOf(limits, (period, testnet) => exposureIn(balances, limits, period, testnet, now));

/** A hold is counted under its tags, so asking for it with others would pay from budgets that were never asked. */
export function changesTagsOfHold(
  balances: Balances,
  { agentId = "", holdId, tags }: SpendRequest,
  now: number,
): boolean {
  if (holdId === undefined) return false;
  const today = balances.holdsOf(agentId, holdId).filter(({ day }) => day === Math.floor(now / DAY));
  return [...today, ...balances.openHoldsOf(agentId, holdId)].some((hold) => !sameTags(hold.tags, tags));
}

/** `open` is the asker's own hold. `stops` fills as offers are checked. */
function checkBudgets(
  balances: Balances,
  budgets: BudgetLimits[],
  tags: Tags,
  open: HoldRecord | undefined,
  now: number,
): { check: BudgetCheck; stops: BudgetDenial[]; periodStarts: number[] } {
  const limited = budgets.flatMap((limits) =>
    limitedPeriodsOf(limits).map((period) => ({ limits, period, from: spanOf(period, limits, now).from })),
  );
  const stops: BudgetDenial[] = [];

  function reasonsAgainst(offer?: Terms): AdviceReason[] {
    // What costs nothing passes no limit, even where the limit is used up.
    if (offer?.usd === "0") return [];
    const reasons = budgets.flatMap((limits) => checkRequiredTags(limits, tags) ?? []);
    if (!offer || offer.usd === null) return reasons;
    const { usd, testnet } = offer;
    reasons.push(...budgets.flatMap((limits) => checkCallLimit(limits, usd) ?? []));
    const isDeniedAnyway = reasons.length > 0;
    for (const { limits, period, from } of limited) {
      const exposure = balances.exposure(scopeOf(limits), { period, from }, testnet);
      const ownHoldUsd = open && open.at >= from ? open[testnet ? "test" : "live"] : "0";
      const reason = checkPeriodLimit(limits, period, exposure, usd, ownHoldUsd);
      if (!reason) continue;
      reasons.push(reason);
      // A call that is too dear for any balance says nothing about the budget being used up.
      const limitUsd = limits[PERIODS[period].limit] ?? "0";
      const couldFit = compareUsd(usd, limitUsd) <= 0 || isNearLimit(usedUsdOf(limits, exposure), limitUsd);
      if (!couldFit || isDeniedAnyway) continue;
      stops.push({ agentId: limits.agentId, tag: limits.tag, period, from, limitUsd, testnet, usd, at: now });
    }
    return reasons;
  }

  const check: BudgetCheck = {
    reasonsAgainst,
    limitsMoney: budgets.some(limitsMoney),
    onlyAllowed: budgets.some(({ onlyAllowed }) => onlyAllowed),
  };
  return { check, stops, periodStarts: limited.map(({ from }) => from) };
}

/** What the budgets would say to a question that takes no hold, and so can use no approval. */
export function previewBudgets(balances: Balances, budgets: BudgetLimits[], tags: Tags, now: number): BudgetCheck {
  const { check } = checkBudgets(balances, budgets, tags, undefined, now);
  return {
    ...check,
    reasonsAgainst: (offer) => check.reasonsAgainst(offer).concat((offer && approvalRequired(budgets, offer)) ?? []),
  };
}

export function judgeSpending(
  balances: Balances,
  budgets: BudgetLimits[],
  { agentId = "", holdId, tags, call, judge }: SpendRequest,
  context: { now: number; newId(): string },
): Judgement {
  const { now } = context;
  const open = holdId === undefined ? undefined : balances.openHoldsOf(agentId, holdId).at(-1);
  const { check, stops, periodStarts } = checkBudgets(balances, budgets, tags, open, now);
  let verdict = judge(check);
  const isStopped = verdict.decision === "deny";
  // A person is asked only about what nothing else denies, so that an approval can never lift a limit or a block.
  const ruling = judgeApproval(balances, budgets, verdict.offers, { agentId, holdId, tags, call }, context);
  if (ruling) {
    const withRuling = (offer?: Terms): AdviceReason[] =>
      check.reasonsAgainst(offer).concat((offer && ruling.reasonAgainst(offer)) ?? []);
    const approval = ruling.approval && describeApproval(ruling.approval, now);
    verdict = { ...judge({ ...check, reasonsAgainst: withRuling }), approval };
  }

  const countsFrom = Math.max(...periodStarts);
  const takesHold = holdId !== undefined && (periodStarts.length > 0 || ruling?.approval !== undefined);
  const hold = takesHold && holdFor({ agentId, holdId, tags, offers: verdict.offers, now, countsFrom }, open);
  const records = hold ? [hold] : [];
  if (ruling?.approval && ruling.isChanged) records.push(ruling.approval);
  return { verdict, records, stops: isStopped ? stops : [] };
}
