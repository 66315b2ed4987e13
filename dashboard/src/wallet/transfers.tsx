// A wallet's transfers, and what can be done about each.
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Payment } from "../../../schemas/payments/payment.ts";
import type { Transfer, Wallet } from "../../../schemas/wallets/wallet.ts";
import { useApi, useList } from "../api/queries.ts";
import { exactDollars } from "../format/numbers.ts";
import { moment } from "../format/time.ts";
import { shortEndpoint, shortId } from "../format/words.ts";
import { ActionButton } from "../parts/actions.tsx";
import { ConfirmButton } from "../parts/confirm-dialog.tsx";
import { Loaded } from "../parts/states.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Badge, Quoted, TransactionLink, Usd, When } from "../parts/value-displays.tsx";
import { useAddress } from "../view.ts";

function RefundedPayment({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={useApi<Payment>(`v1/payments/${encodeURIComponent(id)}`)}>
      {({ usd, endpoint, startedAt }) => (
        <p>
          That payment {usd !== null && `of ${exactDollars(usd)} `}went to{" "}
          <bdi>{shortEndpoint(endpoint ?? "an unknown endpoint")}</bdi> on {moment(Date.parse(startedAt))}, and bought
          nothing.
        </p>
      )}
    </Loaded>
  );
}

function Remedy({
  transfer: { id, state, refundFor, usd, transaction, paymentId },
}: {
  transfer: Transfer;
}): ReactNode {
  const { to } = useAddress();
  if (paymentId) return <Link to={to("/payment", { id: paymentId })}>Payment</Link>;
  if (refundFor && usd !== null) {
    const path = `v1/payments/${encodeURIComponent(refundFor)}/corrections`;
    return (
      <ConfirmButton
        label="Book as a refund"
        title="Book this transfer as a refund?"
        confirm="Book the refund"
        action={{ method: "POST", path, body: { type: "refund", usd, transaction } }}
      >
        <p>
          {exactDollars(usd)} will be booked as a refund of{" "}
          <Link to={to("/payment", { id: refundFor })}>
            payment <bdi>{shortId(refundFor)}</bdi>
          </Link>
          . Spend and waste go down by that much. It cannot be undone.
        </p>
        <RefundedPayment id={refundFor} />
      </ConfirmButton>
    );
  }
  const path = `v1/transfers/${encodeURIComponent(id)}/dismissal`;
  if (state === "untraced") return <ActionButton action={{ method: "PUT", path }}>Dismiss</ActionButton>;
  return state === "dismissed" && <ActionButton action={{ method: "DELETE", path }}>Undo dismissal</ActionButton>;
}

const STATE_TONES = { matched: "good", untraced: "bad", incoming: "info", dismissed: "faint" } as const;

const COLUMNS: Column<Transfer>[] = [
  {
    head: "Transaction",
    kind: "name",
    cell: (transfer) => (
      <>
        <TransactionLink {...transfer} />
        {transfer.note && (
          <p className="note">
            <bdi>{transfer.note}</bdi>
          </p>
        )}
      </>
    ),
  },
  { head: "State", cell: ({ state }) => <Badge tone={STATE_TONES[state]}>{state}</Badge> },
  {
    head: "Other party",
    kind: "minor",
    cell: ({ state, from, to }) => (
      <Quoted text={state === "incoming" ? from : to} shown={shortId(state === "incoming" ? from : to)} />
    ),
  },
  { head: "Amount", kind: "number", cell: ({ usd }) => <Usd usd={usd} /> },
  { head: "When", kind: "minor number", cell: ({ at }) => <When time={at} /> },
  { head: "Next", kind: "number", cell: (transfer) => <Remedy transfer={transfer} /> },
];

export function Transfers({ wallet: { network, address } }: { wallet: Wallet }): ReactNode {
  const state = useAddress().get("state");
  return (
    <Table
      columns={COLUMNS}
      rows={useList<Transfer>("v1/transfers", { network, address, state, limit: 10 })}
      keyOf={({ id, state }) => id + state}
      empty="No transfer fits."
    />
  );
}
