// Reads an endpoint's record for advice. The result does not depend on the question, so it can be cached.

import type { AdviceReason, Insight } from "../../schemas/api/api-types.ts";
import {
  type EndpointRecord,
  isInteraction,
  type Observation,
  type Outage,
  WINDOW_MS,
} from "../../schemas/endpoints/endpoint-record.ts";
import { outcomeAt, type Terms } from "../../schemas/payments/payment-entry.ts";
import { comparableAddress } from "../../schemas/wallets/wallet.ts";
import { attemptsOf } from "../endpoints/attempts.ts";
import { insightOf } from "../endpoints/insight.ts";
import { beliefAt, expectationOf, reliabilityOf, type Surroundings } from "../endpoints/reliability.ts";
import type { Belief } from "../endpoints/reliability-model.ts";
import { blameFor, type Call } from "./blame.ts";
import { type Health, healthOf, SOUND } from "./endpoint-health.ts";
import { peerHealth } from "./peer-health.ts";
import { outlierLimitOf, type UsualPrice, usualPriceOf } from "./price-jump.ts";
import { type Recipients, recipientsOf } from "./recipient-change.ts";
import type { Thresholds } from "./thresholds.ts";

/** What the record says about one kind of call. */
export interface CallAssessment extends Health {
  /** With the score of this kind of call. */
  insight: Insight;
  belief: Belief;
  isNew: boolean;
  /** The most that a live offer may ask with no record to explain it. */
  outlierAboveUsd: number;
}

export interface Assessment {
  assessCall(call: Call): CallAssessment;
  /** Whether it has called any call `unreliable`. Such a verdict names times, so it is soon out of date. */
  hasDenied(): boolean;
  /** What is remembered of the last offer for this kind of call, or else for any, or else of a listing. */
  lastOffer(call: Call): Terms | undefined;
  outage: Outage | null;
  usualPrice: UsualPrice | null;
  priceJumpFactor: number;
  recipients: Recipients;
  /** For each agent whose last payment here is in doubt. Payments that name no agent count as one agent's. */
  unresolved: Map<string | null, AdviceReason>;
}

const MAX_CACHED_CALLS = 64;

/** A denial wins over a probe that is due, and that over a warning. Among equals, the narrowest does. */
function worstOf(verdicts: Health[]): Health {
  return (
    verdicts.find(({ unreliable, probe }) => unreliable && !probe) ??
    verdicts.find(({ unreliable }) => unreliable) ??
    verdicts.find(({ degraded }) => degraded) ??
    SOUND
  );
}

function unresolvedIn(recent: readonly Observation[], now: number): Assessment["unresolved"] {
  const lastOf = new Map<string | null, Observation>();
  for (const payment of recent) {
    if (payment.startedAt < now - WINDOW_MS) continue;
    if (payment.outcome === "pending" || isInteraction(payment, now)) lastOf.set(payment.agentId, payment);
  }
  const unresolved: Assessment["unresolved"] = new Map();
  for (const [agentId, last] of lastOf) {
    if (outcomeAt(last, now) !== "in_doubt") continue;
    const value = last.usd === null ? "" : ` of $${last.usd}`;
    const message = `This agent's last payment here${value} (${last.id}) delivered nothing and may have been charged. Repeating that request may pay twice.`;
    unresolved.set(agentId, { code: "unresolved_payment", message });
  }
  return unresolved;
}

function lastOfferOf(
  { recent, listedUsd, testnet }: EndpointRecord,
  { method, operation = null }: Call,
): Terms | undefined {
  const isAlike = (payment: Observation): boolean =>
    payment.operation === operation && (!method || payment.method === method.toUpperCase());
  const last = recent.findLast(isAlike) ?? recent.at(-1);
  if (!last && listedUsd === null) return undefined;
  const { network = null, payTo = null, askedUsd: usd = listedUsd } = last ?? {};
  return { protocol: null, scheme: null, network, asset: null, symbol: null, amount: null, payTo, usd, testnet };
}

/** `surroundingsOf` is given the recipient of the call, where that is known. */
export function assessEndpoint(
  record: EndpointRecord,
  surroundingsOf: (payTo: string | null) => Surroundings,
  now: number,
  thresholds: Thresholds,
): Assessment {
  const attempts = attemptsOf(record.recent, now);
  const failingAgents = new Set(attempts.filter(({ delivered }) => !delivered).map(({ agentId }) => agentId));
  const pendingSince = record.recent.findLast((payment) => outcomeAt(payment, now) === "pending")?.sentAt ?? 0;
  const byCall = new Map<string, CallAssessment>();
  let insight: Insight | undefined;
  let hasDenied = false;

  function assess(call: Call): CallAssessment {
    const surroundings = surroundingsOf(call.payTo ?? attempts.at(-1)?.payTo ?? null);
    const { evidence, scored, otherCalls } = blameFor(call, attempts, surroundings);
    const expected = expectationOf(surroundings, otherCalls, now);
    const context = { now, thresholds, expected: expected.score, pendingSince };
    const verdicts = evidence.map((each) => healthOf(each, context));
    const common = evidence.at(-1)?.attempts ?? [];
    if (!attempts.some(({ delivered }) => delivered)) verdicts.push(...peerHealth(surroundings, common, context));
    hasDenied ||= verdicts.some(({ unreliable }) => unreliable);
    const belief = beliefAt(scored, expected, now);
    const reliability = reliabilityOf(belief, expected);
    insight = insight ? { ...insight, reliability } : insightOf(record, reliability);
    const isNew = attempts.every(({ bounced }) => bounced) && record.counts.interactions === 0;
    return { ...worstOf(verdicts), insight, belief, isNew, outlierAboveUsd: outlierLimitOf(surroundings.dearestUsd) };
  }

  return {
    assessCall({ agentId, method, operation, payTo }) {
      // All agents without a failure here get the same answer.
      const asker = failingAgents.has(agentId) ? agentId : undefined;
      const key = `${asker === undefined}\n${asker}\n${method}\n${payTo}\n${operation}`;
      const known = byCall.get(key);
      if (known) return known;
      const assessed = assess({
        agentId: asker,
        method: method?.toUpperCase(),
        operation,
        payTo: payTo && comparableAddress(payTo),
      });
      if (byCall.size < MAX_CACHED_CALLS) byCall.set(key, assessed);
      return assessed;
    },
    hasDenied: () => hasDenied,
    lastOffer: (call) => lastOfferOf(record, call),
    outage: record.outage,
    usualPrice: usualPriceOf(record, now, thresholds.priceJumpFactor),
    priceJumpFactor: thresholds.priceJumpFactor,
    recipients: recipientsOf(record.recent, now, thresholds.stablePayToAfter),
    unresolved: unresolvedIn(record.recent, now),
  };
}
