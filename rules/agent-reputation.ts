import { DAY, SECOND } from "../schemas/basics/time-units.ts";
import type {
  Estimate,
  Reputation,
  ReputationCounts,
  ReputationEvidence,
  ReputationPart,
  ReputationWeights,
} from "../schemas/payments/agent.ts";

const PRIOR = { weight: 3, good: 2 };
// The two lesser stakes add up to less than the payer's, so no share of losses costs as much as that share of bounces.
const STAKES = { payer: 1, value: 0.35, care: 0.35 };
const LEVELS = [
  [0.9, "excellent"],
  [0.75, "good"],
  [0.55, "fair"],
] as const;
/** A low score is `poor` only once the top of its interval is short of `good`. */
const POOR_WHEN_AT_MOST = 0.75;
/** This share of an agent's payments lost against advice keeps it from being `good`. */
const HEEDLESS_SHARE = 0.2;
/** For 95% intervals. */
const Z = 1.96;

/** How payments are weighed at this time. */
export const reputationWeightsAt = (now: number): ReputationWeights => ({
  now,
  halfLifeMs: 10 * DAY,
  maxWeightPerSeller: 8,
  inDoubtLossShare: 0.5,
  unluckyLosses: 5,
  // A shorter wait than advice asks for by default, so that an agent which follows advice is never marked.
  probe: { share: 0.25, minMs: 20 * SECOND, maxMs: DAY },
  prior: PRIOR,
  stakes: STAKES,
});

const NOTHING = { weight: 0, good: 0 };
const NO_EVIDENCE: ReputationEvidence = {
  counts: {
    paid: 0,
    excused: 0,
    bounced: 0,
    delivered: 0,
    wasted: 0,
    inDoubt: 0,
    sent: 0,
    againstAdvice: 0,
    persisted: 0,
  },
  sellers: 0,
  evidence: { payer: NOTHING, value: NOTHING, care: NOTHING },
};

/** The good share with the prior counted in, and Wilson's interval around it. */
function estimateOf({ weight, good }: ReputationEvidence["evidence"][ReputationPart]): Estimate {
  const total = weight + PRIOR.weight;
  const score = (good + PRIOR.good) / total;
  if (weight === 0) return { score, low: 0, high: 1 };
  const centre = score * total + Z ** 2 / 2;
  const margin = Z * Math.sqrt(score * (1 - score) * total + Z ** 2 / 4);
  return { score, low: (centre - margin) / (total + Z ** 2), high: (centre + margin) / (total + Z ** 2) };
}

const round = (value: number): number => Math.round(value * 1e4) / 1e4;
const rounded = (read: (bound: keyof Estimate) => number): Estimate => ({
  score: round(read("score")),
  low: round(read("low")),
  high: round(read("high")),
});
const some = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function payerMessage({ paid, excused, bounced }: ReputationCounts): string {
  const all = paid + excused + bounced;
  if (all === 0) return "No payment shows yet whether it pays what it signs.";
  const others = excused > 0 ? `; ${excused} failed through no fault of its own` : "";
  return `Of ${some(all, "signed payment")} it paid ${paid} and bounced ${bounced || "none"}${others}.`;
}

function valueMessage({ delivered, wasted, inDoubt }: ReputationCounts): string {
  const all = delivered + wasted + inDoubt;
  if (all === 0) return "No payment shows yet whether its money buys anything.";
  const doubt = inDoubt > 0 ? `; ${inDoubt} brought nothing and may have been charged` : "";
  return `Of ${some(all, "payment")}, ${delivered} delivered and ${wasted || "none"} took money for nothing${doubt}.`;
}

function careMessage({ sent, againstAdvice, persisted }: ReputationCounts): string {
  if (sent === 0) return "No payment shows yet whether it stops when it should.";
  const more = persisted > 0 ? `, and ${persisted} to an endpoint that had kept its money time after time` : "";
  return `Of ${some(sent, "payment")} it sent ${againstAdvice || "none"} against advice${more}.`;
}

function basisMessage({ counts: { sent }, sellers }: ReputationEvidence, testnet: boolean): string {
  if (sent === 0) return "It has no finished, trusted payment in the last 30 days to be judged by.";
  const basis = `Judged by ${some(sent, testnet ? "test-network payment" : "live payment")} to ${some(sellers, "seller")}`;
  return testnet ? `${basis}, as it has no live ones.` : `${basis}.`;
}

/** An agent is `poor` only if its whole interval says so, and not `good` if it knowingly wastes much of its money. */
function levelOf({ score, high }: Estimate, { counts }: ReputationEvidence): Reputation["level"] {
  const level = LEVELS.find(([least]) => score >= least)?.[1];
  if (!level) return high < POOR_WHEN_AT_MOST ? "poor" : "fair";
  const heedlessLosses = Math.min(counts.wasted + counts.inDoubt, counts.againstAdvice + counts.persisted);
  return heedlessLosses >= HEEDLESS_SHARE * counts.sent ? "fair" : level;
}

/** Test money costs nothing, so it speaks only where live money is silent. */
export function reputationOf({ live, test }: { live?: ReputationEvidence; test?: ReputationEvidence }): Reputation {
  const judged = [live, test].find((each) => each && each.counts.sent > 0) ?? NO_EVIDENCE;
  const { counts, evidence, sellers } = judged;
  const { paid, excused, bounced, delivered, wasted, inDoubt, sent, againstAdvice, persisted } = counts;
  const testnet = judged === test;

  const factor = (name: ReputationPart, bound: keyof Estimate): number =>
    1 - STAKES[name] * (1 - estimateOf(evidence[name])[bound]);
  const whole = rounded((bound) => factor("payer", bound) * factor("value", bound) * factor("care", bound));
  const part = (name: ReputationPart): Estimate & { weight: number } => ({
    ...rounded((bound) => estimateOf(evidence[name])[bound]),
    weight: round(evidence[name].weight),
  });
  return {
    ...whole,
    level: sent === 0 ? "unknown" : levelOf(whole, judged),
    testnet,
    sellers,
    message: basisMessage(judged, testnet),
    parts: {
      payer: { ...part("payer"), counts: { paid, excused, bounced }, message: payerMessage(counts) },
      value: { ...part("value"), counts: { delivered, wasted, inDoubt }, message: valueMessage(counts) },
      care: { ...part("care"), counts: { sent, againstAdvice, persisted }, message: careMessage(counts) },
    },
  };
}
