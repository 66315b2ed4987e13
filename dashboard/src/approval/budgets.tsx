// What is left of each budget that an approval's payment would count in.
import type { ReactNode } from "react";
import type { Page } from "../../../schemas/api/api-common.ts";
import type { Budget } from "../../../schemas/api/api-types.ts";
import type { Approval } from "../../../schemas/budgets/approval.ts";
import { PERIODS } from "../../../schemas/budgets/budget.ts";
import { compareUsd } from "../../../schemas/money/money.ts";
import { useApi } from "../api/queries.ts";
import { targetOf } from "../cards/budget-editor.tsx";
import { dollars, exactDollars } from "../format/numbers.ts";
import { Card } from "../parts/layout.tsx";
import { Empty, Loaded } from "../parts/states.tsx";

function Limits({ budget, approval: { usd, testnet, status } }: { budget: Budget; approval: Approval }): ReactNode {
  const sums = testnet ? budget.test : budget;
  const isAhead = status === "pending" || status === "approved";
  const limits = Object.values(PERIODS).flatMap(({ current: words, limit, remaining }) => {
    const [limitUsd, leftUsd] = [budget[limit], sums[remaining]];
    return limitUsd === null || leftUsd === null ? [] : { words, limitUsd, leftUsd };
  });
  return (
    <>
      {limits.length === 0 && <p>No limit over time</p>}
      {limits.map(({ words, limitUsd, leftUsd }) => (
        <p key={words}>
          <b>{dollars(leftUsd)}</b> of {exactDollars(limitUsd)} left {words}
          {isAhead && compareUsd(usd, leftUsd) > 0 && (
            <span className="ink bad">. That is too little, and an approval lifts no limit</span>
          )}
        </p>
      ))}
      {budget.approveAboveUsd !== null && (
        <p className="muted">Needs approval above {exactDollars(budget.approveAboveUsd)}</p>
      )}
    </>
  );
}

export function BudgetsCard({ approval }: { approval: Approval }): ReactNode {
  return (
    <Card title="Budgets" about={`What is left now, in ${approval.testnet ? "test" : "live"} money.`}>
      <Loaded query={useApi<Page<Budget>>(`v1/approvals/${approval.id}/budgets`)}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty>No budget that this key may see covers the payment.</Empty>
          ) : (
            items.map((budget) => (
              <div key={targetOf(budget).path} className="budget-left">
                <h3>
                  Of <bdi>{targetOf(budget).name}</bdi>
                </h3>
                <Limits budget={budget} approval={approval} />
              </div>
            ))
          )
        }
      </Loaded>
    </Card>
  );
}
