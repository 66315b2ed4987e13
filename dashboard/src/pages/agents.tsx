import type { ReactNode } from "react";
import type { Agent } from "../../../schemas/payments/agent.ts";
import { useList } from "../api/queries.ts";
import { BudgetCard } from "../cards/budget.tsx";
import { budgetOf } from "../cards/budget-editor.tsx";
import { AgentName, usePauses } from "../cards/pause.tsx";
import { Level, Score } from "../cards/reputation.tsx";
import { count } from "../format/numbers.ts";
import { Choice, SearchBox, ViewControls } from "../parts/controls.tsx";
import { PageHead } from "../parts/layout.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Usd, When } from "../parts/value-displays.tsx";
import { useView } from "../view.ts";

const SORTS = {
  spend: "Most spent",
  waste: "Most wasted",
  revenue: "Most revenue",
  reputation: "Best reputation",
  worstReputation: "Worst reputation",
  lastSeen: "Last seen",
};

export function AgentsPage(): ReactNode {
  const { get, to, period, money, testnet } = useView();
  const [q, sort] = [get("q"), get("sort") || "spend"];
  const pauseOf = usePauses();
  const columns: Column<Agent>[] = [
    {
      head: "Agent or payer",
      kind: "name",
      cell: ({ id, kind }) => <AgentName id={id} pause={kind === "payer" ? undefined : pauseOf(id)} />,
    },
    { head: "Level", cell: ({ reputation }) => <Level reputation={reputation} /> },
    { head: "Reputation", kind: "minor", cell: ({ reputation }) => <Score reputation={reputation} /> },
    { head: "Payments", kind: "minor number", cell: (agent) => count(agent[money].payments) },
    {
      head: "Paid to you",
      kind: "minor number",
      cell: (agent) => agent.kind === "payer" && <Usd usd={agent[money].revenueUsd} />,
    },
    { head: "Wasted", kind: "minor number", cell: (agent) => <Usd usd={agent[money].wastedUsd} tone="bad" /> },
    { head: "Spend", kind: "number", cell: (agent) => <Usd usd={agent[money].spendUsd} /> },
    { head: "Last seen", kind: "minor number", cell: ({ lastSeenAt }) => <When time={lastSeenAt} /> },
  ];
  return (
    <>
      <PageHead title="Agents" about="Your own agents by id, and those who pay you by address.">
        <ViewControls />
      </PageHead>
      <div className="controls toolbar">
        <SearchBox label="Agent id or address" />
        <Choice label="Order" name="sort" value={sort} options={SORTS} />
      </div>
      <div className="card">
        <Table
          columns={columns}
          rows={useList<Agent>("v1/agents", { q, sort, ...period, testnet, limit: 15 })}
          keyOf={({ id }) => id}
          linkOf={({ id }) => to("/agent", { id })}
          empty={q ? "No agent matches." : "No agent paid in this range."}
        />
      </div>
      <BudgetCard target={budgetOf("*")} title="The project's budget" />
    </>
  );
}
