import type { ReactNode } from "react";
import type { CreatedKey } from "../../../schemas/key.ts";
import { useAction, useIsAdmin } from "../api/actions.ts";
import { Card } from "../parts/layout.tsx";
import { Trouble } from "../parts/states.tsx";
import { CopyButton } from "../parts/values.tsx";

const CREATE = `const tollbook = createTollbook({ agentId: "my-agent" });`;

const BUYER = `import { createTollbook } from "@tollbook/sdk";
import { wrapFetchWithPayment } from "@x402/fetch";

${CREATE}
const payFetch = tollbook.wrapFetch(fetch, (traced) =>
  wrapFetchWithPayment(traced, client),
);`;

const SELLER = `import { createTollbook } from "@tollbook/sdk";
import { traceExpress, traceFacilitator } from "@tollbook/sdk/server";

const tollbook = createTollbook();
const facilitator = traceFacilitator(tollbook, facilitatorClient);
// Before the paywall, which is given \`facilitator\`:
app.use(traceExpress(tollbook));`;

const TRIAL = `curl "$TOLLBOOK_URL/v1/events" -H "Authorization: Bearer $TOLLBOOK_API_KEY" -d '{
  "traceId": "first", "eventType": "PAYMENT_COMPLETE", "source": "client", "timestamp": '$(date +%s)',
  "metadata": { "endpoint": "https://api.example.com/weather", "status": 200,
                "network": "base-sepolia", "asset": "USDC", "amount": "10000" } }'`;

const Lines = ({
  title,
  about,
  text,
  children,
}: {
  title: string;
  about: string;
  text: string;
  children?: ReactNode;
}): ReactNode => (
  <Card title={title} about={about} action={<CopyButton text={text} label={`the lines of "${title}"`} />}>
    <pre>{text}</pre>
    {children}
  </Card>
);

export function Welcome(): ReactNode {
  const { mutate, data: made, error, isPending } = useAction<CreatedKey>();
  const mayMakeKey = useIsAdmin() && !made;
  const makeKey = (): void =>
    mutate({ method: "POST", path: "v1/keys", body: { role: "agent", name: "First program" } });
  const url = new URL(".", location.href).href.replace(/\/$/, "");
  return (
    <>
      <Lines
        title="Point your program at Tollbook"
        about="No payment has come in yet. This page changes by itself when the first one does."
        text={`export TOLLBOOK_URL=${url} TOLLBOOK_API_KEY=${made?.key ?? "your-key"}`}
      >
        {mayMakeKey && (
          <div className="form">
            <button type="button" className="button primary" disabled={isPending} onClick={makeKey}>
              Make a key and put it in
            </button>
          </div>
        )}
        {error && <Trouble>{error.message}</Trouble>}
      </Lines>
      <div className="halves">
        <Lines title="Trace a buyer" about="Wrap the fetch that pays." text={BUYER} />
        <Lines title="Trace a seller" about="There are also traceHono, traceFastify and traceHandler." text={SELLER} />
      </div>
      <Lines
        title="Or send a trial payment"
        about="One cent of test money, which is never summed with live money."
        text={TRIAL}
      />
    </>
  );
}
