import { fold, judge } from "../rules/index.ts";
import type { AdviceQuestion } from "../schemas/advice.ts";
import type { Advice } from "../schemas/api-types.ts";
import type { Assets } from "../schemas/assets.ts";
import { isChallenge, keyOf, type PaymentEntry, PENDING_MS, type StoredEvent } from "../schemas/books.ts";
import { objectOf } from "../schemas/json.ts";
import type { Leases } from "../store/index.ts";
import type { Budgets, Verdict } from "./budgets/enforce-budgets.ts";
import type { Memory } from "./endpoints/assessor.ts";

/** A question whose asker has been authenticated, and whose events have been validated. */
export interface ProjectQuestion extends Omit<AdviceQuestion, "agentId" | "recent"> {
  project: string;
  agentId?: string;
  /** The asker's latest events, which may still be on their way to the store. */
  recentEvents: StoredEvent[];
}

export interface AdviseDependencies {
  memory: Memory;
  assets: Assets;
  leases: Leases;
  budgets: Budgets;
}

export type Advise = (question: ProjectQuestion) => Promise<Advice>;

export function createAdvise({ memory, assets, leases, budgets }: AdviseDependencies): Advise {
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
    const offers = question.offers.map((offer) => assets.terms(objectOf(offer)));
    const assessment = await memory.assess(project, endpoint, { extra: recentPaymentsOf(question) });
    const { insight, probe } = assessment;
    const denyOn = question.denyOn ?? undefined;
    const decide = (mayProbe: boolean, holdId?: string): Promise<Verdict> =>
      budgets.decide(project, {
        agentId,
        holdId,
        judge: (limits) => judge(assessment, { offers, agentId, denyOn, mayProbe, limits, budgeted: !!limits }),
      });

    let mayProbe = false;
    if (probe) {
      const lease = `probe ${project} ${probe.key} ${endpoint}`;
      // One who will be denied anyway must not use up the probe. One who never reports loses it when it falls in doubt.
      const takes = holdId !== undefined && (await decide(true)).decision !== "deny";
      mayProbe = await (takes
        ? leases.take(lease, holdId, Math.min(probe.pauseMs, PENDING_MS))
        : leases.isOpenTo(lease, holdId));
    }
    const capability = question.capability || insight.capability;
    const testnet = offers.length > 0 ? offers.every((offer) => offer.testnet) : insight.testnet;
    // Before the hold is taken: an error after that would leave money held for an advice that nobody got.
    const alternatives = capability ? await memory.alternatives(project, endpoint, capability, testnet) : [];
    const { decision, reasons, offers: advised, budget } = await decide(mayProbe, holdId);
    return { decision, reasons, offers: advised, insight, alternatives, budget };
  };
}
