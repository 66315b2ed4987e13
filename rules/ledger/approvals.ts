// An approval is a hold that has no money yet. Its states, and what moves it from one to the next:
//
//   (asked for) → pending → approved → used, by the first hold that asks; its declined payment gives it back
//                    └────→ rejected
//
// All but a used one expire: a pending one after a day, and a decided one an hour after the decision.
import type { ApprovalStatus, Tags } from "../../schemas/api/api-types.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import type {
  ApprovalDecision,
  ApprovalState,
  ApprovalTerms,
  UnlinkedApproval,
} from "../../schemas/budgets/approval.ts";
import { APPROVAL_LIFE_MS, type ApprovalRecord, type BudgetPayment } from "../../schemas/budgets/ledger.ts";
import { compareUsd } from "../../schemas/money/money.ts";
import { sameTags } from "../../schemas/payments/tags.ts";

export type ApprovalChange = Omit<ApprovalRecord, "serial">;

export const expiryOf = ({ requestedAt, decision }: ApprovalState): number =>
  decision ? decision.at + APPROVAL_LIFE_MS.decided : requestedAt + APPROVAL_LIFE_MS.pending;

export function statusOf(approval: ApprovalState, now: number): ApprovalStatus {
  if (approval.use) return "used";
  if (now >= expiryOf(approval)) return "expired";
  if (!approval.decision) return "pending";
  return approval.decision.approved ? "approved" : "rejected";
}

/** From this time on, no question can depend on the approval. */
export const endOf = (approval: ApprovalState): number =>
  Math.max(expiryOf(approval), approval.use ? approval.use.at + APPROVAL_LIFE_MS.used : 0);

const SAME_TERMS = ["endpoint", "method", "operation", "requestHash", "scheme", "network", "asset", "payTo"] as const;

/** Whether the approval is about this payment, at this price or a higher one. */
export function covers({ approval: { terms }, tags }: ApprovalChange, asked: ApprovalTerms, askedTags: Tags): boolean {
  return (
    SAME_TERMS.every((name) => terms[name] === asked[name]) &&
    sameTags(tags, askedTags) &&
    compareUsd(asked.usd, terms.usd) <= 0 &&
    compareUsd(asked.amount ?? "0", terms.amount ?? "0") <= 0
  );
}

export function newApproval(id: string, agentId: string, tags: Tags, terms: ApprovalTerms, at: number): ApprovalChange {
  const day = Math.floor(at / DAY);
  return {
    agentId,
    holdId: id,
    day,
    at,
    live: "0",
    test: "0",
    freed: false,
    tags,
    approval: { terms, requestedAt: at },
  };
}

const changed = (record: ApprovalChange, change: Partial<ApprovalState>, now: number): ApprovalChange => ({
  ...record,
  at: Math.max(now, record.at),
  approval: { ...record.approval, ...change },
});

export const withDecision = (record: ApprovalChange, decision: ApprovalDecision): ApprovalChange =>
  changed(record, { decision }, decision.at);

/** What a hold's id was used for before says nothing about this payment, so it must not give the approval back. */
export const withUse = (record: ApprovalChange, holdId: string, hadPayments: boolean, at: number): ApprovalChange =>
  changed(record, { use: { holdId, at, isFinal: hadPayments } }, at);

/** The approval once the payments of the hold that used it are taken into account, or itself if they change nothing. */
export function withPayments(
  record: ApprovalChange,
  paymentsOf: (agentId: string, holdId: string) => BudgetPayment[],
  now: number,
): ApprovalChange {
  const { use } = record.approval;
  if (!use || use.isFinal || now >= endOf(record.approval)) return record;
  const payments = paymentsOf(record.agentId, use.holdId);
  if (payments.some(({ charged, risk }) => charged !== "no" || risk !== "no")) {
    return changed(record, { use: { ...use, isFinal: true } }, now);
  }
  const isGivenBack = payments.length > 0 && payments.every(({ declined }) => declined);
  return isGivenBack ? changed(record, { use: undefined }, now) : record;
}

const isoOf = (time: number): string => new Date(time).toISOString();

export function describeApproval({ holdId, agentId, tags, approval }: ApprovalChange, now: number): UnlinkedApproval {
  const { terms, requestedAt, decision, use } = approval;
  return {
    id: holdId,
    status: statusOf(approval, now),
    expiresAt: isoOf(expiryOf(approval)),
    agentId: agentId || null,
    tags,
    ...terms,
    requestedAt: isoOf(requestedAt),
    decision: decision
      ? {
          approve: decision.approved,
          note: decision.note,
          at: isoOf(decision.at),
          keyId: decision.keyId,
          keyName: decision.keyName,
        }
      : null,
    usedAt: use ? isoOf(use.at) : null,
  };
}
