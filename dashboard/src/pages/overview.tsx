import type { ReactNode } from "react";
import { Link } from "react-router";
import { compareUsd } from "../../../schemas/money.ts";
import type { Summary, Totals } from "../../../schemas/summary.ts";
import { type Answer, useApi, useList } from "../api/queries.ts";
import { Attention } from "../cards/attention.tsx";
import { Welcome } from "../cards/welcome.tsx";
import { count, plural } from "../format/numbers.ts";
import { ViewControls } from "../parts/controls.tsx";
import { History } from "../parts/history.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { Loaded } from "../parts/states.tsx";
import { Table } from "../parts/table.tsx";
import { TotalsRow } from "../parts/totals.tsx";
import { EndpointLink, Meter, Usd } from "../parts/values.tsx";
import { LatestPayments } from "../payment/list.tsx";
import { RANGES, useView } from "../view.ts";

type Spent = Totals & { endpoint: string | null };

function TopSpend({ byEndpoint: { data, error } }: { byEndpoint: Answer<Summary> }): ReactNode {
  const { money, to } = useView();
  const top = data?.groups
    ?.map((group): Spent => ({ ...group[money], endpoint: group.key }))
    .filter(({ spendUsd }) => spendUsd !== "0")
    .sort((a, b) => compareUsd(b.spendUsd, a.spendUsd))
    .slice(0, 6);
  const all = Number(data?.[money].spendUsd);
  return (
    <Card title="Where the money went" action={<Link to={to("/endpoints")}>All endpoints</Link>}>
      <Table<Spent>
        rows={{ data: top, error }}
        keyOf={({ endpoint }) => endpoint ?? ""}
        empty="Nothing was spent in this range."
        columns={[
          { head: "Endpoint", kind: "name", cell: ({ endpoint }) => <EndpointLink endpoint={endpoint} /> },
          {
            head: "Share of spend",
            kind: "minor",
            cell: ({ spendUsd }) => <Meter share={Number(spendUsd) / all} tone="accent" />,
          },
          { head: "Delivered", kind: "minor number", cell: ({ outcomes }) => count(outcomes.delivered) },
          { head: "Wasted", kind: "number", cell: ({ wastedUsd }) => <Usd usd={wastedUsd} tone="bad" /> },
          { head: "Spend", kind: "number", cell: ({ spendUsd }) => <Usd usd={spendUsd} /> },
        ]}
      />
    </Card>
  );
}

function Books({ overTime }: { overTime: Summary }): ReactNode {
  const { from, money, groupBy } = useView();
  const byEndpoint = useApi<Summary>("v1/summary", { from, groupBy: "endpoint" });
  return (
    <>
      <TotalsRow totals={overTime[money]} />
      <div className="wide-narrow">
        <Card title={`Money by ${groupBy}`}>
          <History summary={overTime} show="money" />
        </Card>
        <Attention byEndpoint={byEndpoint} />
      </div>
      <TopSpend byEndpoint={byEndpoint} />
      <LatestPayments />
    </>
  );
}

/** An empty range is not yet an empty project. */
function BooksOrWelcome({ overTime }: { overTime: Summary }): ReactNode {
  const ever = useList("v1/payments", { limit: 1, from: "2000-01-01" });
  return <Loaded query={ever}>{(found) => (found.length === 0 ? <Welcome /> : <Books overTime={overTime} />)}</Loaded>;
}

export function OverviewPage(): ReactNode {
  const { from, groupBy, money, range } = useView();
  const overTime = useApi<Summary>("v1/summary", { from, groupBy });
  const payments = overTime.data?.[money].payments;
  const about =
    payments === undefined ? "…" : `${plural(payments, `${money} payment`)} in the last ${RANGES[range].label}`;
  return (
    <>
      <PageHead title="Overview" about={about}>
        <ViewControls />
      </PageHead>
      <Loaded query={overTime}>
        {(summary) =>
          summary.live.payments + summary.test.payments > 0 ? (
            <Books overTime={summary} />
          ) : (
            <BooksOrWelcome overTime={summary} />
          )
        }
      </Loaded>
    </>
  );
}
