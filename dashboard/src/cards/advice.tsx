import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Page } from "../../../schemas/api/api-common.ts";
import type { Advice, Decision } from "../../../schemas/api/api-types.ts";
import type { Payment } from "../../../schemas/payments/payment.ts";
import { request } from "../api/client.ts";
import { percent, plural } from "../format/numbers.ts";
import { withReadableTimes } from "../format/time.ts";
import type { Tone } from "../format/words.ts";
import { Card } from "../parts/layout.tsx";
import { Loaded } from "../parts/states.tsx";
import { Badge, EndpointLink, Usd } from "../parts/value-displays.tsx";

const DECISIONS: Record<Decision, { label: string; tone: Tone }> = {
  pay: { label: "Pay", tone: "good" },
  warn: { label: "Pay with care", tone: "warn" },
  deny: { label: "Do not pay", tone: "bad" },
};

/** Without a `holdId`, asking changes nothing. */
async function adviceOn(endpoint: string, testnet: boolean): Promise<Advice> {
  const { items } = await request<Page<Payment>>("v1/payments", { parameters: { endpoint, testnet, limit: 1 } });
  const offers = items.flatMap(({ protocol, scheme, network, asset, amount, payTo }) =>
    asset === null ? [] : { protocol, scheme, network, asset, amount, payTo },
  );
  return request("v1/advice", { method: "POST", body: { endpoint, offers } });
}

interface AdviceCardProps {
  endpoint: string;
  testnet: boolean;
  /** How many of the endpoint's alerts are open, once that is known. */
  openAlerts: number | undefined;
}

export function AdviceCard({ endpoint, testnet, openAlerts }: AdviceCardProps): ReactNode {
  const advice = useQuery({ queryKey: ["advice", endpoint, testnet], queryFn: () => adviceOn(endpoint, testnet) });
  return (
    <Card title="Today's advice" about="For an agent that met the latest offer now.">
      <Loaded query={advice}>
        {({ decision, reasons, alternatives }) => (
          <div className="padded advice">
            <strong className={`ink ${DECISIONS[decision].tone}`}>{DECISIONS[decision].label}</strong>
            {reasons.length === 0 && openAlerts === 0 && <p>Nothing speaks against it.</p>}
            {Boolean(openAlerts) && (
              <p className="ink warn">
                It has {plural(openAlerts ?? 0, "open alert")}, shown above. An alert alone does not stop an agent from
                paying.
              </p>
            )}
            {reasons.map(({ code, message }) => (
              <p key={code}>
                <Badge tone="faint">{code}</Badge> {withReadableTimes(message)}
              </p>
            ))}
            {alternatives.length > 0 && <h3>Alternatives, best value first</h3>}
            {alternatives.map(({ endpoint, untried, unreachableSince, reliability, cost, listedUsd }) => (
              <div className="spread" key={endpoint}>
                <EndpointLink endpoint={endpoint} testnet={testnet} />
                <span>
                  {unreachableSince && <span className="ink bad">unreachable · </span>}
                  <span className="muted">{untried ? "untried" : percent(reliability.score)} · </span>
                  <Usd usd={cost.lastUsd ?? listedUsd} />
                </span>
              </div>
            ))}
          </div>
        )}
      </Loaded>
    </Card>
  );
}
