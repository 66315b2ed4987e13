import type { ReactNode } from "react";
import type { Agent } from "../../../schemas/payments/agent.ts";
import type { Summary } from "../../../schemas/payments/summary.ts";
import { useApi } from "../api/queries.ts";
import { BudgetCard } from "../cards/budget.tsx";
import { budgetOf } from "../cards/budget-editor.tsx";
import { ABOUT_HOLDS, HoldsTable } from "../cards/holds.tsx";
import { PauseNotice } from "../cards/pause.tsx";
import { ReputationCard } from "../cards/reputation.tsx";
import { shortId } from "../format/words.ts";
import { PolicyButton } from "../parts/actions.tsx";
import { ViewControls } from "../parts/controls.tsx";
import { History } from "../parts/history.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { Loaded } from "../parts/states.tsx";
import { TotalsRow } from "../parts/totals.tsx";
import { LatestPayments } from "../payment/list.tsx";
import { useView } from "../view.ts";

function Record({ agent }: { agent: Agent }): ReactNode {
  const { period, groupBy, money } = useView();
  const filter = agent.kind === "payer" ? { payer: agent.id } : { agentId: agent.id };
  const history = useApi<Summary>("v1/summary", { ...filter, ...period, groupBy });
  const reputation = <ReputationCard reputation={agent.reputation} />;
  return (
    <>
      <TotalsRow totals={agent[money]} filter={filter} />
      {agent.kind === "payer" ? (
        reputation
      ) : (
        <div className="wide-narrow">
          {reputation}
          <BudgetCard key={agent.id} target={budgetOf(agent.id)} title="Budget" />
        </div>
      )}
      {agent.kind !== "payer" && (
        <Card title="Holds" about={ABOUT_HOLDS}>
          <HoldsTable key={agent.id} agentId={agent.id} />
        </Card>
      )}
      <Card title={`Money by ${groupBy}`}>
        <Loaded query={history}>{(summary) => <History summary={summary} show="money" filter={filter} />}</Loaded>
      </Card>
      <LatestPayments filter={filter} />
    </>
  );
}

function aboutOf({ kind, payers }: Agent): string {
  if (kind === "payer") return "A payer address.";
  if (payers.length === 0) return kind === null ? "It made no payment in this range." : "An agent.";
  return `Pays from ${payers.slice(0, 2).map(shortId).join(", ")}${payers.length > 2 ? " and others" : ""}.`;
}

export function AgentPage(): ReactNode {
  const { get, to, period } = useView();
  const found = useApi<Agent>(`v1/agents/${encodeURIComponent(get("id"))}`, { ...period });
  return (
    <>
      <PageHead
        title={get("id")}
        about={found.data ? aboutOf(found.data) : "…"}
        back={{ to: to("/agents"), label: "Agents" }}
      >
        {found.data?.kind !== "payer" && <PolicyButton kind="pause" match={{ agentId: get("id") }} />}
        <ViewControls />
      </PageHead>
      {found.data?.kind !== "payer" && <PauseNotice agentId={get("id")} />}
      <Loaded query={found}>{(agent) => <Record agent={agent} />}</Loaded>
    </>
  );
}
