// What needs attention: open alerts, and then the range's losses that no alert covers, each the largest sum first.

import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Alert } from "../../../schemas/advice/alert.ts";
import { compareUsd } from "../../../schemas/money/money.ts";
import type { Summary, Totals } from "../../../schemas/payments/summary.ts";
import { type Answer, useApi, useList } from "../api/queries.ts";
import { count, dollars, plural } from "../format/numbers.ts";
import { shortEndpoint } from "../format/words.ts";
import { PolicyButton } from "../parts/actions.tsx";
import { Card } from "../parts/layout.tsx";
import { Empty, Loaded } from "../parts/states.tsx";
import { useView } from "../view.ts";
import { AlertItem, AttentionItem, RefundsLink } from "./attention-item.tsx";

const MOST = 5;

function Loss({ endpoint, totals: { wastedUsd, outcomes } }: { endpoint: string; totals: Totals }): ReactNode {
  const { to, period, testnet } = useView();
  const filter = { endpoint, side: "buyer", outcome: "paid_not_delivered" };
  const reasons = useApi<Summary>("v1/summary", { ...filter, ...period, testnet, groupBy: "reason" }).data?.groups;
  const lost = outcomes.paid_not_delivered;
  return (
    <AttentionItem
      Icon={TriangleAlert}
      tone="warn"
      headline={`${dollars(wastedUsd)} wasted on ${count(lost)} of ${plural(lost + outcomes.delivered, "payment")}`}
      cause={`${shortEndpoint(endpoint)}${reasons?.[0]?.key ? `, mostly ${reasons[0].key}` : ""}`}
      to={to("/payments", filter)}
    >
      <PolicyButton kind="block" match={{ endpoint }} />
      <RefundsLink endpoint={endpoint} />
    </AttentionItem>
  );
}

/** `byEndpoint` holds purchases only. */
export function Attention({ byEndpoint }: { byEndpoint: Answer<Summary> }): ReactNode {
  const { money, testnet, to } = useView();
  const alerts = (useList<Alert>("v1/alerts", { status: "open", limit: 1000 }).data ?? [])
    .filter((alert) => alert.testnet === testnet && !alert.dismissed)
    .sort((a, b) => compareUsd(b.usd ?? "0", a.usd ?? "0"));

  function itemsOf({ groups = [] }: Summary): ReactNode[] {
    const losses = groups
      .flatMap(({ key, [money]: totals }) =>
        key === null || totals.wastedUsd === "0" ? [] : { endpoint: key, totals },
      )
      .sort((a, b) => compareUsd(b.totals.wastedUsd, a.totals.wastedUsd));
    // Only an alert that is shown stands in for a loss, and alerts leave room for the largest one.
    const shown = alerts.slice(0, losses.length === 0 ? MOST : MOST - 1);
    const uncovered = losses.filter(
      (loss) => !shown.some(({ type, endpoint }) => type === "endpoint_down" && endpoint === loss.endpoint),
    );
    return [
      ...(uncovered.length === 0 ? alerts : shown).map((alert) => <AlertItem key={alert.id} alert={alert} />),
      ...uncovered.map((loss) => <Loss key={loss.endpoint} {...loss} />),
    ];
  }

  return (
    <Card title="Needs attention" action={<Link to={to("/alerts")}>All alerts</Link>}>
      <Loaded query={byEndpoint}>
        {(summary) => {
          const items = itemsOf(summary).slice(0, MOST);
          return items.length === 0 ? (
            <Empty>No alert is open, and nothing was wasted in this range.</Empty>
          ) : (
            <ul className="matters">{items}</ul>
          );
        }}
      </Loaded>
    </Card>
  );
}
