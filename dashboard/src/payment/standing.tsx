import type { ReactNode } from "react";
import { compareUsd } from "../../../schemas/money/money.ts";
import type { Payment } from "../../../schemas/payments/payment.ts";
import { dollars } from "../format/numbers.ts";
import { Badge, OutcomeBadge } from "../parts/value-displays.tsx";

const isFullyRefunded = ({ usd, refundedUsd }: Payment): boolean =>
  usd !== null && refundedUsd !== "0" && compareUsd(refundedUsd, usd) >= 0;

/** A payment's outcome after its corrections. A void one has no outcome that counts. */
export function Standing({ payment }: { payment: Payment }): ReactNode {
  const { voided, outcome, refundedUsd } = payment;
  if (voided) return <Badge tone="faint">Void</Badge>;
  return (
    <>
      <OutcomeBadge outcome={outcome} />{" "}
      {refundedUsd !== "0" && (
        <Badge tone="info">{isFullyRefunded(payment) ? "Refunded" : `${dollars(refundedUsd)} back`}</Badge>
      )}
    </>
  );
}
