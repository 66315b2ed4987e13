import type { ReactNode } from "react";
import { Link } from "react-router";
import { compareUsd } from "../../../schemas/money/money.ts";
import type { Summary, Totals } from "../../../schemas/payments/summary.ts";
import { useApi, useList } from "../api/queries.ts";
import { Attention } from "../cards/attention.tsx";
import { RepeatsCard } from "../cards/repeats.tsx";
import { SavingsCard } from "../cards/savings.tsx";
import { Welcome } from "../cards/welcome.tsx";
import { count, plural } from "../format/numbers.ts";
import { Segments, ViewControls } from "../parts/controls.tsx";
import { History } from "../parts/history.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { Loaded } from "../parts/states.tsx";
import { Table } from "../parts/table.tsx";
import { TotalsRow } from "../parts/totals.tsx";
import { EndpointLink, Meter, Quoted, Usd } from "../parts/value-displays.tsx";
import { LatestPayments } from "../payment/list.tsx";
import { ALL_TIME, useView } from "../view.ts";

type Spent = Totals & { key: string | null };

function TopSpend(): ReactNode {
  const { money, period, get, to } = useView();
  const by = get("by") === "host" ? "host" : "endpoint";
  const { data, error } = useApi<Summary>("v1/summary", { ...period, side: "buyer", groupBy: by });
  const top = data?.groups
    ?.map((group): Spent => ({ ...group[money], key: group.key }))
    .filter(({ spendUsd }) => spendUsd !== "0")
    .sort((a, b) => compareUsd(b.spendUsd, a.spendUsd))
    .slice(0, 8);
  const all = Number(data?.[money].spendUsd);
  const nameOf = ({ key }: Spent): ReactNode =>
    by === "host" && key !== null ? (
      <Link to={to("/payments", { host: key, side: "buyer" })}>
        <Quoted text={key} />
      </Link>
    ) : (
      <EndpointLink endpoint={key} />
    );
  return (
    <Card
      title="Where the money went"
      action={<Segments label="By" name="by" value={by} options={{ endpoint: "Endpoint", host: "Host" }} />}
    >
      <Table<Spent>
        rows={{ data: top, error }}
        keyOf={({ key }) => key ?? ""}
        empty="Nothing was spent in this range."
        columns={[
          { head: by === "host" ? "Host" : "Endpoint", kind: "name", cell: nameOf },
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
  const { period, money, groupBy } = useView();
  const byEndpoint = useApi<Summary>("v1/summary", { ...period, side: "buyer", groupBy: "endpoint" });
  return (
    <>
      <TotalsRow totals={overTime[money]} />
      <Attention byEndpoint={byEndpoint} />
      <RepeatsCard totals={overTime[money]} />
      <Card title={`Money by ${groupBy}`}>
        <History summary={overTime} show="money" />
      </Card>
      <SavingsCard />
      <TopSpend />
      <LatestPayments />
    </>
  );
}

/** An empty range is not yet an empty project. */
function BooksOrWelcome({ overTime }: { overTime: Summary }): ReactNode {
  const ever = useList("v1/payments", { limit: 1, ...ALL_TIME });
  return <Loaded query={ever}>{(found) => (found.length === 0 ? <Welcome /> : <Books overTime={overTime} />)}</Loaded>;
}

export function OverviewPage(): ReactNode {
  const { period, groupBy, money, rangeLabel } = useView();
  const overTime = useApi<Summary>("v1/summary", { ...period, groupBy });
  const payments = overTime.data?.[money].payments;
  const about = payments === undefined ? "…" : `${plural(payments, `${money} payment`)} ${rangeLabel}`;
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
