// Which measures are taken with which budgets in the store, and the rows that compare them.
// A further kind of budget is one more scenario, and a further comparison one more row.
import { formatInteger } from "../report.ts";
import { diskSync, MANY_AGENTS, type Measure, otherProject, pageOf, questionsOf, start } from "./measures.ts";

export interface Scenario {
  /** How a row speaks of it. */
  label: string;
  budgets: number;
  /** They are taken in this order, after one start of the server. */
  measures: Record<string, Measure>;
}

/** The times of one measure in one scenario, over all rounds. */
export type Series = [scenario: Scenario, measure: string];

export interface Comparison {
  what: string;
  of: Series;
  against: Series;
  /** The quantile that is compared; the median unless given. */
  share?: number;
  /** The goal is that `of` takes at most this many times as long as `against`. */
  most?: number;
  /** A sync of the disk, whose median the goal allows on top of that. */
  plus?: Series;
}

const FEW = 10;

export function planFor(manyBudgets: number): { scenarios: Scenario[]; comparisons: Comparison[] } {
  const [oneAgent, manyAgents] = [questionsOf(1), questionsOf(MANY_AGENTS)];
  // No row reads the warm-up, which is there for the JIT compiler.
  const questions = { start, warmUp: manyAgents, oneAgent, manyAgents };
  const pages = { shortPage: pageOf(FEW), fullPage: pageOf(100) };

  const none = { label: "no budget", budgets: 0, measures: { ...questions, otherProject, diskSync } };
  const one = { label: "one budget", budgets: 1, measures: questions };
  const few = { label: `${FEW} budgets`, budgets: FEW, measures: { start, warmUp: manyAgents, ...pages } };
  const label = `${formatInteger(manyBudgets)} budgets`;
  const many = { label, budgets: manyBudgets, measures: { ...questions, otherProject, ...pages } };

  const compare = (what: string, measure: string, of: Scenario, against: Scenario): Comparison => ({
    what: `${what}, with ${of.label}`,
    of: [of, measure],
    against: [against, measure],
  });
  const asking = [
    ["the median question of 1 agent", "oneAgent"],
    [`the median question of ${MANY_AGENTS} agents`, "manyAgents"],
  ] as const;
  const sync: Series = [none, "diskSync"];

  return {
    scenarios: [none, one, few, many],
    comparisons: [
      ...asking.map(([what, measure]) => ({ ...compare(what, measure, one, none), most: 2, plus: sync })),
      ...asking.map(([what, measure]) => ({ ...compare(what, measure, many, one), most: 1.5 })),
      { ...compare("a start, until a first grant", "start", many, few), most: 2 },
      { ...compare(`\`/v1/budgets?limit=${FEW}\``, "shortPage", many, few), most: 2 },
      { ...compare("`/v1/budgets?limit=100`", "fullPage", many, few), most: 2 },
      { ...compare("another project's median question", "otherProject", many, none), most: 1.5 },
      { ...compare("another project's p99", "otherProject", many, none), share: 0.99 },
    ],
  };
}
