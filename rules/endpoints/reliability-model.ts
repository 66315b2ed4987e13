// A hidden Markov model of one endpoint. It has a usual delivery rate, which seldom changes, and is either up or in an
// outage. Each change has a chance per payment and a chance per unit of time: the first lets a burst of calls show a
// change within a second, the second lets evidence fade for a caller who comes once a day.
import { DAY, MINUTE } from "../../schemas/basics/time-units.ts";

/** One payment that says something about its endpoint. */
export interface Trial {
  at: number;
  delivered: boolean;
}

/** Bands of the delivery rate, lowest first, with the share of endpoints that each is assumed to hold. */
const BANDS = [
  { from: 0.01, to: 0.1, prior: 0.03 },
  { from: 0.1, to: 0.22, prior: 0.07 },
  { from: 0.22, to: 0.38, prior: 0.035 },
  { from: 0.38, to: 0.52, prior: 0.02 },
  { from: 0.52, to: 0.68, prior: 0.04 },
  { from: 0.68, to: 0.8, prior: 0.02 },
  { from: 0.8, to: 0.89, prior: 0.025 },
  { from: 0.89, to: 0.945, prior: 0.08 },
  { from: 0.945, to: 0.98, prior: 0.08 },
  { from: 0.98, to: 0.996, prior: 0.4 },
  { from: 0.996, to: 1, prior: 0.2 },
];
const OUTAGE = { from: 0, to: 0.002, prior: 0.04 };

/** An endpoint that has never worked. It seldom starts to, unlike one that is only in an outage. */
const BROKEN = { rate: 0.0025, least: 0.01, fixedPerPayment: 0.005, lifetimeMs: 3 * 365 * DAY };
/** The bands from this rate up are those of sound endpoints. */
const SOUND_RATE = 0.98;
const RATE_CHANGE_PER_PAYMENT = 0.00025;
const RATE_LIFETIME_MS = 180 * DAY;
const OUTAGE_PER_PAYMENT = 0.0001;
/** The chance of finding an outage after a long absence, and how long an absence has to be for that. */
const OUTAGE_SHARE = 0.01;
const OUTAGE_ONSET_MS = DAY;
const RECOVERY_PER_PAYMENT = 0.04;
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
  /** The chance that it has never worked. */
  broken: number;
  /** The time of the last trial. */
  at: number | null;
  /** The time of the first failure since the last delivery. */
  failingSince: number | null;
}

const middle = (band: { from: number; to: number }): number => (band.from + band.to) / 2;

const meanRateOf = (bands: typeof BANDS): number =>
  bands.reduce((sum, band) => sum + band.prior * middle(band), 0) / bands.reduce((sum, { prior }) => sum + prior, 0);

const SOUND_BANDS = BANDS.filter(({ from }) => from >= SOUND_RATE);
const SOUND_SHARE = SOUND_BANDS.reduce((sum, { prior }) => sum + prior, 0);
const [USUAL_MEAN, SOUND_MEAN] = [meanRateOf(BANDS) * (1 - OUTAGE.prior), meanRateOf(SOUND_BANDS)];

/** The usual mix of endpoints, with as many more broken or sound ones as make the first call's chance `expected`. */
function initialBelief(expected: number): Belief {
  const broken = Math.max(BROKEN.least, 1 - expected / USUAL_MEAN);
  const wanted = (expected / (1 - broken) - USUAL_MEAN) / (SOUND_MEAN - USUAL_MEAN);
  const sound = Math.min(Math.max(wanted, 0), 0.95);
  const states = BANDS.map((band) => {
    const usual = band.prior * (1 - sound);
    const extra = band.from >= SOUND_RATE ? (sound * band.prior) / SOUND_SHARE : 0;
    return {
      rate: middle(band),
      prior: band.prior,
      up: (1 - broken) * (usual * (1 - OUTAGE.prior) + extra),
      down: (1 - broken) * usual * OUTAGE.prior,
    };
  });
  return { states, broken, at: null, failingSince: null };
}

