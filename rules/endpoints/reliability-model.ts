// A hidden Markov model of one endpoint. It has a usual delivery rate, which seldom changes, and is either up or in an
// outage. Each change has a chance per payment and a chance per unit of time: the first lets a burst of calls show a
// change within a second, the second lets evidence fade for a caller who comes once a day.
import { DAY, MINUTE } from "../../schemas/time-units.ts";

/** One payment that says something about its endpoint. */
export interface Trial {
  at: number;
  delivered: boolean;
}

/** Bands of the delivery rate, lowest first, with the share of endpoints that each is assumed to hold. */
const BANDS = [
  { from: 0.01, to: 0.1, prior: 0.01 },
  { from: 0.1, to: 0.22, prior: 0.045 },
  { from: 0.22, to: 0.38, prior: 0.012 },
  { from: 0.38, to: 0.52, prior: 0.013 },
  { from: 0.52, to: 0.68, prior: 0.045 },
  { from: 0.68, to: 0.8, prior: 0.02 },
  { from: 0.8, to: 0.89, prior: 0.025 },
  { from: 0.89, to: 0.945, prior: 0.08 },
  { from: 0.945, to: 0.98, prior: 0.08 },
  { from: 0.98, to: 0.996, prior: 0.47 },
  { from: 0.996, to: 1, prior: 0.2 },
];
const OUTAGE = { from: 0, to: 0.002, prior: 0.04 };

const RATE_CHANGE_PER_PAYMENT = 0.0005;
const RATE_LIFETIME_MS = 90 * DAY;
const OUTAGE_PER_PAYMENT = 0.0001;
/** The chance of finding an outage after a long absence, and how long an absence has to be for that. */
const OUTAGE_SHARE = 0.02;
const OUTAGE_ONSET_MS = DAY;
const RECOVERY_PER_PAYMENT = 0.01;
/** Outages have a Pareto tail: the longer one has lasted, the longer it is likely to go on. */
const OUTAGE_SCALE_MS = 20 * MINUTE;
const OUTAGE_TAIL = 0.3;

/** The chance of one band being the usual rate while the endpoint is `up`, and while it is `down`. */
interface State {
  rate: number;
  prior: number;
  up: number;
  down: number;
}

export interface Belief {
  states: State[];
  /** The time of the last trial. */
  at: number | null;
  /** The time of the first failure since the last delivery. */
  failingSince: number | null;
}

const middle = (band: { from: number; to: number }): number => (band.from + band.to) / 2;

/** What the trials, oldest first, say about the moment of the last one. */
export function learn(trials: readonly Trial[]): Belief {
  const states = BANDS.map((band) => ({
    rate: middle(band),
    prior: band.prior,
    up: band.prior * (1 - OUTAGE.prior),
    down: band.prior * OUTAGE.prior,
  }));
  const belief: Belief = { states, at: null, failingSince: null };
  for (const trial of trials) {
    drift(belief, trial.at);
    observe(belief, trial);
  }
  return belief;
}

/** The belief about a payment made at `now`. */
export function forecast(belief: Belief, now: number): Belief {
  const next = { ...belief, states: belief.states.map((state) => ({ ...state })) };
  drift(next, now);
  return next;
}

function drift({ states, at, failingSince }: Belief, now: number): void {
  if (at === null) return;
  const gap = Math.max(0, now - at);
  const age = OUTAGE_SCALE_MS + at - (failingSince ?? at);
  const kept = (1 - RATE_CHANGE_PER_PAYMENT) * Math.exp(-gap / RATE_LIFETIME_MS);
  const breaks = OUTAGE_PER_PAYMENT - OUTAGE_SHARE * Math.expm1(-gap / OUTAGE_ONSET_MS);
  const staysDown = (1 - RECOVERY_PER_PAYMENT) * (age / (age + gap)) ** OUTAGE_TAIL;
  let allDown = 0;
  for (const state of states) allDown += state.down;
  for (const state of states) {
    const up = kept * state.up + (1 - kept) * state.prior * (1 - allDown);
    const down = kept * state.down + (1 - kept) * state.prior * allDown;
    state.up = up * (1 - breaks) + down * (1 - staysDown);
    state.down = up * breaks + down * staysDown;
  }
}

function observe(belief: Belief, { at, delivered }: Trial): void {
  const inOutage = delivered ? middle(OUTAGE) : 1 - middle(OUTAGE);
  let total = 0;
  for (const state of belief.states) {
    state.up *= delivered ? state.rate : 1 - state.rate;
    state.down *= inOutage;
    total += state.up + state.down;
  }
  for (const state of belief.states) {
    state.up /= total;
    state.down /= total;
  }
  belief.at = Math.max(at, belief.at ?? at);
  belief.failingSince = delivered ? null : (belief.failingSince ?? belief.at);
}

/** The chance that a payment is delivered. */
export function deliveryProbability({ states }: Belief): number {
  return states.reduce((sum, { rate, up, down }) => sum + up * rate + down * middle(OUTAGE), 0);
}

/** The share of payments that it delivers outside of outages. */
export function usualRateOf({ states }: Belief): number {
  return states.reduce((sum, { rate, up, down }) => sum + (up + down) * rate, 0);
}

/** The delivery rate that the present one is below, with the chance `share`. */
export function quantileOf({ states }: Belief, share: number): number {
  const down = states.reduce((sum, state) => sum + state.down, 0);
  const masses = [down, ...states.map((state) => state.up)];
  let left = share;
  for (const [index, { from, to }] of [OUTAGE, ...BANDS].entries()) {
    const mass = masses[index] ?? 0;
    if (left < mass) return from + ((to - from) * left) / mass;
    left -= mass;
  }
  return 1;
}

/** The belief about an endpoint that is like one of these, each as likely as its weight. */
export function blend(parts: readonly { belief: Belief; weight: number }[]): Belief {
  const total = parts.reduce((sum, { weight }) => sum + weight, 0);
  const mean = (index: number, side: "up" | "down"): number =>
    parts.reduce((sum, { belief, weight }) => sum + weight * (belief.states[index]?.[side] ?? 0), 0) / total;
  const blank = learn([]);
  const states = blank.states.map((state, index) => ({ ...state, up: mean(index, "up"), down: mean(index, "down") }));
  return { ...blank, states };
}
