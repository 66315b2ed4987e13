// Answers "should I pay?" by combining the endpoint's assessment, the probe lease, policies and budgets.
import type { Ledger } from "../ledger/index.ts";
import {
  type AskedOffer,
  assessOffer,
  type CallAssessment,
  checkPolicies,
  decideAdvice,
  isNews,
  limitsOn,
  repeatWarnings,
  type Verdict,
} from "../rules/index.ts";
import type { AdviceQuestion } from "../schemas/advice/advice.ts";
import type { Policy } from "../schemas/advice/policy.ts";
import type { Advice, AdviceReason, Tags } from "../schemas/api/api-types.ts";
import { type JsonObject, objectOf } from "../schemas/basics/json.ts";
import { labelOf } from "../schemas/basics/text.ts";
import { withScheme } from "../schemas/endpoints/endpoint.ts";
import { observationOf } from "../schemas/endpoints/endpoint-record.ts";
import type { Assets } from "../schemas/money/assets.ts";
import { type PaymentEntry, PENDING_MS } from "../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../schemas/payments/stored-event.ts";
import type { Leases } from "../store/index.ts";
import type { Alternatives } from "./endpoints/alternatives.ts";
import type { Memory } from "./memory/memory.ts";
import { foldRecent } from "./recent-payments.ts";
import type { RecordCache } from "./record-cache.ts";

/** Who asks, once the key is checked. It stands for the question's own `agentId`, `tags` and `recent`. */
export interface Asker {
  project: string;
  agentId: string | undefined;
  tags: Tags;
  /** The asker's latest events, validated. They may still be on their way to the store. */
  recentEvents: StoredEvent[];
}

export type WithoutAsker<Question> = Omit<Question, "agentId" | "tags" | "recent">;

export interface AdviseDependencies {
  memory: Memory;
  alternatives: Alternatives;
  policies: RecordCache<Policy, Policy[]>;
  assets: Assets;
  leases: Leases;
  ledger: Ledger;
}

export type Advise = (
  asker: Asker,
  question: WithoutAsker<AdviceQuestion>,
) => Promise<Omit<Advice, "approval"> & Pick<Verdict, "approval">>;

export function createAdvise({ memory, alternatives, policies, assets, leases, ledger }: AdviseDependencies): Advise {
  function priceOffer(offer: JsonObject): AskedOffer {
    const terms = assets.terms(offer);
    if (terms.usd !== null) return terms;
    const isMetered = terms.amount === null && assets.terms({ ...offer, amount: offer.unitPrice }).usd !== null;
    return { ...terms, isBudgetSafe: terms.amount === "0" || (isMetered && terms.scheme === "session") };
  }

  /** `recent` are the asker's own latest payments at the endpoint. */
  function repeatsOf(
    project: string,
    endpoint: string,
    requestHash: string,
    recent: PaymentEntry[],
    now: number,
  ): AdviceReason[] {
    const unstored = recent
      .flatMap((entry) => (entry.requestHash === requestHash ? observationOf(entry, 0, now) : []))
      .filter((payment) => isNews(memory.of(project).stateOf(endpoint, now), payment));
    const stored = memory
      .paymentsOfRequest(project, requestHash)
      .filter(({ id }) => !unstored.some((payment) => payment.id === id));
    return repeatWarnings([...stored, ...unstored], now);
  }

  return async ({ project, agentId, tags, recentEvents }, question) => {
    await policies.current();
    const endpoint = memory.of(project).resolve(question.endpoint);
    await memory.whenWhole(project, [endpoint]);
    const holdId = question.holdId ?? undefined;
    const offers = question.offers.map((offer) => priceOffer(objectOf(offer)));
    const earlierOffers = question.earlierOffers?.map((offer) => assets.terms(objectOf(offer)));
    const now = Date.now();
    memory.refresh(project, endpoint)?.catch(() => {});
    const recent = foldRecent(recentEvents, assets).filter((entry) => entry.endpoint === endpoint);
    const assessment = memory.of(project).assess(
      endpoint,
      now,
      recent.map((entry) => observationOf(entry, 0, now)),
    );
    const repeats = question.requestHash ? repeatsOf(project, endpoint, question.requestHash, recent, now) : undefined;
    const call = { agentId, method: question.method, operation: labelOf(question.operation) };
    const calls = (offers.length > 0 ? offers : [undefined]).map((offer) => assessOffer(assessment, call, offer));
    const { insight } = calls[0] as CallAssessment;
    const probe = calls.find((each) => each.probe)?.probe;
    const denyOn = question.denyOn ?? undefined;
    const policyCheck = checkPolicies(policies.of(project), withScheme(endpoint), agentId, now);

    const decide = (mayProbe: boolean, holdId?: string): Promise<Verdict> =>
      ledger.decide(project, {
        agentId,
        holdId,
        tags,
        call: {
          endpoint,
          method: call.method?.toUpperCase() ?? null,
          operation: call.operation ?? null,
          requestHash: question.requestHash ?? null,
        },
        judge(check) {
          const { limits, isAllowed, budgeted } = limitsOn(policyCheck, check);
          return decideAdvice(assessment, {
            agentId,
            method: call.method,
            operation: call.operation,
            offers,
            earlierOffers,
            denyOn,
            mayProbe,
            repeats,
            limits,
            isAllowed,
            budgeted,
          });
        },
      });

    let mayProbe = false;
    if (probe) {
      const lease = `probe ${project} ${probe.key}`;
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
    const isUsable = (other: string): boolean =>
      other !== endpoint && checkPolicies(policies.of(project), other, agentId, now).blocks().length === 0;
    const others = capability ? alternatives(project, capability, testnet, isUsable) : [];
    const { decision, reasons, deniedBy, offers: advised, budget, approval } = await decide(mayProbe, holdId);
    return { decision, reasons, deniedBy, offers: advised, insight, alternatives: others, budget, approval };
  };
}