/** What the trials, oldest first, say about the moment of the last one. `expected` was the first one's chance. */
export function learn(trials: readonly Trial[], expected: number): Belief {
  const belief = initialBelief(expected);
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

function drift(belief: Belief, now: number): void {
  const { states, at, failingSince, broken } = belief;
  if (at === null) return;
  const gap = Math.max(0, now - at);
  const age = OUTAGE_SCALE_MS + at - (failingSince ?? at);
  const kept = (1 - RATE_CHANGE_PER_PAYMENT) * Math.exp(-gap / RATE_LIFETIME_MS);
  const breaks = OUTAGE_PER_PAYMENT - OUTAGE_SHARE * Math.expm1(-gap / OUTAGE_ONSET_MS);
  const staysDown = (1 - RECOVERY_PER_PAYMENT) * (age / (age + gap)) ** OUTAGE_TAIL;
  belief.broken *= (1 - BROKEN.fixedPerPayment) * Math.exp(-gap / BROKEN.lifetimeMs);
  const fixed = broken - belief.broken;
  let allDown = 0;
  for (const state of states) allDown += state.down;
  for (const state of states) {
    const up = kept * state.up + state.prior * ((1 - kept) * (1 - broken - allDown) + fixed);
    const down = kept * state.down + (1 - kept) * state.prior * allDown;
    state.up = up * (1 - breaks) + down * (1 - staysDown);
    state.down = up * breaks + down * staysDown;
  }
}

function observe(belief: Belief, { at, delivered }: Trial): void {
  const inOutage = delivered ? middle(OUTAGE) : 1 - middle(OUTAGE);
  belief.broken *= delivered ? BROKEN.rate : 1 - BROKEN.rate;
  let total = belief.broken;
  for (const state of belief.states) {
    state.up *= delivered ? state.rate : 1 - state.rate;
    state.down *= inOutage;
    total += state.up + state.down;
  }
  for (const state of belief.states) {
    state.up /= total;
    state.down /= total;
  }

  belief.broken /= total;
  belief.at = Math.max(at, belief.at ?? at);
  belief.failingSince = delivered ? null : (belief.failingSince ?? belief.at);
}

/** The chance that a payment is delivered. */
export function deliveryProbability({ states, broken }: Belief): number {
  return states.reduce((sum, { rate, up, down }) => sum + up * rate + down * middle(OUTAGE), broken * BROKEN.rate);
}

/** The share of payments that it delivers outside of outages. */
export function usualRateOf({ states }: Belief): number {
  return states.reduce((sum, { rate, up, down }) => sum + (up + down) * rate, 0);
}

const PRESENT_BANDS = [OUTAGE, ...BANDS];

/** The chance of the present delivery rate being in each of `PRESENT_BANDS`. */
function massesOf({ states, broken }: Belief): number[] {
  return [states.reduce((sum, state) => sum + state.down, broken), ...states.map((state) => state.up)];
}

/** The delivery rate that the present one is below, with the chance `share`. */
export function quantileOf(belief: Belief, share: number): number {
  const masses = massesOf(belief);
  let left = share;
  for (const [index, { from, to }] of PRESENT_BANDS.entries()) {
    const mass = masses[index] ?? 0;
    if (left < mass) return from + ((to - from) * left) / mass;
    left -= mass;
  }
  return 1;
}

const BISECTIONS = 14;

/** How far from `rate` the present delivery rate is at most, with the chance `share`. It is always above 0. */
export function marginAround(belief: Belief, rate: number, share: number): number {
  const masses = massesOf(belief);
  const chanceWithin = (margin: number): number =>
    PRESENT_BANDS.reduce((sum, { from, to }, index) => {
      const overlap = Math.min(to, rate + margin) - Math.max(from, rate - margin);
      return overlap > 0 ? sum + ((masses[index] ?? 0) * overlap) / (to - from) : sum;
    }, 0);
  let [tooSmall, enough] = [0, 1];
  for (let step = 0; step < BISECTIONS; step++) {
    const margin = (tooSmall + enough) / 2;
    if (chanceWithin(margin) < share) tooSmall = margin;
    else enough = margin;
  }
  return enough;
}
