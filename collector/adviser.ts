import { judge } from "../rules/advice.ts";
import { fold } from "../rules/fold.ts";
import type { AdviceQuestion } from "../schemas/advice.ts";
import { type Entry, isChallenge, keyOf, type StoredEvent } from "../schemas/books.ts";
import { isObject } from "../schemas/json.ts";
import type { Advice } from "../schemas/words.ts";
import type { StoredKey } from "../store/keys.ts";
import { agentFor } from "./access.ts";
import { admit } from "./ingest/admit.ts";
import type { RouteParts } from "./parts.ts";

export type Adviser = (caller: StoredKey, question: AdviceQuestion) => Promise<Advice>;

export function createAdviser({ memory, assets, leases }: RouteParts): Adviser {
  /** The payments that the asker brought along, as its events may still be on their way. */
  function broughtAlong(caller: StoredKey, { recent = [], endpoint }: AdviceQuestion): Entry[] {
    const byKey = new Map<string, StoredEvent[]>();
    for (const candidate of recent) {
      const admitted = admit(candidate, caller);
      if (typeof admitted === "string" || isChallenge(admitted.event)) continue;
      const key = keyOf(admitted.event);
      byKey.set(key, [...(byKey.get(key) ?? []), admitted.event]);
    }
    return [...byKey]
      .flatMap(([key, events]) => fold(key, events, [], assets) ?? [])
      .filter((entry) => entry.endpoint === endpoint && entry.trusted);
  }

  return async (caller, question) => {
    const { endpoint, holdId } = question;
    const agentId = agentFor(caller, question.agentId);
    const offers = question.offers.map((offer) => assets.terms(isObject(offer) ? offer : {}));
    const assessment = await memory.assess(caller.project, endpoint, { extra: broughtAlong(caller, question) });

    let mayProbe = false;
    if (assessment.probe) {
      const lease = `probe ${caller.project} ${assessment.probe.key} ${endpoint}`;
      mayProbe = await (holdId ? leases.take(lease, holdId, assessment.probe.pauseMs) : leases.isFree(lease));
    }
    const verdict = judge(assessment, { offers, agentId, denyOn: question.denyOn ?? undefined, mayProbe });
    return { ...verdict, insight: assessment.insight, alternatives: [] };
  };
}
