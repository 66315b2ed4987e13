import type { ReactNode } from "react";
import type { Summary, Totals } from "../../../schemas/payments/summary.ts";
import type { Parameters } from "../api/client.ts";
import { useApi } from "../api/queries.ts";
import { percent, plural } from "../format/numbers.ts";
import { useView } from "../view.ts";
import { Stat } from "./layout.tsx";
import { Usd } from "./value-displays.tsx";

type Sum = "spendUsd" | "wastedUsd" | "inDoubtUsd" | "revenueUsd";

function describeChange(now: string, before: string | undefined): string | undefined {
  if (before === undefined || before === "0") return undefined;
  const share = Number(now) / Number(before) - 1;
  return share === 0
    ? "As in the period before"
    : `${share > 0 ? "Up" : "Down"} ${percent(Math.abs(share))} on the period before`;
}

/** The sums, each leading to its payments. Revenue shows only where something was sold. */
export function TotalsRow({ totals, filter }: { totals: Totals; filter?: Parameters }): ReactNode {
  const { to, previous, money } = useView();
  const before = useApi<Summary>("v1/summary", { ...filter, ...previous }).data?.[money];
  const { spendUsd, wastedUsd, inDoubtUsd, revenueUsd, refundedUsd, outcomes, unpriced } = totals;
  const payments = (more: Parameters): string => to("/payments", { ...filter, ...more });
  const change = (sum: Sum): string | undefined => describeChange(totals[sum], before?.[sum]);
  const wasted =
    spendUsd === "0"
      ? "Paid, not delivered"
      : `${percent(Number(wastedUsd) / Number(spendUsd))} of spend bought nothing`;
  const spent = unpriced > 0 ? `And ${plural(unpriced, "payment")} of unknown value` : "Charged to your buyers";
  return (
    <div className="stats">
      <Stat label="Spend" tone="accent" note={spent} change={change("spendUsd")} to={payments({ side: "buyer" })}>
        <Usd usd={spendUsd} />
      </Stat>
      <Stat
        label="Wasted"
        tone="bad"
        note={wasted}
        change={change("wastedUsd")}
        to={payments({ side: "buyer", outcome: "paid_not_delivered" })}
      >
        <Usd usd={wastedUsd} />
      </Stat>
      <Stat
        label="In doubt"
        tone="warn"
        note={`${plural(outcomes.in_doubt, "payment")} still undecided`}
        change={change("inDoubtUsd")}
        to={payments({ outcome: "in_doubt" })}
      >
        <Usd usd={inDoubtUsd} />
      </Stat>
      {revenueUsd === "0" || filter?.agentId ? (
        <Stat label="Refunded" tone="info" note="Spend and waste are net of it">
          <Usd usd={refundedUsd} />
        </Stat>
      ) : (
        <Stat
          label="Revenue"
          tone="good"
          note="Earned by your sellers"
          change={change("revenueUsd")}
          to={payments({ side: "seller" })}
        >
          <Usd usd={revenueUsd} />
        </Stat>
      )}
    </div>
  );
}
