import type { ReactNode } from "react";
import type { Facilitator } from "../../../schemas/facilitator.ts";
import { useList } from "../api/queries.ts";
import { count, duration, percent } from "../format/numbers.ts";
import { shortEndpoint } from "../format/words.ts";
import { Card } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Quoted } from "../parts/values.tsx";
import { useView } from "../view.ts";

const columnsOf = (step: "verify" | "settle", name: string): Column<Facilitator>[] => [
  { head: `${name} calls`, kind: "minor number", cell: (row) => count(row[step].count) },
  {
    head: `${name} failures`,
    kind: "number",
    cell: ({ [step]: { failureRate, refused, unanswered } }) => (
      <span title={`${count(refused)} refused, ${count(unanswered)} unanswered`}>{percent(failureRate)}</span>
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
    <Card title="Facilitators" about="A failure is a refusal, which may be the payer's fault, or no answer.">
      <Table
        columns={COLUMNS}
        rows={useList<Facilitator>("v1/facilitators", { ...period, testnet })}
        keyOf={({ facilitator }) => facilitator ?? ""}
        empty="None was seen in this range. Wrap the seller's facilitator client with traceFacilitator."
      />
    </Card>
  );
}
