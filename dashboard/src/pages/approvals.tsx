import type { ReactNode } from "react";
import { Link } from "react-router";
import { type Approval, approvalPageOf } from "../../../schemas/budgets/approval.ts";
import { useList } from "../api/queries.ts";
import { STATUS_WORDS, StatusBadge } from "../approval/status.tsx";
import { shortEndpoint } from "../format/words.ts";
import { Choice } from "../parts/controls.tsx";
import { PageHead } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { AgentLink, Quoted, Usd, When } from "../parts/value-displays.tsx";
import { useAddress } from "../view.ts";

const STATUS_OPTIONS = {
  "": "Any status",
  ...Object.fromEntries(Object.entries(STATUS_WORDS).map(([status, { label }]) => [status, label])),
};

export function ApprovalsPage(): ReactNode {
  const { get, to } = useAddress();
  const status = Object.hasOwn(STATUS_WORDS, get("status")) ? get("status") : "";
  const linkOf = ({ id }: Approval): string => to(approvalPageOf(id));
  const columns: Column<Approval>[] = [
    {
      head: "Payment to",
      kind: "name",
      cell: (approval) => (
        <Link to={linkOf(approval)}>
          <Quoted text={approval.endpoint} shown={shortEndpoint(approval.endpoint)} />
        </Link>
      ),
    },
    { head: "Status", cell: (approval) => <StatusBadge status={approval.status} /> },
    {
      head: "Price",
      kind: "number",
      cell: ({ usd, testnet }) => (
        <>
          <Usd usd={usd} />
          {testnet && <small className="muted under">test money</small>}
        </>
      ),
    },
    { head: "Agent", kind: "minor", cell: ({ agentId, testnet }) => <AgentLink id={agentId} testnet={testnet} /> },
    { head: "Asked", kind: "minor number", cell: ({ requestedAt }) => <When time={requestedAt} /> },
  ];
  return (
    <>
      <PageHead title="Approvals" about="Payments that a person was asked about, newest first.">
        <Choice label="Status" name="status" value={status} options={STATUS_OPTIONS} />
      </PageHead>
      <div className="card">
        <Table
          columns={columns}
          rows={useList<Approval>("v1/approvals", { status })}
          keyOf={({ id }) => id}
          linkOf={linkOf}
          empty={
            status ? (
              `No approval is ${status}.`
            ) : (
              <>
                Nobody has been asked yet. A <Link to={to("/budgets")}>budget</Link> sets the price above which a
                payment needs approval.
              </>
            )
          }
        />
      </div>
    </>
  );
}
