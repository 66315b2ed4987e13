import type { ReactNode } from "react";
import { Link } from "react-router";
import { addUsd } from "../../../schemas/money.ts";
import type { Recipient, SuggestedWallet, Transfer, Wallet } from "../../../schemas/wallet.ts";
import { isCurrent } from "../../../schemas/wallet-status.ts";
import { useIsAdmin } from "../api/actions.ts";
import { useList } from "../api/queries.ts";
import { networkName } from "../format/chains.ts";
import { dollars } from "../format/numbers.ts";
import { moment } from "../format/time.ts";
import { shortId, type Tone } from "../format/words.ts";
import { ActionButton, ActionForm, Field } from "../parts/actions.tsx";
import { Segments } from "../parts/controls.tsx";
import { Card, Facts, PageHead } from "../parts/layout.tsx";
import { Loaded } from "../parts/states.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Badge, Quoted, TransactionLink, Usd, When } from "../parts/values.tsx";
import { useAddress, useView } from "../view.ts";

const pathOf = ({ network, address }: Pick<Wallet, "network" | "address">): string =>
  `v1/wallets/${encodeURIComponent(network)}/${encodeURIComponent(address)}`;
const sumOf = (wallets: Wallet[], read: (wallet: Wallet) => string): string => addUsd("0", ...wallets.map(read));

function verdictOn(wallets: Wallet[]): { tone: Tone; sentence: string } {
  if (wallets.length === 0) return { tone: "faint", sentence: "No wallet is watched yet." };
  const untraced = sumOf(wallets, ({ untracedUsd }) => untracedUsd);
  const [out, unconfirmed] = [
    sumOf(wallets, ({ outUsd }) => outUsd),
    sumOf(wallets, ({ unconfirmedUsd }) => unconfirmedUsd),
  ];
  if (untraced !== "0")
    return { tone: "bad", sentence: `${dollars(untraced)} of the ${dollars(out)} that left is not in the books.` };
  if (!wallets.every((wallet) => isCurrent(wallet, Date.now())))
    return { tone: "warn", sentence: "The chain has not been checked up to now." };
  if (unconfirmed !== "0")
    return { tone: "warn", sentence: `The books call ${dollars(unconfirmed)} charged that the chain does not show.` };
  const isAnyDismissed = wallets.some(({ dismissedUsd }) => dismissedUsd !== "0");
  return {
    tone: "good",
    sentence: `All ${dollars(out)} that left is matched${isAnyDismissed ? " or dismissed" : ""}.`,
  };
}

function TransferRemedy({
  transfer: { id, state, refundFor, usd, transaction, paymentId, note },
}: {
  transfer: Transfer;
}): ReactNode {
  const { to } = useAddress();
  if (paymentId) return <Link to={to("/payment", { id: paymentId })}>Payment</Link>;
  if (refundFor)
    return (
      <ActionButton
        action={{
          method: "POST",
          path: `v1/payments/${encodeURIComponent(refundFor)}/corrections`,
          body: { type: "refund", usd, transaction },
        }}
      >
        Book as a refund
      </ActionButton>
    );
  if (state === "untraced")
    return (
      <ActionButton action={{ method: "PUT", path: `v1/transfers/${encodeURIComponent(id)}/dismissal` }}>
        Dismiss
      </ActionButton>
    );
  return note && <Quoted text={note} />;
}

const STATE_TONES = { matched: "good", untraced: "bad", incoming: "info", dismissed: "faint" } as const;

const TRANSFER_COLUMNS: Column<Transfer>[] = [
  { head: "Transaction", kind: "name", cell: (transfer) => <TransactionLink {...transfer} /> },
  { head: "State", cell: ({ state }) => <Badge tone={STATE_TONES[state]}>{state}</Badge> },
  {
    head: "Other party",
    kind: "minor",
    cell: ({ state, from, to }) => (
      <Quoted text={state === "incoming" ? from : to} shown={shortId(state === "incoming" ? from : to)} />
    ),
  },
  { head: "Amount", kind: "number", cell: ({ usd }) => <Usd usd={usd} /> },
  { head: "When", kind: "minor number", cell: ({ at }) => <When time={at} /> },
  { head: "Next", kind: "number", cell: (transfer) => <TransferRemedy transfer={transfer} /> },
];

