import type { ReactNode } from "react";
import { Navigate } from "react-router";
import type { Tag } from "../../../schemas/api/api-types.ts";
import type { Summary } from "../../../schemas/payments/summary.ts";
import { tagName } from "../../../schemas/payments/tags.ts";
import { TAG_PREFIX } from "../api/client.ts";
import { useApi } from "../api/queries.ts";
import { BudgetCard } from "../cards/budget.tsx";
import { budgetOfTag } from "../cards/budget-editor.tsx";
import { plural } from "../format/numbers.ts";
import { ViewControls } from "../parts/controls.tsx";
import { FittedView } from "../parts/fitted-view.tsx";
import { History } from "../parts/history.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { Loaded } from "../parts/states.tsx";
import { TotalsRow } from "../parts/totals.tsx";
import { LatestPayments } from "../payment/list.tsx";
import { tagFilter, useAddress, useView } from "../view.ts";

function TagRecord({ tag }: { tag: Tag }): ReactNode {
  const { to, period, groupBy, money, rangeLabel } = useView();
  const filter = tagFilter(tag);
  const history = useApi<Summary>("v1/summary", { ...filter, ...period, groupBy });
  return (
    <>
      <PageHead
        title={tagName(tag)}
        about={history.data ? `${plural(history.data[money].payments, "payment")} ${rangeLabel}.` : "…"}
        back={{ to: to("/tags", { key: tag.key }), label: "Tags" }}
      >
        <ViewControls />
      </PageHead>
      <Loaded query={history}>
        {(summary) => (
          <>
            <TotalsRow totals={summary[money]} filter={filter} />
            <div className="wide-narrow">
              <Card title={`Money by ${groupBy}`}>
                <History summary={summary} show="money" filter={filter} />
              </Card>
              <BudgetCard target={budgetOfTag(tag)} title="Budget" />
            </div>
            <LatestPayments filter={filter} />
          </>
        )}
      </Loaded>
    </>
  );
}

export function TagPage(): ReactNode {
  const { get, to } = useAddress();
  const tag = { key: get("key"), value: get("value") };
  if (!tag.key || !tag.value) return <Navigate replace to={to("/tags", { key: tag.key })} />;
  return (
    <FittedView name="value" filters={[TAG_PREFIX + tag.key]}>
      <TagRecord key={tagName(tag)} tag={tag} />
    </FittedView>
  );
}
