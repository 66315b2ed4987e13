import type { Reliability } from "../../schemas/api-types.ts";
import { type EndpointRecord, isInteraction, type Observation } from "../../schemas/endpoint-record.ts";
import { PENDING_MS } from "../../schemas/payment-entry.ts";
import {
  type Belief,
  blend,
  deliveryProbability,
  forecast,
  learn,
  quantileOf,
  type Trial,
} from "./reliability-model.ts";

/** The chance left out on each side of the interval. */
const TAIL = 0.05;
/** A new path may be unlike all its neighbours. That counts for half as much as one well-known neighbour. */
const UNLIKE_NEIGHBOURS = 0.5;
/** The number of payments at which a neighbour has half of its full say. */
const HALF_SAY = 2;

export interface Attempt extends Trial {
  id: string;
  endedAt: number;
}

/** The payments that have ended and say something about their endpoint, in the order given. */
export function attemptsOf(recent: readonly Observation[], now: number): Attempt[] {
  return recent
    .filter((payment) => isInteraction(payment, now))
    .map(({ id, sentAt, durationMs, outcome }) => ({
      id,
      at: sentAt,
      // The duration is the sender's word, and an absurd one must not put off the next probe.
      endedAt: sentAt + Math.min(Math.max(durationMs ?? 0, 0), PENDING_MS),
      delivered: outcome === "delivered",
    }));
}

/** The chance that a payment made at `now` is delivered, and a 90% interval for the present delivery rate. */
export function reliabilityOf(record: Pick<EndpointRecord, "recent" | "neighbours">, now: number): Reliability {
  const own = attemptsOf(record.recent, now);
  if (own.length > 0) return summarise(forecast(learn(own), now), "endpoint");

  const neighbours = record.neighbours
    .map(({ recent }) => attemptsOf(recent, now))
    .filter((attempts) => attempts.length > 0)
    .map((attempts) => ({
      belief: forecast(learn(attempts), now),
      weight: attempts.length / (attempts.length + HALF_SAY),
    }));
  if (neighbours.length === 0) return summarise(learn([]), "none");
  return summarise(blend([...neighbours, { belief: learn([]), weight: UNLIKE_NEIGHBOURS }]), "host");
}

function summarise(belief: Belief, basis: Reliability["basis"]): Reliability {
  const score = deliveryProbability(belief);
  // The mean of a lopsided belief can lie outside its middle 90%.
  const low = Math.min(score, quantileOf(belief, TAIL));
  const high = Math.max(score, quantileOf(belief, 1 - TAIL));
  return { score: round(score), low: round(low), high: round(high), basis };
}

const round = (chance: number): number => Math.round(chance * 10_000) / 10_000;