const RECIPIENT_COLUMNS: Column<Recipient>[] = [
  {
    head: "Recipient",
    kind: "name",
    cell: ({ name, address }) => <Quoted text={address} shown={name ?? shortId(address)} />,
  },
  { head: "Untraced", kind: "number", cell: ({ untracedUsd }) => <Usd usd={untracedUsd} tone="bad" /> },
  { head: "Received", kind: "number", cell: ({ outUsd }) => <Usd usd={outUsd} /> },
];

function WalletCard({ wallet }: { wallet: Wallet }): ReactNode {
  const { network, address, problem, checkedThrough } = wallet;
  const state = useAddress().get("state");
  const about =
    problem ?? (checkedThrough ? `Checked through ${moment(Date.parse(checkedThrough))}.` : "It is being scanned.");
  return (
    <Card
      title={`${shortId(address)} on ${networkName(network)}`}
      about={about}
      action={<ActionButton action={{ method: "DELETE", path: pathOf(wallet) }}>Stop watching</ActionButton>}
    >
      <Facts
        facts={{
          In: <Usd usd={wallet.inUsd} />,
          Out: <Usd usd={wallet.outUsd} />,
          Matched: <Usd usd={wallet.matchedUsd} />,
          Untraced: <Usd usd={wallet.untracedUsd} tone="bad" />,
          Unconfirmed: <Usd usd={wallet.unconfirmedUsd} tone="warn" />,
        }}
      />
      <Table
        columns={RECIPIENT_COLUMNS}
        rows={useList<Recipient>(`${pathOf(wallet)}/recipients`, { limit: 8 })}
        keyOf={(recipient) => recipient.address}
        empty="Nothing has left it."
      />
      <Table
        columns={TRANSFER_COLUMNS}
        rows={useList<Transfer>("v1/transfers", { network, address, state, limit: 10 })}
        keyOf={({ id, state }) => id + state}
        empty="No transfer fits."
      />
    </Card>
  );
}

const SUGGESTION_COLUMNS: Column<SuggestedWallet>[] = [
  { head: "Payer in your books", kind: "name", cell: ({ address }) => <Quoted text={address} /> },
  { head: "Network", kind: "minor", cell: ({ network }) => networkName(network) },
  { head: "Agent", kind: "minor", cell: ({ agentId }) => <Quoted text={agentId} /> },
  {
    head: "Change",
    kind: "number",
    cell: (wallet) => (
      <ActionButton action={{ method: "PUT", path: pathOf(wallet), body: { agentId: wallet.agentId } }}>
        Watch
      </ActionButton>
    ),
  },
];

const AddWallet = (): ReactNode => (
  <Card title="Watch a wallet" about="It needs a node for its network in TOLLBOOK_RPC_URLS.">
    <ActionForm
      submit="Watch the wallet"
      actionOf={(field) => ({
        method: "PUT",
        path: pathOf({ network: field("network") ?? "base", address: field("address") ?? "none" }),
      })}
    >
      <Field label="Address" name="address" />
      <Field label="Network" name="network" defaultValue="base" />
    </ActionForm>
    <Table
      columns={SUGGESTION_COLUMNS}
      rows={useList<SuggestedWallet>("v1/wallets/suggestions", { limit: null })}
      keyOf={pathOf}
      empty="Every payer in your books is watched."
    />
  </Card>
);

export function WalletsPage(): ReactNode {
  const { get, money, testnet } = useView();
  const all = useList<Wallet>("v1/wallets", { limit: 1000 });
  return (
    <>
      <PageHead title="Wallets" about="What the chain shows, against the books.">
        <Segments label="Money" name="money" value={money} options={{ live: "Live", test: "Test" }} />
        <Segments
          label="Transfers"
          name="state"
          value={get("state")}
          options={{ "": "All", untraced: "Untraced", incoming: "Incoming" }}
        />
      </PageHead>
      <Loaded query={all}>
        {(items) => {
          const wallets = items.filter((wallet) => wallet.testnet === testnet);
          const { tone, sentence } = verdictOn(wallets);
          return (
            <>
              <section className={`card verdict ${tone}`} aria-label="Verdict">
                <h2>{sentence}</h2>
              </section>
              {wallets.map((wallet) => (
                <WalletCard key={pathOf(wallet)} wallet={wallet} />
              ))}
            </>
          );
        }}
      </Loaded>
      {useIsAdmin() && <AddWallet />}
    </>
  );
}
