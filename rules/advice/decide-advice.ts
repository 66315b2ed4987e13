// Answers one question from an endpoint's assessment.
import type { Advice, AdviceCode, AdviceReason, AdvisedOffer, Decision } from "../../schemas/api/api-types.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";
import type { Assessment, CallAssessment } from "./assess-endpoint.ts";
import type { Call } from "./blame.ts";
import { firmestReason, reasonOfNearestOffer } from "./denying-reason.ts";
import { priceJump, priceJumpInCall, priceOutlier } from "./price-jump.ts";
import { recipientChange } from "./recipient-change.ts";

export interface AskedOffer extends Terms {
  /** It has no dollar value, and yet cannot get past a budget: it is free, or each of its vouchers is asked about. */
  isBudgetSafe?: boolean;
}

export interface Question extends Omit<Call, "payTo"> {
  offers: AskedOffer[];
  /** The offers of the same call's previous challenge. */
  earlierOffers?: Terms[];
  denyOn?: readonly AdviceCode[];
  /** The warnings about this very request. */
  repeats?: AdviceReason[];
  /** Whether the probe, if one is due, is this asker's to make. */
  mayProbe: boolean;
  /** The reasons that policies and budgets have against an offer, or against a question with none. They always deny. */
  limits?: (offer?: Terms) => AdviceReason[];
  /** Whether the owner has said to pay it whatever its record. */
  isAllowed?: (offer?: Terms) => boolean;
  /** A budget applies, so an offer that cannot be priced is denied. */
  budgeted?: boolean;
}

const DEFAULT_DENY_ON: readonly AdviceCode[] = ["unreliable"];
const BEST_FIRST: readonly Decision[] = ["pay", "warn", "deny"];

const NEW_ENDPOINT: AdviceReason = {
  code: "new_endpoint",
  message: "There is no record of how this endpoint delivers. Check its first answer before paying for more.",
};

const UNPRICED: AdviceReason = {
  code: "unpriced",
  message: "This offer's dollar value is unknown. Choose another offer, or add its asset to the asset table.",
};

/** The assessment of the call that pays this offer. */
export function assessOffer(assessment: Assessment, question: Omit<Call, "payTo">, offer?: Terms): CallAssessment {
  const { agentId = null, method, operation } = question;
  return assessment.assessCall({ agentId, method, operation, payTo: offer?.payTo });
}

function reasonsOfRecord(assessment: Assessment, question: Question, offer?: Terms): AdviceReason[] {
  const { probing, unreliable, degraded, isNew } = assessOffer(assessment, question, offer);
  const denyOn = question.denyOn ?? DEFAULT_DENY_ON;
  const reasons: AdviceReason[] = [];
  if (question.isAllowed?.(offer)) {
    if (degraded) reasons.push(degraded);
  } else if (probing && question.mayProbe) reasons.push(probing);
  else {
    if (unreliable) reasons.push(unreliable);
    // `unreliable` says it all, except to an asker who would refuse a flaky endpoint and yet pay a dead one.
    const needed = !unreliable || (denyOn.includes("degraded") && !denyOn.includes("unreliable"));
    if (degraded && needed) reasons.push(degraded);
  }
  const doubt = assessment.unresolved.get(question.agentId ?? null);
  if (doubt) reasons.push(doubt);
  if (question.repeats) reasons.push(...question.repeats);
  if (isNew) reasons.push(NEW_ENDPOINT);
  return reasons;
}

function reasonOfPrice(assessment: Assessment, question: Question, offer: AskedOffer): AdviceReason | null {
  if (offer.usd === null) return offer.isBudgetSafe ? null : UNPRICED;
  return assessment.usualPrice
    ? priceJump(assessment.usualPrice, offer.usd)
    : priceOutlier(assessOffer(assessment, question, offer).outlierAboveUsd, offer);
}

/** `barring` are those of the reasons that deny whatever `denyOn` says. */
function decide(
  reasons: readonly AdviceReason[],
  barring: readonly AdviceReason[],
  { denyOn = DEFAULT_DENY_ON }: Question,
): Pick<Advice, "decision" | "deniedBy"> {
  const denying = reasons.filter((reason) => barring.includes(reason) || denyOn.includes(reason.code));
  if (denying.length > 0) return { decision: "deny", deniedBy: firmestReason(denying, denyOn) };
  return { decision: reasons.some(({ code }) => code !== "new_endpoint") ? "warn" : "pay" };
}

function adviseOffer(assessment: Assessment, question: Question, offer: AskedOffer): AdvisedOffer {
  const price = reasonOfPrice(assessment, question, offer);
  const recipient = recipientChange(assessment.recipients, offer);
  const limits = question.limits?.(offer) ?? [];
  const reasons = [...limits, ...reasonsOfRecord(assessment, question, offer)];
  if (price) reasons.push(price);
  const rise = question.earlierOffers && priceJumpInCall(question.earlierOffers, offer, assessment.priceJumpFactor);
  if (rise && price?.code !== rise.code) reasons.push(rise);
  if (recipient) reasons.push(recipient);
  const barring = question.budgeted ? [...limits, UNPRICED] : limits;
  const { protocol, scheme, network, asset, symbol, amount, payTo, usd, testnet } = offer;
  const { decision, deniedBy } = decide(reasons, barring, question);
  // Spelled out, because a spread followed by new keys is several times slower.
  return { protocol, scheme, network, asset, symbol, amount, payTo, usd, testnet, decision, reasons, deniedBy };
}

export function decideAdvice(
  assessment: Assessment,
  question: Question,
): Pick<Advice, "decision" | "reasons" | "deniedBy" | "offers"> {
  if (question.offers.length === 0) {
    const limits = question.limits?.() ?? [];
    const reasons = [...limits, ...reasonsOfRecord(assessment, question)];
    return { ...decide(reasons, limits, question), reasons, offers: [] };
  }
  const offers = question.offers.map((offer) => adviseOffer(assessment, question, offer));
  const decision = BEST_FIRST.find((each) => offers.some((offer) => offer.decision === each)) ?? "deny";
  const reasons: AdviceReason[] = [];
  for (const offer of offers) {
    if (offer.decision !== decision) continue;
    for (const reason of offer.reasons) if (!reasons.some(({ code }) => code === reason.code)) reasons.push(reason);
  }
  const deniedBy = decision === "deny" ? reasonOfNearestOffer(offers, question.denyOn ?? DEFAULT_DENY_ON) : undefined;
  return { decision, reasons, deniedBy, offers };
}
