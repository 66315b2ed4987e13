// What a policy saves and what it costs in a market, and how well its scores foretell delivery.
import type { Call } from "./market.ts";
import type { Policy } from "./policies.ts";

/** A failure counts as an avoidable loss at or under this true rate. */
const BAD_RATE = 0.3;
/** A call counts as good at or over this true rate. */
const GOOD_RATE = 0.9;

/** Calls with about the same score. */
interface Bin {
  calls: number;
  scoreSum: number;
  delivered: number;
}

export interface Result {
  losses: number;
  avoided: number;
  goodCalls: number;
  kept: number;
  /** By the score rounded to tenths, 0 to 10. Denied calls are in them, with what they would have brought. */
  bins: Bin[];
}

export const emptyResult = (): Result => ({
  losses: 0,
  avoided: 0,
  goodCalls: 0,
  kept: 0,
  bins: Array.from({ length: 11 }, () => ({ calls: 0, scoreSum: 0, delivered: 0 })),
});

/** Makes one endpoint's calls under a policy, and adds what came of them to `result`. */
export function runPolicy(policy: Policy, calls: readonly Call[], result: Result): void {
  const payer = policy();
  for (const { at, rate, delivers } of calls) {
    const { pays, score, weight = 1 } = payer.ask(at);
    if (pays) payer.paid(at, delivers);
    if (rate <= BAD_RATE && !delivers) {
      result.losses++;
      if (!pays) result.avoided++;
    }
    if (rate >= GOOD_RATE) {
      result.goodCalls++;
      if (pays) result.kept++;
    }
    if (score === undefined) continue;
    const bin = result.bins[Math.round(score * 10)];
    if (!bin) throw new RangeError(`A score of ${score} is not a chance`);
    bin.calls += weight;
    bin.scoreSum += weight * score;
    if (delivers) bin.delivered += weight;
  }
}

export function sumResults(results: readonly Result[]): Result {
  const total = emptyResult();
  for (const result of results) {
    for (const key of ["losses", "avoided", "goodCalls", "kept"] as const) total[key] += result[key];
    for (const [index, bin] of total.bins.entries()) {
      for (const key of ["calls", "scoreSum", "delivered"] as const) bin[key] += result.bins[index]?.[key] ?? 0;
    }
  }
  return total;
}

export const lossAvoided = ({ avoided, losses }: Result): number => avoided / losses;
export const goodCallsKept = ({ kept, goodCalls }: Result): number => kept / goodCalls;

export interface Target {
  lossAvoided: number;
  goodCallsKept: number;
}

/** Among endpoints of every rate, the calls scored near 0.8 must deliver this close to 80%. */
const CALIBRATED_WITHIN = 0.05;

export const percent = (share: number): string => `${(share * 100).toFixed(2)}%`;

/** One sentence for each target that is missed. A figure with no calls behind it is a miss. */
export function missedTargets(result: Result, everyRate: Result, target: Target): string[] {
  const [avoided, kept] = [lossAvoided(result), goodCallsKept(result)];
  const near = everyRate.bins[8];
  const delivered = near ? near.delivered / near.calls : Number.NaN;
  const checks: [met: boolean, miss: string][] = [
    [avoided >= target.lossAvoided, `loss avoided is ${percent(avoided)}, under ${percent(target.lossAvoided)}`],
    [kept >= target.goodCallsKept, `good calls kept is ${percent(kept)}, under ${percent(target.goodCallsKept)}`],
    [Math.abs(delivered - 0.8) <= CALIBRATED_WITHIN, `calls scored near 0.8 delivered ${percent(delivered)}`],
  ];
  return checks.filter(([met]) => !met).map(([, miss]) => miss);
}
