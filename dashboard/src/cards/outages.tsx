import type { ReactNode } from "react";
import type { ListedOutage } from "../../../schemas/endpoints/outage.ts";
import { useList } from "../api/queries.ts";
import { count, duration } from "../format/numbers.ts";
import { moment } from "../format/time.ts";
import { whyUnreachable } from "../format/words.ts";
import { Card } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Badge, Quoted, When } from "../parts/value-displays.tsx";
import { useView } from "../view.ts";

export const UnreachableNotice = ({ since }: { since: string }): ReactNode => (
  <section className="card verdict bad" aria-label="Unreachable">
    <h2>Unreachable since {moment(Date.parse(since))}</h2>
    <p>
      Every request reported since then got a server error or no answer. Choices and alternatives put this endpoint last
      until it names a price again. Its sums and its reliability do not change.
    </p>
  </section>
);

const COLUMNS: Column<ListedOutage>[] = [
  { head: "Last failure", kind: "name", cell: (outage) => <Quoted text={whyUnreachable(outage)} /> },
  { head: "Began", cell: ({ startedAt }) => <When time={startedAt} /> },
  {
    head: "Seen back after",
    cell: ({ startedAt, endedAt }) =>
      endedAt === null ? <Badge tone="bad">Not yet</Badge> : duration(Date.parse(endedAt) - Date.parse(startedAt)),
  },
  { head: "Last tried", kind: "minor", cell: ({ lastReportedAt }) => <When time={lastReportedAt} /> },
  { head: "Failed requests", kind: "minor number", cell: ({ reports }) => count(reports) },
];

export function OutagesCard({ endpoint }: { endpoint: string }): ReactNode {
  const { period } = useView();
  return (
    <Card title="Outages" about="Requests that got a server error or no answer before any price. They cost nothing.">
      <Table
        columns={COLUMNS}
        rows={useList<ListedOutage>("v1/outages", { endpoint, ...period, limit: 10 })}
        keyOf={({ startedAt }) => startedAt}
        empty="No outage was reported in this range."
      />
    </Card>
  );
}
