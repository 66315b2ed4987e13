import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Totals } from "../../../schemas/payments/summary.ts";
import { dollars, percent } from "../format/numbers.ts";
import { Card } from "../parts/layout.tsx";
import { useAddress } from "../view.ts";

/** The payments that `repeatedUsd` is the sum of. */
const REPEATS = { adviceCode: "repeated_purchase", side: "buyer", charged: "yes" };

export function RepeatsCard({ totals: { repeatedUsd, spendUsd } }: { totals: Totals }): ReactNode {
  const { to } = useAddress();
  if (repeatedUsd === "0") return null;
  return (
    <Card
      title={`${dollars(repeatedUsd)} went on repeats`}
      about={`${percent(Number(repeatedUsd) / Number(spendUsd))} of spend paid for a request that had been served in the minute before.`}
      action={<Link to={to("/payments", REPEATS)}>See the repeats</Link>}
    />
  );
}
