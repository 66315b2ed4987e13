import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Facilitator } from "../../../schemas/payments/facilitator.ts";
import { useList } from "../api/queries.ts";
import { count, duration, percent } from "../format/numbers.ts";
import { shortEndpoint } from "../format/words.ts";
import { Card } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Quoted } from "../parts/value-displays.tsx";
import { useAddress, useView } from "../view.ts";

type Step = "verify" | "settle";

/** The calls that ended one way, as a link to exactly the payments that were counted. */
function Failures({
  row,
  step,
  result,
}: {
  row: Facilitator;
  step: Step;
  result: "refused" | "unanswered";
}): ReactNode {
  const { to } = useAddress();
  const calls = row[step][result];
  if (calls === 0) return null;
  const filter = { facilitator: row.facilitator ?? "none", [step]: result, trusted: true, voided: false };
  return (
    <div>
      <Link to={to("/payments", filter)}>
        {count(calls)} {result}
      </Link>
    </div>
  );
}

const columnsOf = (step: Step, name: string): Column<Facilitator>[] => [
  { head: `${name} calls`, kind: "minor number", cell: (row) => count(row[step].count) },
  {
    head: `${name} failures`,
    kind: "number",
    cell: (row) => (
      <div>
        {percent(row[step].failureRate)}
        <Failures row={row} step={step} result="refused" />
        <Failures row={row} step={step} result="unanswered" />
      </div>
    ),
  },
  {
    head: `${name} p50 / p95`,
    kind: "minor number",
    cell: ({ [step]: { latencyMs } }) => `${duration(latencyMs.p50)} / ${duration(latencyMs.p95)}`,
  },
];

const COLUMNS: Column<Facilitator>[] = [
  {
    head: "Facilitator",
    kind: "name",
    cell: ({ facilitator }) => <Quoted text={shortEndpoint(facilitator ?? "Not named")} />,
  },
  ...columnsOf("verify", "Verify"),
  ...columnsOf("settle", "Settle"),
];

export function Facilitators(): ReactNode {
  const { period, testnet } = useView();
  return (
    <Card
      title="Facilitators"
      about="A refusal may be the payer's fault. An unanswered call is the facilitator's, or the network's."
    >
      <Table
        columns={COLUMNS}
        rows={useList<Facilitator>("v1/facilitators", { ...period, testnet })}
        keyOf={({ facilitator }) => facilitator ?? ""}
        empty="None was seen in this range. Wrap the seller's facilitator client with traceFacilitator."
      />
    </Card>
  );
}
