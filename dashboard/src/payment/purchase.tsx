import type { ReactNode } from "react";
import { Link } from "react-router";
import { DAY } from "../../../schemas/basics/time-units.ts";
import type { Payment } from "../../../schemas/payments/payment.ts";
import type { Attempt } from "../../../schemas/payments/purchase.ts";
import { useList } from "../api/queries.ts";
import { duration } from "../format/numbers.ts";
import { shortEndpoint, whyUnreachable } from "../format/words.ts";
import { Card } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Badge, EndpointLink, Quoted, Unknown, Usd } from "../parts/value-displays.tsx";
import { useAddress } from "../view.ts";
import { Standing } from "./standing.tsx";

const iso = (time: number): string => new Date(Math.max(time, 0)).toISOString();

/** Every seller that was tried for the same answer as this payment. */
export function PurchaseCard({ shown }: { shown: Payment }): ReactNode {
  const { to } = useAddress();
  const { purchaseId, trusted } = shown;
  const startedAt = Date.parse(shown.startedAt);
  const around = { from: iso(startedAt - DAY), to: iso(startedAt + DAY) };
  const attempts = useList<Attempt>("v1/attempts", { purchaseId, trusted, ...around });
  const firstAt = Date.parse(attempts.data?.[0]?.startedAt ?? shown.startedAt);

  function sellerOf({ id, endpoint, payment }: Attempt): ReactNode {
    if (!payment) return <EndpointLink endpoint={endpoint} testnet={shown.testnet} />;
    const name = <Quoted text={endpoint ?? id} shown={shortEndpoint(endpoint ?? id)} />;
    if (id !== shown.id) return <Link to={to("/payment", { id })}>{name}</Link>;
    return (
      <span className="beside">
        {name}
        <Badge tone="faint">This payment</Badge>
      </span>
    );
  }
  const columns: Column<Attempt>[] = [
    { head: "Seller", kind: "name", cell: sellerOf },
    {
      head: "Outcome",
      cell: ({ payment }) => (payment ? <Standing payment={payment} /> : <Badge tone="bad">Unreachable</Badge>),
    },
    {
      head: "Reason",
      kind: "minor",
      cell: (attempt) => <Quoted text={attempt.payment ? attempt.reason : whyUnreachable(attempt)} />,
    },
    {
      head: "Amount",
      kind: "number",
      cell: ({ payment }) =>
        payment ? (
          <Usd usd={payment.usd} tone={payment.charged === "no" || payment.voided ? "faint" : undefined} />
        ) : (
          <Unknown />
        ),
    },
    { head: "After", kind: "minor number", cell: (attempt) => duration(Date.parse(attempt.startedAt) - firstAt) },
  ];
  return (
    <Card title="Attempts of this purchase" about="The sellers that were tried for one answer, in order.">
      <Table columns={columns} rows={attempts} keyOf={({ id }) => id} empty="They are not in the books yet." />
    </Card>
  );
}
