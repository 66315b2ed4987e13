import { judge } from "../rules/advice.ts";
import { fold } from "../rules/fold.ts";
import type { AdviceQuestion } from "../schemas/advice.ts";
import { type Entry, isChallenge, keyOf, PENDING_MS, type StoredEvent } from "../schemas/books.ts";
import { objectOf } from "../schemas/json.ts";
import type { Advice } from "../schemas/words.ts";
import type { StoredKey } from "../store/keys.ts";
import { agentFor } from "./access.ts";
import type { Verdict } from "./budgets/budgets.ts";
import { admit } from "./ingest/admit.ts";
import type { RouteParts } from "./parts.ts";

export type Adviser = (caller: StoredKey, question: AdviceQuestion) => Promise<Advice>;

export function createAdviser({ memory, assets, leases, budgets }: RouteParts): Adviser {
  /** The payments that the asker brought along, as its events may still be on their way. */
  function broughtAlong(caller: StoredKey, { recent = [], endpoint }: AdviceQuestion): Entry[] {
    if (recent.length === 0) return [];
    const byKey = new Map<string, StoredEvent[]>();
    for (const candidate of recent) {
      const admitted = admit(candidate, caller);
      if (typeof admitted === "string" || isChallenge(admitted)) continue;
      const key = keyOf(admitted);
      byKey.set(key, [...(byKey.get(key) ?? []), admitted]);
    }
    return [...byKey]
      .flatMap(([key, events]) => fold(key, events, [], assets) ?? [])
      .filter((entry) => entry.endpoint === endpoint && entry.trusted);
  }

  return async (caller, question) => {
    const { project } = caller;
    const { endpoint } = question;
    const [agentId, holdId] = [agentFor(caller, question.agentId) || undefined, question.holdId ?? undefined];
    const offers = question.offers.map((offer) => assets.terms(objectOf(offer)));
    const assessment = await memory.assess(project, endpoint, { extra: broughtAlong(caller, question) });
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
