// What the owner's policies and budgets, together, say about a question.
import type { BudgetCheck } from "../ledger/judge.ts";
import type { Question } from "./decide-advice.ts";
import { NOT_ALLOWED, type PolicyCheck } from "./policies.ts";

export function limitsOn(
  { blocks, allows }: PolicyCheck,
  budgets: BudgetCheck | undefined,
): Pick<Question, "limits" | "isAllowed" | "budgeted"> {
  return {
    isAllowed: allows,
    budgeted: budgets?.limitsMoney,
    limits(offer) {
      const isOutsideList = budgets?.onlyAllowed && offer?.usd !== "0" && !allows(offer);
      return [...blocks(offer), ...(isOutsideList ? [NOT_ALLOWED] : []), ...(budgets?.reasonsAgainst(offer) ?? [])];
    },
  };
}
