// What needs attention: open alerts, and then the range's losses that no alert covers, each the largest sum first.

import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Alert } from "../../../schemas/alert.ts";
import { compareUsd } from "../../../schemas/money.ts";
import type { Summary, Totals } from "../../../schemas/summary.ts";
import { type Answer, useApi, useList } from "../api/queries.ts";
import { count, dollars, plural } from "../format/numbers.ts";
import { shortEndpoint } from "../format/words.ts";
import { PolicyButton } from "../parts/actions.tsx";
import { Card } from "../parts/layout.tsx";
import { Empty, Loaded } from "../parts/states.tsx";
import { useView } from "../view.ts";
import { AlertMatter, Matter, RefundsLink } from "./matter.tsx";

const MOST = 5;

function Loss({ endpoint, totals: { wastedUsd, outcomes } }: { endpoint: string; totals: Totals }): ReactNode {
  const { to, period, testnet } = useView();
  const filter = { endpoint, side: "buyer", outcome: "paid_not_delivered" };
  const reasons = useApi<Summary>("v1/summary", { ...filter, ...period, testnet, groupBy: "reason" }).data?.groups;
  const lost = outcomes.paid_not_delivered;
  return (
    <Matter
      Icon={TriangleAlert}
      tone="warn"
      headline={`${dollars(wastedUsd)} wasted on ${count(lost)} of ${plural(lost + outcomes.delivered, "payment")}`}
      cause={`${shortEndpoint(endpoint)}${reasons?.[0]?.key ? `, mostly ${reasons[0].key}` : ""}`}
      to={to("/payments", filter)}
    >
      <PolicyButton kind="block" match={{ endpoint }} />
      <RefundsLink endpoint={endpoint} />
    </Matter>
  );
}

/** `byEndpoint` holds purchases only. */
export function Attention({ byEndpoint }: { byEndpoint: Answer<Summary> }): ReactNode {
  const { money, testnet, to } = useView();
  const open = (useList<Alert>("v1/alerts", { status: "open", limit: 1000 }).data ?? []).filter(
    (alert) => alert.testnet === testnet,
  );

  function mattersOf({ groups = [] }: Summary): ReactNode[] {
    const alerts = open
      .filter(({ dismissed }) => !dismissed)
      .map((alert) => ({ usd: alert.usd ?? "0", rank: 1, node: <AlertMatter key={alert.id} alert={alert} /> }));
    const losses = groups.flatMap(({ key, [money]: totals }) => {
      const isCovered = open.some(({ type, endpoint }) => type === "endpoint_down" && endpoint === key);
      return key === null || isCovered || totals.wastedUsd === "0"
        ? []
        : { usd: totals.wastedUsd, rank: 0, node: <Loss key={key} endpoint={key} totals={totals} /> };
    });
    return [...alerts, ...losses].sort((a, b) => b.rank - a.rank || compareUsd(b.usd, a.usd)).map(({ node }) => node);
  }

  return (
    <Card title="Needs attention" action={<Link to={to("/alerts")}>All alerts</Link>}>
      <Loaded query={byEndpoint}>
        {(summary) => {
          const matters = mattersOf(summary).slice(0, MOST);
          return matters.length === 0 ? (
            <Empty>No alert is open, and nothing was wasted in this range.</Empty>
          ) : (
            <ul className="matters">{matters}</ul>
          );
        }}
      </Loaded>
    </Card>
  );
}
