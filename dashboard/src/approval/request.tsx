// The payment that is asked for, beside what the books know about its endpoint and its recipient.
import type { ReactNode } from "react";
import type { Page } from "../../../schemas/api/api-common.ts";
import type { Insight } from "../../../schemas/api/api-types.ts";
import type { Approval } from "../../../schemas/budgets/approval.ts";
import { compareUsd } from "../../../schemas/money/money.ts";
import type { Payment } from "../../../schemas/payments/payment.ts";
import { comparableAddress } from "../../../schemas/wallets/wallet.ts";
import { useApi } from "../api/queries.ts";
import { dollars, exactDollars, percent, plural } from "../format/numbers.ts";
import { Card, Facts } from "../parts/layout.tsx";
import { Loaded } from "../parts/states.tsx";
import { TagLinks } from "../parts/tags.tsx";
import { AgentLink, Code, EndpointLink, Interval, When } from "../parts/value-displays.tsx";
import { ALL_TIME } from "../view.ts";

const COMPARED_DELIVERIES = 100;
const RATIO = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

function UsualPrice({ usd, insight: { cost, listedUsd } }: { usd: string; insight: Insight }): ReactNode {
  const usual = cost.medianUsd;
  if (usual === null) return `None in the last 30 days${listedUsd ? `. It is listed at ${dollars(listedUsd)}` : ""}`;
  if (compareUsd(usd, usual) <= 0) return `${dollars(usual)}. This is no dearer`;
  const ratio = Number(usd) / Number(usual);
  return (
    <span className="ink warn">
      {dollars(usual)}. This is {ratio >= 1.01 && ratio < Infinity ? `${RATIO.format(ratio)} times that` : "dearer"}
    </span>
  );
}

function EndpointRecord({ insight }: { insight: Insight }): ReactNode {
  const { interactionCount, successRate, reliability, testnet } = insight;
  if (interactionCount === 0) return <span className="ink warn">No payment in the last 30 days</span>;
  return (
    <>
      <p>
        {percent(successRate)} of {plural(interactionCount, testnet ? "test payment" : "live payment")} delivered in the
        last 30 days. Reliability now:
      </p>
      <Interval {...reliability} />
    </>
  );
}

function RecipientHistory({
  approval: { endpoint, testnet },
  payTo,
}: {
  approval: Approval;
  payTo: string;
}): ReactNode {
  const filter = { ...ALL_TIME, endpoint, testnet, side: "buyer", outcome: "delivered", limit: COMPARED_DELIVERIES };
  return (
    <Loaded query={useApi<Page<Payment>>("v1/payments", filter)}>
      {({ items }) => {
        if (items.length === 0) return <p className="ink warn">There is no earlier delivery to compare it with.</p>;
        const same = items.filter((payment) => comparableAddress(payment.payTo ?? "") === comparableAddress(payTo));
        const latest = `the endpoint's last ${plural(items.length, "delivered payment")}`;
        if (same.length === 0) return <p className="ink bad">A new recipient: it got none of {latest}.</p>;
        return (
          <p className="muted">
            It got {same.length} of {latest}.
          </p>
        );
      }}
    </Loaded>
  );
}

export function RequestCard({ approval }: { approval: Approval }): ReactNode {
  const { agentId, tags, endpoint, method, operation, usd, testnet, payTo, network, symbol, asset, scheme } = approval;
  const known = useApi<Insight>("v1/insights", { endpoint });
  return (
    <Card title="The payment">
      <Facts
        facts={{
          Price: (
            <>
              <b>{exactDollars(usd)}</b> in {testnet ? "test" : "live"} money
            </>
          ),
          "Usual price": <Loaded query={known}>{(insight) => <UsualPrice usd={usd} insight={insight} />}</Loaded>,
          Agent: <AgentLink id={agentId} testnet={testnet} />,
          Tags: Object.keys(tags).length > 0 ? <TagLinks tags={tags} testnet={testnet} /> : "None",
          Endpoint: (
            <div className="uncut">
              <EndpointLink endpoint={endpoint} testnet={testnet} />
            </div>
          ),
          Call: (method || operation) && <bdi>{[method, operation].filter(Boolean).join(" ")}</bdi>,
          "Its record": <Loaded query={known}>{(insight) => <EndpointRecord insight={insight} />}</Loaded>,
          Recipient: payTo && (
            <>
              <Code text={payTo} label="the recipient" />
              <RecipientHistory approval={approval} payTo={payTo} />
            </>
          ),
          Terms: <bdi>{[symbol ?? asset, network, scheme].filter(Boolean).join(" · ")}</bdi>,
          Asked: <When time={approval.requestedAt} />,
        }}
      />
    </Card>
  );
}
