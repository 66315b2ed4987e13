import type { ReactNode } from "react";
import type { Savings } from "../../../schemas/payments/summary.ts";
import { useApi } from "../api/queries.ts";
import { count, dollars, plural } from "../format/numbers.ts";
import { Card } from "../parts/layout.tsx";
import { useView } from "../view.ts";
export function SavingsCard(): ReactNode {
  const { period, money } = useView();
  const savings = useApi<Savings>("v1/savings", period).data;
  if (!savings || savings[money].deniedCalls === 0) return null;
  const { estimatedUsd, deniedCalls, countedCalls } = savings[money];
  return (
    <Card
      title={`Advice stopped about ${dollars(estimatedUsd)} of loss`}
      about={`An estimate, from ${count(countedCalls)} of ${plural(deniedCalls, "declined call")}.`}
    >
      <details>
        <summary>How it is estimated</summary>
        <p className="padded muted">{savings.method}</p>
      </details>
    </Card>
  );
}
