// Groups of sellers of one thing, and what each seller would do with each purchase.
import { multiplyUsd } from "../../../schemas/money/money.ts";
import { type Caller, drawDowntime, OPENS_AT, type Random } from "../market.ts";

/** A seller that is `unreachable` takes no proof. One that `refuses` takes the proof and not the money. */
export type Answer = "delivers" | "keepsTheMoney" | "refuses" | "unreachable";

export interface Offer {
  endpoint: string;
  usd: string;
  /** The true chance of delivery at that moment. Only the oracle sees it. */
  rate: number;
  /** Drawn whether or not the seller is tried, so that every rule meets the same luck. */
  answer: Answer;
}

export interface Purchase {
  at: number;
  /** In the caller's order. */
  offers: Offer[];
}

/** The purchases from one group, oldest first. */
export type Group = Purchase[];

interface Habit {
  /** Its share of the sellers, in percent. */
  share: number;
  rate: number;
  failure: Answer;
  dies?: boolean;
  outages?: number;
}

const HABITS: readonly Habit[] = [
  { share: 30, rate: 0.99, failure: "keepsTheMoney" },
  { share: 10, rate: 0.92, failure: "keepsTheMoney" },
  { share: 10, rate: 0.6, failure: "keepsTheMoney" },
  { share: 5, rate: 0.15, failure: "keepsTheMoney" },
  { share: 10, rate: 0, failure: "keepsTheMoney" },
  { share: 5, rate: 0, failure: "refuses" },
  { share: 10, rate: 0.99, failure: "keepsTheMoney", dies: true },
  { share: 5, rate: 0.99, failure: "keepsTheMoney", outages: 3 },
  { share: 15, rate: 0.99, failure: "unreachable", outages: 3 },
];
const HABIT_BY_PERCENT = HABITS.flatMap((habit) => Array<Habit>(habit.share).fill(habit));

export const GROUP_SIZE = { least: 3, most: 8 };

export const drawGroupSize = (random: Random): number =>
  GROUP_SIZE.least + Math.floor(random() * (GROUP_SIZE.most - GROUP_SIZE.least + 1));

/** From $0.002 to $0.02, evenly on a logarithmic scale. */
export const drawPrice = (random: Random): string => multiplyUsd("0.0001", Math.round(20 * 10 ** random()));

export function simulateGroup(caller: Caller, random: Random): Group {
  const sellers = Array.from({ length: drawGroupSize(random) }, (_, index) => {
    const habit = HABIT_BY_PERCENT[Math.floor(random() * HABIT_BY_PERCENT.length)] as Habit;
    const endpoint = `https://seller-${index}.example/data`;
    return { endpoint, habit, usd: drawPrice(random), isDown: drawDowntime(caller, habit, random) };
  });
  return Array.from({ length: Math.ceil(caller.forMs / caller.everyMs) }, (_, index) => {
    const elapsed = index * caller.everyMs;
    const offers = sellers.map(({ endpoint, habit, usd, isDown }): Offer => {
      const rate = isDown(elapsed) ? 0 : habit.rate;
      return { endpoint, usd, rate, answer: random() < rate ? "delivers" : habit.failure };
    });
    return { at: OPENS_AT + elapsed, offers };
  });
}
