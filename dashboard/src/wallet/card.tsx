import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Recipient, Wallet } from "../../../schemas/wallets/wallet.ts";
import { isCurrent } from "../../../schemas/wallets/wallet-status.ts";
import { useList } from "../api/queries.ts";
import { useNow } from "../clock.ts";
import { moment } from "../format/time.ts";
import { shortId } from "../format/words.ts";
import { ConfirmButton } from "../parts/confirm-dialog.tsx";
import { Card, Facts } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Quoted, Usd } from "../parts/value-displays.tsx";
import { nameOf, pathOf, unconfirmedLink } from "./address.ts";
import { Transfers } from "./transfers.tsx";

const RECIPIENT_COLUMNS: Column<Recipient>[] = [
  {
    head: "Recipient",
    kind: "name",
    cell: ({ name, address }) => <Quoted text={address} shown={name ?? shortId(address)} />,
  },
  { head: "Untraced", kind: "number", cell: ({ untracedUsd }) => <Usd usd={untracedUsd} tone="bad" /> },
  { head: "Received", kind: "number", cell: ({ outUsd }) => <Usd usd={outUsd} /> },
];

function describeCheck(wallet: Wallet, now: number): string {
  const { problem, checkedThrough } = wallet;
  if (problem !== null) return `Not checked: ${problem}.`;
  if (checkedThrough === null) return "It is being scanned.";
  const time = moment(Date.parse(checkedThrough));
  return isCurrent(wallet, now) ? `Checked through ${time}.` : `Not checked since ${time}.`;
}

export function WalletCard({ wallet }: { wallet: Wallet }): ReactNode {
  const { dismissedUsd, unconfirmedUsd } = wallet;
  const unconfirmed = <Usd usd={unconfirmedUsd} tone="warn" />;
  const stop = (
    <ConfirmButton
      label="Stop watching"
      title="Stop watching this wallet?"
      confirm="Stop watching it"
      action={{ method: "DELETE", path: pathOf(wallet) }}
    >
      <p>
        {nameOf(wallet)} will no longer be compared with the books, so money that leaves it untraced will raise no
        alert. Its payments stay in the books.
      </p>
    </ConfirmButton>
  );
  return (
    <Card
      title={nameOf(wallet)}
      about={`${wallet.testnet ? "Test money. " : ""}${describeCheck(wallet, useNow())}`}
      action={stop}
    >
      <Facts
        facts={{
          In: <Usd usd={wallet.inUsd} />,
          Out: <Usd usd={wallet.outUsd} />,
          Matched: <Usd usd={wallet.matchedUsd} />,
          Untraced: <Usd usd={wallet.untracedUsd} tone="bad" />,
          Dismissed: dismissedUsd !== "0" && <Usd usd={dismissedUsd} />,
          Unconfirmed:
            unconfirmedUsd === "0" ? (
              unconfirmed
            ) : (
              <Link to={unconfirmedLink(wallet)}>{unconfirmed} charged, and not on the chain</Link>
            ),
        }}
      />
      <Table
        columns={RECIPIENT_COLUMNS}
        rows={useList<Recipient>(`${pathOf(wallet)}/recipients`, { limit: 8 })}
        keyOf={(recipient) => recipient.address}
        empty="Nothing has left it."
      />
      <Transfers wallet={wallet} />
    </Card>
  );
}
