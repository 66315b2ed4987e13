// Answers "should I pay?" by combining the endpoint's assessment, the probe lease, alternatives and budgets.
import { type AskedOffer, decideAdvice, fold } from "../rules/index.ts";
import type { AdviceQuestion } from "../schemas/advice.ts";
import type { Advice } from "../schemas/api-types.ts";
import type { Assets } from "../schemas/assets.ts";
import { type JsonObject, objectOf } from "../schemas/json.ts";
import { type PaymentEntry, PENDING_MS } from "../schemas/payment-entry.ts";
import { isChallenge, keyOf, type StoredEvent } from "../schemas/stored-event.ts";
import type { Leases } from "../store/index.ts";
import type { Budgets, Verdict } from "./budgets/enforce-budgets.ts";
import type { Assessor } from "./endpoints/assessor.ts";

/** A question whose asker has been authenticated, and whose events have been validated. */
export interface ProjectQuestion extends Omit<AdviceQuestion, "agentId" | "recent"> {
  project: string;
  agentId?: string;
  /** The asker's latest events, which may still be on their way to the store. */
  recentEvents: StoredEvent[];
}

export interface AdviseDependencies {
  assessor: Assessor;
  assets: Assets;
  leases: Leases;
  budgets: Budgets;
}

export type Advise = (question: ProjectQuestion) => Promise<Advice>;

export function createAdvise({ assessor, assets, leases, budgets }: AdviseDependencies): Advise {
  function priceOffer(offer: JsonObject): AskedOffer {
    const terms = assets.terms(offer);
    if (terms.usd !== null) return terms;
    const isMetered = terms.amount === null && assets.terms({ ...offer, amount: offer.unitPrice }).usd !== null;
    return { ...terms, isBudgetSafe: terms.amount === "0" || (isMetered && terms.scheme === "session") };
  }

  function recentPaymentsOf({ recentEvents, endpoint }: ProjectQuestion): PaymentEntry[] {
    if (recentEvents.length === 0) return [];
    const byKey = new Map<string, StoredEvent[]>();
    for (const event of recentEvents) {
      if (isChallenge(event)) continue;
      const key = keyOf(event);
      byKey.set(key, [...(byKey.get(key) ?? []), event]);
    }
    return [...byKey]
      .flatMap(([key, events]) => fold(key, events, [], assets) ?? [])
      .filter((entry) => entry.endpoint === endpoint && entry.trusted);
  }

  return async (question) => {
    const { project, endpoint, agentId } = question;
    const holdId = question.holdId ?? undefined;
    const offers = question.offers.map((offer) => priceOffer(objectOf(offer)));
    const assessment = await assessor.assess(project, endpoint, { unstoredPayments: recentPaymentsOf(question) });
    const { insight, probe } = assessment;
    const denyOn = question.denyOn ?? undefined;
    const decide = (mayProbe: boolean, holdId?: string): Promise<Verdict> =>
      budgets.decide(project, {
        agentId,
        holdId,
        judge: (limits) => decideAdvice(assessment, { offers, agentId, denyOn, mayProbe, limits, budgeted: !!limits }),
      });

    let mayProbe = false;
    if (probe) {
      const lease = `probe ${project} ${probe.key} ${endpoint}`;
      // A caller who will be denied anyway must not use up the probe. If a caller never reports its payment, the lease
      // ends when that payment falls into doubt.
      const claimsProbe = holdId !== undefined && (await decide(true)).decision !== "deny";
      mayProbe = await (claimsProbe
        ? leases.take(lease, holdId, Math.min(probe.pauseMs, PENDING_MS))
        : leases.isOpenTo(lease, holdId));
    }
    const capability = question.capability || insight.capability;
    const testnet = offers.length > 0 ? offers.every((offer) => offer.testnet) : insight.testnet;
    // This comes before the hold is taken, because an error afterwards would leave money held for advice that nobody
    // got.
    const alternatives = capability ? await assessor.alternatives(project, endpoint, capability, testnet) : [];
    const { decision, reasons, offers: advised, budget } = await decide(mayProbe, holdId);
    return { decision, reasons, offers: advised, insight, alternatives, budget };
  };
}
