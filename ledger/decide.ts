// Weighs a request against the budgets that apply, in a transaction if it takes or changes a hold.
import {
  type Balances,
  budgetWithSums,
  changesTagsOfHold,
  type HoldChange,
  judgeSpending,
  limitedPeriodsOf,
  type SpendRequest,
  type Verdict,
} from "../rules/index.ts";
import { InvalidRequestError } from "../schemas/basics/errors.ts";
import { type BudgetDenial, type Scope, scopeOf } from "../schemas/budgets/budget.ts";
import { newApprovalId } from "./approvals.ts";
import type { Budgets } from "./budgets.ts";
import { totalSinceOf } from "./load.ts";
import type { Replica } from "./replica.ts";
import type { Transact } from "./transactions.ts";

interface DecideDependencies {
  budgets: Budgets;
  open(project: string): { replica: Replica; transact: Transact };
  noteDenial(project: string, denial: BudgetDenial): void;
}

export type Decide = (project: string, request: SpendRequest) => Promise<Verdict>;

/** A step shares its transaction with other questions, so it cannot throw or wait. */
type Weighing =
  { verdict: Verdict; stops: BudgetDenial[] } | { lacking: Scope[] } | { needsTransaction: true } | { refusal: string };

const OTHER_TAGS = "holdId: this hold was taken with other tags; use a new id";

export function createDecide({ budgets, open, noteDenial }: DecideDependencies): Decide {
  return async (project, request) => {
    const { agentId, holdId, tags } = request;
    await budgets.current(project);
    const applying = budgets.applyingTo(project, agentId, tags);
    const mayHaveTaggedHold = holdId !== undefined && budgets.tagKeys(project).length > 0;
    if (applying.length === 0 && !mayHaveTaggedHold) return request.judge();

    function weigh(balances: Balances, record?: (change: HoldChange) => void): Weighing {
      // A budget may have changed while the request waited, and the balances follow the budgets as they are now.
      const current = budgets.applyingTo(project, agentId, tags);
      const lacking = current.map(scopeOf).filter((scope) => !balances.counts(scope));
      if (lacking.length > 0) return { lacking };
      // A hold must fall within a total that another collector, with a clock ahead of this one, has just begun.
      const now = Math.max(Date.now(), ...current.map((limits) => totalSinceOf(limits) ?? 0));
      if (changesTagsOfHold(balances, request, now)) return { refusal: OTHER_TAGS };
      const { verdict, records, stops } = judgeSpending(balances, current, request, { now, newId: newApprovalId });
      if (records.length > 0 && !record) return { needsTransaction: true };
      for (const change of records) record?.(change);
      return { verdict: { ...verdict, budget: current[0] && budgetWithSums(balances, current[0], now) }, stops };
    }

    const { replica, transact } = open(project);
    let mayHold = holdId !== undefined && applying.some((limits) => limitedPeriodsOf(limits).length > 0);
    if (!mayHold) await replica.catchUp();
    for (;;) {
      const weighing = mayHold ? await transact(weigh) : weigh((await replica.ready()).balances);
      if ("refusal" in weighing) throw new InvalidRequestError(weighing.refusal);
      if ("verdict" in weighing) {
        for (const stop of weighing.stops) noteDenial(project, stop);
        return weighing.verdict;
      }
      if ("lacking" in weighing) await replica.counting(weighing.lacking);
      else mayHold = true;
    }
  };
}
