import type { ReactNode } from "react";
import type { Totals } from "../../../schemas/summary.ts";
import type { Parameters } from "../api/client.ts";
import { percent, plural } from "../format/numbers.ts";
import { useAddress } from "../view.ts";
import { Stat } from "./layout.tsx";
import { Usd } from "./values.tsx";

/** The four sums, each leading to its payments. */
export function TotalsRow({ totals, filter }: { totals: Totals; filter?: Parameters }): ReactNode {
  const { to } = useAddress();
  const { spendUsd, wastedUsd, inDoubtUsd, revenueUsd, outcomes, unpriced } = totals;
  const payments = (more: Parameters): string => to("/payments", { ...filter, ...more });
  const wasted =
    spendUsd === "0"
      ? "Paid, not delivered"
      : `${percent(Number(wastedUsd) / Number(spendUsd))} of spend bought nothing`;
  const spent = unpriced > 0 ? `And ${plural(unpriced, "payment")} of unknown value` : "Charged to your buyers";
  return (
    <div className="stats">
      <Stat label="Spend" tone="accent" note={spent} to={payments({ side: "buyer" })}>
        <Usd usd={spendUsd} />
      </Stat>
      <Stat label="Wasted" tone="bad" note={wasted} to={payments({ side: "buyer", outcome: "paid_not_delivered" })}>
        <Usd usd={wastedUsd} />
      </Stat>
      <Stat
        label="In doubt"
        tone="warn"
        note={`${plural(outcomes.in_doubt, "payment")} still undecided`}
        to={payments({ outcome: "in_doubt" })}
      >
        <Usd usd={inDoubtUsd} />
      </Stat>
      <Stat label="Revenue" tone="good" note="Earned by your sellers" to={payments({ side: "seller" })}>
        <Usd usd={revenueUsd} />
      </Stat>
    </div>
  );
}
