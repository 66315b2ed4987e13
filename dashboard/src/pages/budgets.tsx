import { type ReactNode, useRef } from "react";
import type { Budget, BudgetSums } from "../../../schemas/api-types.ts";
import { useList, useOptional } from "../api/queries.ts";
import { useIsAdmin } from "../api/roles.ts";
import { UsedUp } from "../cards/budget.tsx";
import { BudgetEditor, budgetOf, RemoveButton, RestartButton, WHOLE_PROJECT } from "../cards/budget-editor.tsx";
import { AgentName, usePauses } from "../cards/pause.tsx";
import { exactDollars } from "../format/numbers.ts";
import { Segments } from "../parts/controls.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { onFirstClick } from "../parts/single-press.ts";
import { Loaded } from "../parts/states.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { Usd } from "../parts/values.tsx";
import { useView } from "../view.ts";

const PERIODS = [
  { head: "Left this hour", limit: "perHourUsd", left: "remainingHourUsd" },
  { head: "Left today", limit: "perDayUsd", left: "remainingUsd" },
  { head: "Left this month", limit: "perMonthUsd", left: "remainingMonthUsd" },
  { head: "Left in total", limit: "totalUsd", left: "remainingTotalUsd" },
] as const;

const Left = ({ left, limit }: { left: string | null; limit: string }): ReactNode => (
  <>
    <Usd usd={left} />
    <small className="muted under">of {exactDollars(limit)}</small>
  </>
);

/** It reads the budget first, so that naming an agent that has one cannot lift its other limits unseen. */
function EditorCard({ agentId, onClose }: { agentId: string; onClose(): void }): ReactNode {
  const target = budgetOf(agentId);
  return (
    <Card title={`The budget of ${target.name}`}>
      <Loaded query={useOptional<Budget>(target.path)}>
        {(budget) => <BudgetEditor target={target} budget={budget} onClose={onClose} />}
      </Loaded>
    </Card>
  );
}

export function BudgetsPage(): ReactNode {
  const { get, set, money, testnet } = useView();
  const isAdmin = useIsAdmin();
  const pauseOf = usePauses();
  const edited = get("agent");
  const opener = useRef<Element>(null);
  function edit(agentId: string): void {
    opener.current = document.activeElement;
    set({ agent: agentId });
  }
  function close(): void {
    set({ agent: null });
    if (opener.current instanceof HTMLElement) opener.current.focus();
  }

  const sumsOf = (budget: Budget): BudgetSums => (testnet ? budget.test : budget);
  const columns: Column<Budget>[] = [
    {
      head: "Budget of",
      kind: "name",
      cell: (budget) => (
        <>
          {budget.agentId === WHOLE_PROJECT ? (
            <b>The whole project</b>
          ) : (
            <AgentName id={budget.agentId} pause={pauseOf(budget.agentId)} />
          )}
          <UsedUp budget={budget} />
          {budget.onlyAllowed && <small className="muted under">Pays only what a policy allows</small>}
        </>
      ),
    },
    { head: "Per call", kind: "number", cell: ({ perCallUsd }) => perCallUsd && exactDollars(perCallUsd) },
    ...PERIODS.map(
      ({ head, limit, left }): Column<Budget> => ({
        head,
        kind: "number",
        cell: (budget) => budget[limit] && <Left left={sumsOf(budget)[left]} limit={budget[limit]} />,
      }),
    ),
  ];
  const changes: Column<Budget> = {
    head: "Change",
    kind: "minor number",
    cell: (budget) => (
      <span className="row-actions">
        <RestartButton target={budgetOf(budget.agentId)} budget={budget} />
        <button type="button" className="button small" onClick={onFirstClick(() => edit(budget.agentId))}>
          Edit
        </button>
        <RemoveButton target={budgetOf(budget.agentId)} />
      </span>
    ),
  };

  return (
    <>
      <PageHead title="Budgets" about="Live and test money are counted apart, against the same limits.">
        <Segments label="Money" name="money" value={money} options={{ live: "Live", test: "Test" }} />
      </PageHead>
      {isAdmin && (
        <form className="controls" action={(form) => edit(`${form.get("agent")}`.trim())}>
          <input
            name="agent"
            aria-label="Agent id"
            placeholder="Agent id"
            autoComplete="off"
            required
            pattern=".*\S.*"
          />
          <button type="submit" className="button primary">
            Limit this agent
          </button>
          <button type="button" className="button" onClick={() => edit(WHOLE_PROJECT)}>
            Limit the whole project
          </button>
        </form>
      )}
      {isAdmin && edited && <EditorCard key={edited} agentId={edited} onClose={close} />}
      <div className="card">
        <Table
          columns={isAdmin ? [...columns, changes] : columns}
          rows={useList<Budget>("v1/budgets", {})}
          keyOf={({ agentId }) => agentId}
          empty="No budget is set, so agents pay without limit."
        />
      </div>
    </>
  );
}
