import type { ReactNode } from "react";
import type { SuggestedWallet } from "../../../schemas/wallets/wallet.ts";
import { useList } from "../api/queries.ts";
import { networkName } from "../format/chains.ts";
import { ActionButton, ActionForm, Field } from "../parts/actions.tsx";
import { Card } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Quoted } from "../parts/value-displays.tsx";
import { pathOf } from "./address.ts";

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

export const WatchForm = ({ address, network }: { address?: string; network: string }): ReactNode => (
  <Card title="Watch a wallet" about="It needs a node for its network in TOLLBOOK_RPC_URLS.">
    <ActionForm
      submit="Watch the wallet"
      actionOf={(field) => ({
        method: "PUT",
        path: pathOf({ network: field("network") ?? "base", address: field("address") ?? "none" }),
      })}
    >
      <Field label="Address" name="address" defaultValue={address} />
      <Field label="Network" name="network" defaultValue={network} />
    </ActionForm>
    <Table
      columns={SUGGESTION_COLUMNS}
      rows={useList<SuggestedWallet>("v1/wallets/suggestions", { limit: null })}
      keyOf={pathOf}
      empty="Every payer in your books is watched."
    />
  </Card>
);
