// The chance that a payment is delivered: what is expected from the endpoint's surroundings, corrected by its own record.
import type { Reliability } from "../../schemas/api/api-types.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import type { Attempt } from "./attempts.ts";
import type { Digest } from "./digest.ts";
import {
  type Belief,
  deliveryProbability,
  forecast,
  learn,
  marginAround,
  quantileOf,
  type Trial,
} from "./reliability-model.ts";

/** Other endpoints that have something in common with the one that is asked about. */
export interface PeerGroup {
  kind: "recipient" | "host" | "family";
  name: string;
  members: readonly { endpoint: string; digest: Digest }[];
}

/** What a project knows beyond an endpoint's own payments. */
export interface Surroundings {
  /** How the first call to each of the project's endpoints went. */
  firstCalls: { delivered: number; total: number };
  /** Widest first. */
  groups: PeerGroup[];
  /** From imported histories: this endpoint's attempts, and the last attempt at other endpoints of its host. */
  shared: { own: Attempt[]; onHost: Attempt[] };
  /** When a wallet last bought something. */
  lastDeliveryBy(wallet: string): number | undefined;
  /** The highest live price that has bought the project anything. */
  dearestUsd: number;
}

export const NO_SURROUNDINGS: Surroundings = {
  firstCalls: { delivered: 0, total: 0 },
  groups: [],
  shared: { own: [], onHost: [] },
  lastDeliveryBy: () => undefined,
  dearestUsd: 0,
};

/** The chance of delivery before the endpoint's own payments are counted, and the narrowest evidence behind it. */
export type Expectation = Pick<Reliability, "score" | "basis">;

/** The chance left out on each side of the interval. */
const TAIL = 0.05;
/** What is assumed of first calls before the project has made any, and how many calls that is worth. */
const FIRST_CALLS = { rate: 0.7, weight: 4 };
/** At each level, the wider estimate counts as this many votes. */
const WIDER_WEIGHT = 1;
/** However many agree, the endpoint may be unlike them. */
const MAX_VOTES = 20;
const VOTE_HALF_LIFE_MS = 30 * DAY;

/** Moves from the project's first calls through each narrower level. An endpoint votes once, at its narrowest. */
export function expectationOf(
  { firstCalls, groups, shared }: Surroundings,
  otherCalls: Attempt[],
  now: number,
): Expectation {
  let score = (firstCalls.delivered + FIRST_CALLS.rate * FIRST_CALLS.weight) / (firstCalls.total + FIRST_CALLS.weight);
  let basis: Reliability["basis"] = "none";

  function count(votes: readonly Trial[], level: Reliability["basis"]): void {
    if (votes.length === 0) return;
    let [total, delivered] = [0, 0];
    for (const vote of votes) {
      const weight = 2 ** (Math.min(vote.at - now, 0) / VOTE_HALF_LIFE_MS);
      total += weight;
      if (vote.delivered) delivered += weight;
    }
    const scale = total > MAX_VOTES ? MAX_VOTES / total : 1;
    score = (score * WIDER_WEIGHT + delivered * scale) / (WIDER_WEIGHT + total * scale);
    basis = level;
  }

  count(shared.onHost, "shared");
  for (const [index, { kind, members }] of groups.entries()) {
    const narrower = new Set(groups[index + 1]?.members);
    const votes = members.filter((member) => !narrower.has(member)).map(({ digest }) => digest.last);
    count(votes, kind === "recipient" ? kind : "host");
  }
  // Someone else's record may be old or wrong, so it counts in full but never as certain.
  count(
    shared.own.slice(-8).map(({ delivered }) => ({ at: now, delivered })),
    "shared",
  );
  count(otherCalls.slice(-2), "endpoint");
  return { score, basis };
}

/** What is believed of a payment that is made at `now`. */
export const beliefAt = (attempts: readonly Attempt[], expected: Expectation, now: number): Belief =>
  forecast(learn(attempts, expected.score), now);

/** The chance that the payment is delivered, and an interval of at least 90% for the present delivery rate. */
export function reliabilityOf(belief: Belief, expected: Expectation): Reliability {
  const score = deliveryProbability(belief);
  // The mean of a lopsided belief can lie outside its middle 90%, so the interval also covers the score's margin of error.
  const margin = marginAround(belief, score, 1 - 2 * TAIL);
  const low = Math.max(Math.min(score - margin, quantileOf(belief, TAIL)), 0);
  const high = Math.min(Math.max(score + margin, quantileOf(belief, 1 - TAIL)), 1);
  return {
    score: round(score),
    low: round(low),
    high: round(high),
    basis: belief.at === null ? expected.basis : "endpoint",
  };
}

const round = (chance: number): number => Math.round(chance * 10_000) / 10_000;
