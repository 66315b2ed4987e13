import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Payment } from "../../../schemas/payments/payment.ts";
import type { Parameters } from "../api/client.ts";
import { type List, useList } from "../api/queries.ts";
import { duration } from "../format/numbers.ts";
import { shortEndpoint, shortId } from "../format/words.ts";
import { Card } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Badge, Quoted, Usd, When } from "../parts/value-displays.tsx";
import { useAddress, useView } from "../view.ts";
import { Standing } from "./standing.tsx";

function Side({ payment: { sides } }: { payment: Payment }): ReactNode {
  if (!sides.includes("seller")) return <span className="muted">Bought</span>;
  return <span className="ink good">{sides.includes("buyer") ? "Both" : "Sold"}</span>;
}

export function PaymentTable({ rows, empty }: { rows: List<Payment>; empty: string }): ReactNode {
  const { to } = useAddress();
  const linkOf = ({ id }: Payment): string => to("/payment", { id });
  const columns: Column<Payment>[] = [
    {
      head: "Endpoint",
      kind: "name",
      cell: (payment) => (
        <Link to={linkOf(payment)}>
          <Quoted text={payment.endpoint ?? payment.id} shown={shortEndpoint(payment.endpoint ?? payment.id)} />
        </Link>
      ),
    },
    {
      head: "Outcome",
      cell: (payment) => (
        <>
          <Standing payment={payment} /> {!payment.trusted && <Badge tone="faint">Untrusted</Badge>}
        </>
      ),
    },
    { head: "Side", kind: "minor", cell: (payment) => <Side payment={payment} /> },
    { head: "Reason", kind: "minor", cell: ({ reason }) => <Quoted text={reason} /> },
    {
      head: "Paid by",
      kind: "minor",
      cell: ({ agentId, payer }) => <Quoted text={agentId ?? payer} shown={agentId ?? shortId(payer ?? "")} />,
    },
    {
      head: "Amount",
      kind: "number",
      cell: ({ usd, charged, voided }) => <Usd usd={usd} tone={charged === "no" || voided ? "faint" : undefined} />,
    },
    { head: "Took", kind: "minor number", cell: ({ durationMs }) => duration(durationMs) },
    { head: "When", kind: "minor number", cell: ({ startedAt }) => <When time={startedAt} /> },
  ];
  return <Table columns={columns} rows={rows} keyOf={({ id }) => id} linkOf={linkOf} empty={empty} />;
}

export function LatestPayments({ filter }: { filter?: Parameters }): ReactNode {
  const { to, period, testnet } = useView();
  const { data, error } = useList<Payment>("v1/payments", { ...filter, ...period, testnet, limit: 8 });
  return (
    <Card title="Latest payments" action={<Link to={to("/payments", filter)}>See all</Link>}>
      <PaymentTable rows={{ data, error }} empty="No payments in this range." />
    </Card>
  );
}
