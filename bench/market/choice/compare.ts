// What each way of ordering sellers spends and gets, when all go from seller to seller as `buyOne` does.
import { addUsd } from "../../../schemas/money/money.ts";
import { seededRandom } from "../market.ts";
import { percent } from "../measure.ts";
import { type Buyer, callersOrder, cheapestFirst, openRouter, oracle, tollbook } from "./buyers.ts";
import type { Group, Purchase } from "./groups.ts";

export interface Tally {
  purchases: number;
  delivered: number;
  spentUsd: string;
}

const RIVALS = { "caller's order": callersOrder, "cheapest first": cheapestFirst, "OpenRouter's rule": openRouter };
const RULES = { ...RIVALS, Tollbook: tollbook, oracle };

export type Comparison = Record<keyof typeof RULES, Tally>;

const namesOf = <Table extends object>(table: Table): (keyof Table)[] => Object.keys(table) as (keyof Table)[];

export const emptyTally = (): Tally => ({ purchases: 0, delivered: 0, spentUsd: "0" });

/** Makes one purchase, and adds what came of it to `tally`. */
export function buy(buyer: Buyer, purchase: Purchase, maxLosses: number, tally: Tally): void {
  let losses = 0;
  tally.purchases++;
  for (const offer of buyer.order(purchase)) {
    const ending = offer.answer !== "unreachable" && buyer.denies?.(offer, purchase.at) ? "denied" : offer.answer;
    buyer.learn?.(offer, ending, purchase.at);
    if (ending === "unreachable" || ending === "denied") continue;
    if (ending !== "refuses") tally.spentUsd = addUsd(tally.spentUsd, offer.usd);
    if (ending === "delivers") tally.delivered++;
    if (ending === "delivers" || ++losses > maxLosses) return;
  }
}

/** The rules draw from the negative of `seed`, so that their luck is not that of groups which were made from it. */
export function compareRules(groups: Iterable<Group>, maxLosses: number, seed: number): Comparison {
  const comparison = Object.fromEntries(namesOf(RULES).map((name) => [name, emptyTally()])) as Comparison;
  const runs = namesOf(RULES).map((name) => ({ name, random: seededRandom(-seed) }));
  for (const group of groups) {
    for (const { name, random } of runs) {
      const buyer = RULES[name](random);
      for (const purchase of group) buy(buyer, purchase, maxLosses, comparison[name]);
    }
  }
  return comparison;
}

/** A figure to compare, and never a sum of money, so a float will do. */
export const usdPerDelivery = ({ spentUsd, delivered }: Tally): number => Number(spentUsd) / delivered;
export const shareDelivered = ({ delivered, purchases }: Tally): number => delivered / purchases;
export const costOver = (tally: Tally, baseline: Tally): number => usdPerDelivery(tally) / usdPerDelivery(baseline) - 1;

/** One sentence for each goal that is missed. `mostOverOracle` is a share of the oracle's cost. */
export function missedGoals(comparison: Comparison, mostOverOracle = Number.POSITIVE_INFINITY): string[] {
  const { Tollbook: ours, oracle: best } = comparison;
  const over = costOver(ours, best);
  const checks: [met: boolean, miss: string][] = [
    [over <= mostOverOracle, `a delivery costs ${percent(over)} more than the oracle's`],
  ];
  for (const name of namesOf(RIVALS)) {
    checks.push(
      [costOver(ours, comparison[name]) < 0, `a delivery costs no less than with ${name}`],
      [shareDelivered(ours) >= shareDelivered(comparison[name]), `fewer purchases are delivered than with ${name}`],
    );
  }
  return checks.filter(([met]) => !met).map(([, miss]) => miss);
}
