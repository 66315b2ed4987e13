import { z } from "zod";
import { DAY, SECOND } from "../../schemas/basics/time-units.ts";
import { WINDOW_MS } from "../../schemas/endpoints/endpoint-record.ts";

export interface Thresholds {
  /** The chance of delivery under which an endpoint is `unreliable`. */
  unreliableBelow: number;
  /** The fewest failures that the chance alone can make `unreliable`. */
  minFailures: number;
  /** Failures in a row that are `unreliable` after any record. One fewer will do where nothing was ever delivered. */
  failuresInARow: number;
  /** The usual delivery rate under which an endpoint is `degraded`. */
  degradedBelow: number;
  /** The score under which a new path is `degraded` by its host. */
  hostDegradedBelow: number;
  /** The pause before a probe, as a share of how long the endpoint has been failing. */
  pauseShare: number;
  /** The same for an endpoint that has never delivered, which seldom starts to. */
  neverDeliveredPauseShare: number;
  minPauseMs: number;
  maxPauseMs: number;
  /** How many times the highest usual price an offer may ask without a `price_jump`. */
  priceJumpFactor: number;
  /** The payments that make a recipient stable. */
  stablePayToAfter: number;
}

const chance = z.number().min(0).max(1);
const pause = z.int().min(1).max(WINDOW_MS);

export const thresholdsSchema: z.ZodType<Thresholds, Partial<Thresholds>> = z
  .strictObject({
    unreliableBelow: chance.default(0.35),
    minFailures: z.int().min(2).max(100).default(3),
    failuresInARow: z.int().min(3).max(100).default(6),
    degradedBelow: chance.default(0.85),
    hostDegradedBelow: chance.default(0.75),
    pauseShare: z.number().min(0).max(100).optional(),
    neverDeliveredPauseShare: z.number().min(0).max(100).optional(),
    minPauseMs: pause.default(20 * SECOND),
    maxPauseMs: pause.default(30 * DAY),
    priceJumpFactor: z.number().min(1).max(1_000_000).multipleOf(0.01).default(2),
    stablePayToAfter: z.int().min(1).max(20).default(3),
  })
  .refine(({ minPauseMs, maxPauseMs }) => minPauseMs <= maxPauseMs, {
    path: ["minPauseMs"],
    message: "must not be more than maxPauseMs",
  })
  // A `pauseShare` that was set by itself holds for every endpoint.
  .transform((given) => ({
    ...given,
    pauseShare: given.pauseShare ?? 0.4,
    neverDeliveredPauseShare: given.neverDeliveredPauseShare ?? given.pauseShare ?? 4,
  }));
