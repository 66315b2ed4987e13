import type { ReactNode } from "react";
import type { OpenHold } from "../../../schemas/budgets/hold.ts";
import { useList } from "../api/queries.ts";
import { useIsAdmin } from "../api/roles.ts";
import { exactDollars } from "../format/numbers.ts";
import { moment } from "../format/time.ts";
import { ConfirmButton } from "../parts/confirm-dialog.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { TagLinks } from "../parts/tags.tsx";
import { AgentLink, Usd, When } from "../parts/value-displays.tsx";

export const ABOUT_HOLDS =
  "Money that is set aside for a payment which has not been reported. An old hold may be of a buyer that has died.";

const FreeButton = ({ hold: { id, agentId, usd, testnet, takenAt } }: { hold: OpenHold }): ReactNode => (
  <ConfirmButton
    label="Free"
    title="Free this hold?"
    confirm="Free the hold"
    action={{ method: "DELETE", path: `v1/holds/${encodeURIComponent(id)}` }}
  >
    <p>
      {exactDollars(usd)} of {testnet ? "test" : "live"} money can then be spent again. It has been held for{" "}
      <b>
        <bdi>{agentId ?? "an unnamed agent"}</bdi>
      </b>{" "}
      since {moment(Date.parse(takenAt))}. Freeing it cannot be undone.
    </p>
    <p>If the buyer did pay and reports it later, that payment still counts, and may take a budget past its limit.</p>
  </ConfirmButton>
);

const AGENT: Column<OpenHold> = { head: "Agent", kind: "name", cell: ({ agentId }) => <AgentLink id={agentId} /> };
const CHANGE: Column<OpenHold> = { head: "Change", kind: "number", cell: (hold) => <FreeButton hold={hold} /> };
const COLUMNS: Column<OpenHold>[] = [
  { head: "Tags", kind: "minor", cell: ({ tags, testnet }) => <TagLinks tags={tags} testnet={testnet} /> },
  { head: "Taken", cell: ({ takenAt }) => <When time={takenAt} /> },
  { head: "Money", cell: ({ testnet }) => (testnet ? "Test" : "Live") },
  { head: "Held", kind: "number", cell: ({ usd }) => <Usd usd={usd} /> },
];

/** The open holds of one agent, or of all. It has both kinds of money, since either can stop a payment. */
export function HoldsTable({ agentId }: { agentId?: string }): ReactNode {
  const columns = [...(agentId === undefined ? [AGENT] : []), ...COLUMNS, ...(useIsAdmin() ? [CHANGE] : [])];
  const holds = useList<OpenHold>("v1/holds", { agentId });
  return <Table columns={columns} rows={holds} keyOf={({ id }) => id} empty="No money is held." />;
}
