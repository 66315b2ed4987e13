// The market: endpoints of known quality, and what each call to them would bring. Every failure is charged.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import { DAY, HOUR, MINUTE, SECOND } from "../../schemas/basics/time-units.ts";

export interface Caller {
  name: string;
  everyMs: number;
  forMs: number;
  outageMs: { least: number; most: number };
}

export const BUSY: Caller = {
  name: "busy",
  everyMs: 10 * SECOND,
  forMs: DAY,
  outageMs: { least: 5 * MINUTE, most: HOUR },
};

export const SPARSE: Caller = {
  name: "sparse",
  everyMs: HOUR,
  forMs: 30 * DAY,
  outageMs: { least: 6 * HOUR, most: 48 * HOUR },
};

export interface EndpointProfile {
  endpoints: number;
  /** The share of calls that it delivers while it is up. */
  rate: number;
  dies?: boolean;
  outages?: number;
}

export const ENDPOINT_PROFILES: readonly EndpointProfile[] = [
  { endpoints: 110, rate: 0.99 },
  { endpoints: 20, rate: 0.92 },
  { endpoints: 10, rate: 0.6 },
  { endpoints: 10, rate: 0.15 },
  { endpoints: 10, rate: 0 },
  { endpoints: 10, rate: 0.99, dies: true },
  { endpoints: 30, rate: 0.99, outages: 3 },
];

/** The market has no endpoint between 60% and 92%, so a score of 0.8 is rare there. These have every rate. */
export const EVERY_RATE: readonly EndpointProfile[] = Array.from({ length: 19 }, (_, at) => ({
  endpoints: 4,
  rate: (at + 1) / 20,
}));

export interface Call {
  at: number;
  /** The endpoint's true chance of delivering at that moment. No policy sees it. */
  rate: number;
  /** Drawn whether or not the call is paid for, so that every policy meets the same luck. */
  delivers: boolean;
}

export const OPENS_AT = Date.UTC(2026, 0, 1);

/** The rules were tuned on seeds 1 to 20. */
export const FIRST_UNTUNED_SEED = 1001;

/** Gives a number from 0 up to 1. */
export type Random = () => number;

export function seededRandom(seed: number): Random {
  const generator = mersenne(seed);
  return () => uniformFloat64(generator);
}

/** Draws an endpoint's outages and its death. The result says whether it is down, that long after the opening. */
export function drawDowntime(
  { forMs, outageMs }: Caller,
  { dies = false, outages = 0 }: Pick<EndpointProfile, "dies" | "outages">,
  random: Random,
): (elapsedMs: number) => boolean {
  const downs = Array.from({ length: outages }, () => {
    const from = random() * forMs;
    return { from, to: from + outageMs.least + random() * (outageMs.most - outageMs.least) };
  });
  if (dies) downs.push({ from: random() * forMs, to: forMs });
  return (elapsedMs) => downs.some(({ from, to }) => elapsedMs >= from && elapsedMs < to);
}

/** The calls to one endpoint after another, oldest first. */
export function* simulateMarket(
  caller: Caller,
  seed: number,
  kinds: readonly EndpointProfile[] = ENDPOINT_PROFILES,
): Generator<Call[]> {
  const random = seededRandom(seed);
  const { everyMs, forMs } = caller;
  for (const kind of kinds) {
    for (let endpoint = 0; endpoint < kind.endpoints; endpoint++) {
      const isDown = drawDowntime(caller, kind, random);
      yield Array.from({ length: Math.ceil(forMs / everyMs) }, (_, index) => {
        const elapsed = index * everyMs;
        const rate = isDown(elapsed) ? 0 : kind.rate;
        return { at: OPENS_AT + elapsed, rate, delivers: random() < rate };
      });
    }
  }
}
