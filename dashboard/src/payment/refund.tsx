// From a loss to a refund: the evidence to send to the seller, and the booking of what comes back.
import type { ReactNode } from "react";
import { useState } from "react";
import { subtractUsd } from "../../../schemas/money/money.ts";
import type { Payment, PaymentDetail } from "../../../schemas/payments/payment.ts";
import { useIsAdmin } from "../api/actions.ts";
import { exactDollars } from "../format/numbers.ts";
import { ActionForm, Field } from "../parts/actions.tsx";
import { Card } from "../parts/layout.tsx";
import { CopyButton } from "../parts/value-displays.tsx";

interface Props {
  payment: PaymentDetail;
}

function evidenceOf(payment: Payment): Record<string, string | number | null> {
  const {
    endpoint,
    method,
    startedAt,
    protocol,
    scheme,
    network,
    asset,
    amount,
    settledAmount,
    usd,
    payer,
    payTo,
    transaction,
    status,
    reason,
    message,
    id,
  } = payment;
  return {
    endpoint,
    method,
    time: startedAt,
    protocol,
    scheme,
    network,
    asset,
    amount: settledAmount ?? amount,
    usd,
    payer,
    payTo,
    transaction,
    status,
    reason,
    message,
    paymentId: id,
  };
}

function requestOf(payment: Payment): string {
  const facts = Object.entries(evidenceOf(payment)).flatMap(([name, value]) =>
    value === null ? [] : `${name}: ${value}`,
  );
  const sum = payment.usd === null ? "it" : exactDollars(subtractUsd(payment.usd, payment.refundedUsd));
  return `We paid for this call, and it did not deliver. Please refund ${sum} to the payer.\n\n${facts.join("\n")}`;
}

function Evidence({ payment }: Props): ReactNode {
  const forms = { Text: requestOf(payment), JSON: JSON.stringify(evidenceOf(payment), null, 2) };
  return (
    <div className="halves">
      {Object.entries(forms).map(([name, text]) => (
        <div key={name}>
          <div className="padded spread">
            <b>{name}</b>
            <CopyButton text={text} label={`the request as ${name}`} />
          </div>
          <pre>{text}</pre>
        </div>
      ))}
    </div>
  );
}

function whatCameBack({ usd, refundedUsd }: Payment): string {
  if (refundedUsd === "0" || usd === null) return "Nothing has come back yet.";
  const left = subtractUsd(usd, refundedUsd);
  const rest = left === "0" ? "which is all of it" : `and ${exactDollars(left)} has not`;
  return `${exactDollars(refundedUsd)} has come back, ${rest}.`;
}

export function RefundCard({ payment }: Props): ReactNode {
  const [showsEvidence, setShowsEvidence] = useState(false);
  const isAdmin = useIsAdmin();
  const { id, usd, refundedUsd, outcome, voided, sides } = payment;
  if (outcome !== "paid_not_delivered" || voided) return null;
  const left = usd === null ? null : subtractUsd(usd, refundedUsd);
  const path = `v1/payments/${encodeURIComponent(id)}/corrections`;
  const isOwed = left !== "0";
  const toggle = isOwed && sides.includes("buyer") && (
    <button
      type="button"
      className="button"
      aria-expanded={showsEvidence}
      onClick={() => setShowsEvidence(!showsEvidence)}
    >
      Refund request
    </button>
  );
  return (
    <Card title="Refund" about={whatCameBack(payment)} action={toggle}>
      {isOwed && showsEvidence && <Evidence payment={payment} />}
      {isAdmin && isOwed && left !== null && (
        <ActionForm
          key={left}
          submit="Mark refunded"
          actionOf={(field) => ({
            method: "POST",
            path,
            body: { type: "refund", usd: field("usd"), transaction: field("transaction") },
          })}
        >
          {/* After a part refund the rest is not filled in, or one more click would book that too. */}
          <Field
            label="Dollars that came back"
            name="usd"
            defaultValue={refundedUsd === "0" ? left : ""}
            placeholder={`Up to ${left}`}
          />
          <Field label="The refund's transaction" name="transaction" placeholder="Optional" />
        </ActionForm>
      )}
    </Card>
  );
}
