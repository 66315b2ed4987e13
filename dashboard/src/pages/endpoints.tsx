import type { ReactNode } from "react";
import type { EndpointItem } from "../../../schemas/endpoints/endpoint-list.ts";
import { useList } from "../api/queries.ts";
import { count, duration } from "../format/numbers.ts";
import { Choice, SearchBox } from "../parts/controls.tsx";
import { PageHead } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Badge, EndpointLink, Interval, Usd } from "../parts/value-displays.tsx";
import { useAddress } from "../view.ts";

const SORTS = { spend: "Most spent", waste: "Most wasted", reliability: "Most reliable", value: "Best value" };

const isUnpriced = ({ cost, outcomes }: EndpointItem): boolean =>
  cost.lastUsd === null && outcomes.delivered + outcomes.paid_not_delivered > 0;

const COLUMNS: Column<EndpointItem>[] = [
  {
    head: "Endpoint",
    kind: "name",
    cell: ({ endpoint, testnet, unreachableSince }) => (
      <span className="beside">
        <EndpointLink endpoint={endpoint} testnet={testnet} />
        {testnet && <Badge tone="faint">Test</Badge>}
        {unreachableSince && <Badge tone="bad">Unreachable</Badge>}
      </span>
    ),
  },
  {
    head: "Reliability",
    cell: ({ reliability, interactionCount }) =>
      interactionCount === 0 ? <Badge tone="faint">Untried</Badge> : <Interval {...reliability} />,
  },
  { head: "Payments", kind: "minor number", cell: ({ interactionCount }) => count(interactionCount) },
  { head: "Price", kind: "minor number", cell: ({ cost, listedUsd }) => <Usd usd={cost.lastUsd ?? listedUsd} /> },
  { head: "Per delivery", kind: "minor number", cell: ({ cost }) => <Usd usd={cost.perDeliveredUsd} /> },
  { head: "Latency", kind: "minor number", cell: ({ latencyMs }) => duration(latencyMs.p50) },
  { head: "Wasted", kind: "minor number", cell: ({ wastedUsd }) => <Usd usd={wastedUsd} tone="bad" /> },
  { head: "Spend", kind: "number", cell: (item) => <Usd usd={isUnpriced(item) ? null : item.spendUsd} /> },
];

export function EndpointsPage(): ReactNode {
  const { get, toEndpoint } = useAddress();
  const [q, sort] = [get("q"), get("sort") || "spend"];
  return (
    <>
      <PageHead
        title="Endpoints"
        about="The last 30 days. Reliability is the chance that the next payment is delivered, with its 90% interval."
      >
        <SearchBox label="Search endpoints" />
        <Choice label="Order" name="sort" value={sort} options={SORTS} />
      </PageHead>
      <div className="card">
        <Table
          columns={COLUMNS}
          rows={useList<EndpointItem>("v1/endpoints", { q, sort })}
          keyOf={({ endpoint }) => endpoint}
          linkOf={({ endpoint, testnet }) => toEndpoint(endpoint, testnet)}
          empty={q ? "No endpoint matches." : "No endpoint was paid in the last 30 days."}
        />
      </div>
    </>
  );
}
