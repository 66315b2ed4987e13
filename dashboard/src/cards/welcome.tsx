import { type ReactNode, useState } from "react";
import type { CreatedKey } from "../../../schemas/access/key.ts";
import { useAction } from "../api/actions.ts";
import { keep, recall } from "../api/kept.ts";
import { useIsAdmin } from "../api/roles.ts";
import { onKeyChange } from "../api/session.ts";
import { Card } from "../parts/layout.tsx";
import { onFirstClick } from "../parts/single-press.ts";
import { Trouble } from "../parts/states.tsx";
import { CopyButton } from "../parts/value-displays.tsx";

const BUYER = `import { createTollbook } from "@tollbook/sdk";
import { ExactEvmScheme } from "@x402/evm/exact/client";
import { wrapFetchWithPayment, x402Client } from "@x402/fetch";
import { privateKeyToAccount } from "viem/accounts";

// Your wallet, here on Base Sepolia, a test network.
const account = privateKeyToAccount(process.env.WALLET_KEY);
const client = new x402Client();
client.register("eip155:84532", new ExactEvmScheme(account));

const tollbook = createTollbook({ agentId: "my-agent" });
// Call it wherever you would call fetch.
const payFetch = tollbook.wrapFetch(fetch, (traced) =>
  wrapFetchWithPayment(traced, client),
);`;

const SELLER = `import { createTollbook } from "@tollbook/sdk";
import { traceExpress, traceFacilitator } from "@tollbook/sdk/server";

const tollbook = createTollbook();
// \`facilitatorClient\` and \`app\` are the ones you have.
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

// The server shows a key only once, so the tab keeps it for a reader who looks at another page before copying it.
const FIRST_KEY = "first-key";
onKeyChange(() => keep(FIRST_KEY, null, "tab"));

export function Welcome(): ReactNode {
  const { mutate, error, isPending } = useAction<CreatedKey>({ onAnswer: ({ key }) => keep(FIRST_KEY, key, "tab") });
  const [made, setMade] = useState(() => recall(FIRST_KEY, "tab"));
  const mayMakeKey = useIsAdmin() && made === null;
  const makeKey = (): void =>
    mutate(
      { method: "POST", path: "v1/keys", body: { role: "agent", name: "First program" } },
      { onSuccess: ({ key }) => setMade(key) },
    );
  const url = new URL(".", location.href).href.replace(/\/$/, "");
  return (
    <>
      <Lines
        title="Point your program at Tollbook"
        about="No payment has come in yet. This page changes by itself when the first one does."
        text={`export TOLLBOOK_URL=${url} TOLLBOOK_API_KEY=${made ?? "your-key"}`}
      >
        {mayMakeKey && (
          <div className="form">
            <button type="button" className="button primary" disabled={isPending} onClick={onFirstClick(makeKey)}>
              Make a key and put it in
            </button>
          </div>
        )}
        {made !== null && (
          <p className="form" role="status">
            Copy the key now. It cannot be shown again once you close this tab, sign out, or a payment comes in.
          </p>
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
