// Decides about the offers that only `approveAboveUsd` stands against.
import type { AdviceReason, AdvisedOffer, Tags } from "../../schemas/api/api-types.ts";
import type { ApprovalTerms } from "../../schemas/budgets/approval.ts";
import type { BudgetLimits } from "../../schemas/budgets/budget.ts";
import { APPROVAL_LIFE_MS } from "../../schemas/budgets/ledger.ts";
import { compareUsd } from "../../schemas/money/money.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";
import { type ApprovalChange, covers, newApproval, statusOf, withPayments, withUse } from "./approvals.ts";
import type { Balances } from "./balances.ts";
import { describeTarget } from "./limits.ts";

export const MAX_PENDING_APPROVALS = 100;

export interface ApprovalRequest {
  agentId: string;
  holdId: string | undefined;
  tags: Tags;
  call: Pick<ApprovalTerms, "endpoint" | "method" | "operation" | "requestHash">;
}

export interface ApprovalRuling {
  reasonAgainst(offer: Terms): AdviceReason | undefined;
  /** The approval that the asker is told of. */
  approval?: ApprovalChange;
  /** Whether it is new or has changed, and so must be recorded. */
  isChanged?: boolean;
}

type PricedOffer = AdvisedOffer & { usd: string };

const ASKED = " A person has been asked. The same call can be made again once they have approved it.";
const TOO_MANY = ` Nobody has been asked, because ${MAX_PENDING_APPROVALS} of this agent's payments are waiting already.`;

const OFFER_MEMBERS = ["protocol", "scheme", "network", "asset", "payTo", "amount", "usd"] as const;
const isSameOffer = (a: Terms, b: Terms): boolean => OFFER_MEMBERS.every((name) => a[name] === b[name]);

function termsOf(call: ApprovalRequest["call"], offer: PricedOffer): ApprovalTerms {
  const { protocol, scheme, network, asset, symbol, payTo, amount, usd, testnet } = offer;
  return { ...call, protocol, scheme, network, asset, symbol, payTo, amount, usd, testnet };
}

function rejectionOf({ approval: { decision } }: ApprovalChange): AdviceReason {
  const note = decision?.note ? `: ${decision.note}` : ".";
  return { code: "approval_rejected", message: `A person has rejected this payment${note}` };
}

export function approvalRequired(budgets: BudgetLimits[], { usd }: Terms, outlook = ""): AdviceReason | undefined {
  const limits = budgets.find(
    ({ approveAboveUsd }) => approveAboveUsd !== null && compareUsd(usd ?? "0", approveAboveUsd) > 0,
  );
  if (!limits) return undefined;
  const rule = `${describeTarget(limits, "budget")} asks for one above $${limits.approveAboveUsd}`;
  return { code: "approval_required", message: `$${usd} needs a person's approval: ${rule}.${outlook}` };
}

/** `offers` have been judged on all else. Returns `undefined` where none of them needs an approval. */
export function judgeApproval(
  balances: Balances,
  budgets: BudgetLimits[],
  offers: AdvisedOffer[],
  { agentId, holdId, tags, call }: ApprovalRequest,
  { now, newId }: { now: number; newId(): string },
): ApprovalRuling | undefined {
  const allowed = offers.filter(({ decision }) => decision !== "deny");
  const dear = allowed.filter((offer): offer is PricedOffer => approvalRequired(budgets, offer) !== undefined);
  const [cheapest] = dear.sort((a, b) => compareUsd(a.usd, b.usd));
  if (!cheapest) return undefined;

  const required = (offer: Terms, outlook?: string): AdviceReason | undefined =>
    dear.some((each) => isSameOffer(each, offer)) ? approvalRequired(budgets, offer, outlook) : undefined;
  if (holdId === undefined || dear.length < allowed.length) return { reasonAgainst: required };

  const known = balances.approvals.ofAgent(agentId).map((record) => withPayments(record, balances.paymentsOf, now));
  known.sort((a, b) => compareUsd(a.approval.terms.usd, b.approval.terms.usd));
  function covering(offer: PricedOffer): ApprovalChange[] {
    const terms = termsOf(call, offer);
    return known.filter((record) => covers(record, terms, tags));
  }
  const isHeld = balances.openHoldsOf(agentId, holdId).length > 0;
  const mayAskAgain = ({ approval: { use } }: ApprovalChange): boolean =>
    use?.holdId === holdId && isHeld && now < use.at + APPROVAL_LIFE_MS.used;

  for (const isUsable of [mayAskAgain, ({ approval }: ApprovalChange) => statusOf(approval, now) === "approved"]) {
    for (const chosen of dear) {
      const usable = covering(chosen).find(isUsable);
      if (!usable) continue;
      const isChanged = !usable.approval.use;
      const hadPayments = balances.paymentsOf(agentId, holdId).length > 0;
      return {
        reasonAgainst: (offer) => (isSameOffer(offer, chosen) ? undefined : required(offer)),
        approval: isChanged ? withUse(usable, holdId, hadPayments, now) : usable,
        isChanged,
      };
    }
  }

  const standing = covering(cheapest).find(({ approval }) => ["pending", "rejected"].includes(statusOf(approval, now)));
  if (standing?.approval.decision) {
    return { reasonAgainst: (offer) => required(offer) && rejectionOf(standing), approval: standing };
  }
  if (standing) return { reasonAgainst: (offer) => required(offer, ASKED), approval: standing };
  if (known.filter(({ approval }) => statusOf(approval, now) === "pending").length >= MAX_PENDING_APPROVALS) {
    return { reasonAgainst: (offer) => required(offer, TOO_MANY) };
  }
  return {
    reasonAgainst: (offer) => required(offer, ASKED),
    approval: newApproval(newId(), agentId, tags, termsOf(call, cheapest), now),
    isChanged: true,
  };
}
