import type { ReactNode } from "react";
import type { Alert } from "../../../schemas/advice/alert.ts";
import type { Insight } from "../../../schemas/api/api-types.ts";
import type { Summary } from "../../../schemas/payments/summary.ts";
import { useApi, useList } from "../api/queries.ts";
import { AdviceCard } from "../cards/advice.tsx";
import { AlertItem } from "../cards/attention-item.tsx";
import { OutagesCard, UnreachableNotice } from "../cards/outages.tsx";
import { PriceHistoryCard } from "../cards/price-history.tsx";
import { count, dollars, duration, percent, plural } from "../format/numbers.ts";
import { FAULT_WORDS, shortEndpoint } from "../format/words.ts";
import { PolicyButton } from "../parts/actions.tsx";
import { Segments, ViewControls } from "../parts/controls.tsx";
import { History } from "../parts/history.tsx";
import { Card, PageHead, Stat } from "../parts/layout.tsx";
import { Loaded, Trouble } from "../parts/states.tsx";
import { Table } from "../parts/table.tsx";
import { TotalsRow } from "../parts/totals.tsx";
import { Meter, Quoted, toneOfScore, Unknown, Usd } from "../parts/value-displays.tsx";
import { LatestPayments } from "../payment/list.tsx";
import { useView } from "../view.ts";

const BASES = {
  endpoint: "Between",
  none: "Between",
  host: "By its host, between",
  recipient: "By its recipient, between",
  shared: "By imported history, between",
};

function Figures({ insight }: { insight: Insight }): ReactNode {
  const { reliability, cost, latencyMs, successRate, listedUsd } = insight;
  const { score, low, high, basis } = reliability;
  const known = basis !== "none";
  const interval = `${BASES[basis]} ${percent(low)} and ${percent(high)}`;
  return (
    <div className="stats">
      <Stat
        label="Reliability now"
        tone={known ? toneOfScore(score) : "faint"}
        note={known ? interval : "Nothing is known"}
      >
        {known ? percent(score) : <Unknown />}
      </Stat>
      <Stat
        label="Latest price"
        note={
          cost.lastUsd
            ? `Median ${dollars(cost.medianUsd)}, highest ${dollars(cost.maxUsd)}`
            : "No charge of known value"
        }
      >
        <Usd usd={cost.lastUsd ?? listedUsd} />
      </Stat>
      <Stat label="Cost per delivery" note={`${percent(successRate)} were delivered`}>
        <Usd usd={cost.perDeliveredUsd} />
      </Stat>
      <Stat label="Median latency" note={`p95 ${duration(latencyMs.p95)}, p99 ${duration(latencyMs.p99)}`}>
        {duration(latencyMs.p50)}
      </Stat>
    </div>
  );
}

function Failures({ insight: { failures, interactionCount } }: { insight: Insight }): ReactNode {
  return (
    <Card title="Failures" about="By reason and fault, over the last 30 days.">
      <Table
        rows={{ data: failures, error: null }}
        keyOf={({ fault, reason }) => fault + reason}
        empty="None."
        columns={[
          { head: "Reason", kind: "name", cell: ({ reason }) => <Quoted text={reason} /> },
          { head: "Fault", cell: ({ fault }) => FAULT_WORDS[fault] },
          {
            head: "Share of payments",
            kind: "minor",
            cell: (failure) => <Meter share={failure.count / interactionCount} tone="bad" />,
          },
          { head: "Count", kind: "number", cell: (failure) => count(failure.count) },
        ]}
      />
    </Card>
  );
}

export function EndpointPage(): ReactNode {
  const { get, to, period, groupBy, money } = useView();
  const endpoint = get("url");
  const show = get("show") === "money" ? "money" : "outcomes";
  const known = useApi<Insight>("v1/insights", { endpoint });
  const history = useApi<Summary>("v1/summary", { endpoint, ...period, groupBy });
  const allAlerts = useList<Alert>("v1/alerts", { status: "open", limit: 1000 });
  // The address may spell the endpoint in another way than the books do.
  const alerts = allAlerts.data?.filter((alert) => alert.endpoint === known.data?.endpoint);
  const { interactionCount = 0, testnet } = known.data ?? {};
  const basis = `What advice goes by: ${plural(interactionCount, testnet ? "test payment" : "live payment")} in the last 30 days, whatever is chosen above.`;
  return (
    <>
      <PageHead title={shortEndpoint(endpoint)} back={{ to: to("/endpoints"), label: "Endpoints" }}>
        <PolicyButton kind="block" match={{ endpoint }} />
        <PolicyButton kind="allow" match={{ endpoint }} />
        <ViewControls />
      </PageHead>
      <Loaded query={known}>
        {(insight) => (
          <>
            {insight.unreachableSince && <UnreachableNotice since={insight.unreachableSince} />}
            {allAlerts.error && <Trouble>Its alerts could not be read: {allAlerts.error.message}</Trouble>}
            {alerts && alerts.length > 0 && (
              <Card title="Open alerts">
                <ul className="matters">
                  {alerts.map((alert) => (
                    <AlertItem key={alert.id} alert={alert} />
                  ))}
                </ul>
              </Card>
            )}
            {history.data && <TotalsRow totals={history.data[money]} filter={{ endpoint }} />}
            <div className="wide-narrow">
              <Card
                title="History"
                action={
                  <Segments label="Show" name="show" value={show} options={{ outcomes: "Outcomes", money: "Money" }} />
                }
              >
                <Loaded query={history}>
                  {(summary) => <History summary={summary} show={show} filter={{ endpoint }} />}
                </Loaded>
              </Card>
              <AdviceCard endpoint={endpoint} testnet={insight.testnet} openAlerts={alerts?.length} />
            </div>
            <PriceHistoryCard endpoint={endpoint} />
            <OutagesCard endpoint={endpoint} />
            <p className="muted">{basis}</p>
            <Figures insight={insight} />
            <Failures insight={insight} />
            <LatestPayments filter={{ endpoint }} />
          </>
        )}
      </Loaded>
    </>
  );
}
