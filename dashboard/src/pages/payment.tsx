import type { ReactNode } from "react";
import { Link } from "react-router";
import type { PaymentDetail } from "../../../schemas/payments/payment.ts";
import { useIsAdmin } from "../api/actions.ts";
import { useApi } from "../api/queries.ts";
import { networkName, tokenAmount } from "../format/chains.ts";
import { duration, exactDollars } from "../format/numbers.ts";
import { moment } from "../format/time.ts";
import { OUTCOME_WORDS } from "../format/words.ts";
import { PolicyButton } from "../parts/actions.tsx";
import { ConfirmButton } from "../parts/confirm-dialog.tsx";
import { Card, Facts, PageHead } from "../parts/layout.tsx";
import { Loaded } from "../parts/states.tsx";
import { TagLinks } from "../parts/tags.tsx";
import { AgentLink, Badge, Code, CopyButton, EndpointLink, Quoted, TransactionLink } from "../parts/value-displays.tsx";
import { PurchaseCard } from "../payment/purchase.tsx";
import { RefundCard } from "../payment/refund.tsx";
import { howKnown, howToEndDoubt, whatAdviceSaid, whatHappened, whyOf } from "../payment/sentence.ts";
import { Standing } from "../payment/standing.tsx";
import { partyOf, stepsOf } from "../payment/steps.ts";
import { Waterfall } from "../payment/waterfall.tsx";
import { useAddress } from "../view.ts";

const MAX_EVENTS = 200;

interface Props {
  payment: PaymentDetail;
}

function WatchPayerLink({ payment: { payer, network } }: Props): ReactNode {
  const { to } = useAddress();
  const isAdmin = useIsAdmin();
  if (!isAdmin || payer === null || !/^(eip155|solana):/.test(network ?? "")) return null;
  return <Link to={to("/wallets", { watch: payer, network })}>Watch the payer's wallet</Link>;
}

function Verdict({ payment }: Props): ReactNode {
  const why = whyOf(payment);
  const [advice, doubt] = [whatAdviceSaid(payment), howToEndDoubt(payment)];
  return (
    <section
      className={`card verdict ${payment.voided ? "faint" : OUTCOME_WORDS[payment.outcome].tone}`}
      aria-label="What happened"
    >
      <div className="beside">
        <Standing payment={payment} />
        {!payment.trusted && <Badge tone="faint">Untrusted: sent with a public key</Badge>}
      </div>
      <h2>{whatHappened(payment)}</h2>
      <p>
        {howKnown(payment)}{" "}
        {why && (
          <>
            {why}:{" "}
            <code>
              <bdi>{payment.reason ?? "no reason was given"}</bdi>
            </code>
          </>
        )}
      </p>
      {payment.message && (
        <p>
          In the failing party's words:{" "}
          <q>
            <bdi>{payment.message}</bdi>
          </q>
        </p>
      )}
      {advice && <p>{advice}</p>}
      {doubt && (
        <p>
          {doubt} <WatchPayerLink payment={payment} />
        </p>
      )}
    </section>
  );
}

function Terms({ payment }: Props): ReactNode {
  const code = (text: string | null, label: string): ReactNode => text && <Code text={text} label={label} />;
  const quoted = (...texts: (string | null)[]): ReactNode =>
    texts.some(Boolean) && <Quoted text={texts.filter(Boolean).join(" · ")} />;
  const units = (amount: string | null): ReactNode => amount && quoted(tokenAmount(amount, payment));
  return (
    <Card title="Details">
      <Facts
        facts={{
          Endpoint: <EndpointLink endpoint={payment.endpoint} testnet={payment.testnet} />,
          Method: quoted(payment.method),
          Operation: quoted(payment.operation),
          Agent: payment.agentId && <AgentLink id={payment.agentId} testnet={payment.testnet} />,
          Payer: payment.payer && <AgentLink id={payment.payer} testnet={payment.testnet} />,
          Tags: Object.keys(payment.tags).length > 0 && <TagLinks tags={payment.tags} testnet={payment.testnet} />,
          "Seen by": payment.sides.join(" and ") || null,
          Protocol: quoted(payment.protocol, payment.scheme),
          Network: quoted(payment.network && networkName(payment.network)),
          Amount: units(payment.amount),
          Settled: units(payment.settledAmount),
          Asset: code(payment.asset, "the asset"),
          Recipient: code(payment.payTo, "the recipient"),
          Transaction: payment.transaction && (
            <span className="code">
              <TransactionLink network={payment.network} transaction={payment.transaction} />
              <CopyButton text={payment.transaction} label="the transaction" />
            </span>
          ),
          Facilitator: quoted(payment.facilitator),
          Variant: quoted(payment.variant),
          "Payment id": code(payment.id, "the payment's id"),
          "Purchase id": code(payment.purchaseId, "the purchase's id"),
          Traces: payment.traceIds.slice(0, 5).map((id) => <Code key={id} text={id} label="the trace id" />),
        }}
      />
    </Card>
  );
}

function Events({ payment: { events } }: Props): ReactNode {
  const first = events[0]?.timestamp ?? 0;
  return (
    <Card
      title="Events"
      about={
        events.length > MAX_EVENTS ? `The first ${MAX_EVENTS} of ${events.length}.` : "As each side reported them."
      }
    >
      <div className="events">
        {events.slice(0, MAX_EVENTS).map((event) => (
          <details key={event.eventId + event.eventType + event.timestamp}>
            <summary>
              <code>{event.eventType}</code>
              <span className="muted">
                {partyOf(event)} · +{duration(event.timestamp - first)}
              </span>
            </summary>
            <pre>{JSON.stringify(event, null, 2)}</pre>
          </details>
        ))}
      </div>
    </Card>
  );
}

function Remedies({ payment: { id, endpoint, sides, voided, usd } }: Props): ReactNode {
  if (!useIsAdmin()) return null;
  return (
    <>
      {endpoint !== null && sides.includes("buyer") && <PolicyButton kind="block" match={{ endpoint }} />}
      {!voided && (
        <ConfirmButton
          label="Void"
          title="Void this payment?"
          confirm="Void it for good"
          action={{ method: "POST", path: `v1/payments/${encodeURIComponent(id)}/corrections`, body: { type: "void" } }}
        >
          <p>
            This payment{usd !== null && ` of ${exactDollars(usd)}`} will leave every sum, budget and score, and stay in
            the list as void. No money moves. It cannot be undone.
          </p>
        </ConfirmButton>
      )}
    </>
  );
}

export function PaymentPage(): ReactNode {
  const { get, to } = useAddress();
  const found = useApi<PaymentDetail>(`v1/payments/${encodeURIComponent(get("id"))}`);
  const about = found.data ? moment(Date.parse(found.data.startedAt)) : "…";
  return (
    <>
      <PageHead title="Payment" about={about} back={{ to: to("/payments"), label: "Payments" }}>
        {found.data && <Remedies payment={found.data} />}
      </PageHead>
      <Loaded query={found}>
        {(payment) => (
          <>
            <Verdict payment={payment} />
            <RefundCard payment={payment} />
            {payment.purchaseId !== null && <PurchaseCard shown={payment} />}
            <Card title="Timeline" about="Each side keeps its own clock.">
              <Waterfall steps={stepsOf(payment)} />
            </Card>
            <div className="halves">
              <Terms payment={payment} />
              <Events payment={payment} />
            </div>
          </>
        )}
      </Loaded>
    </>
  );
}
