import { type ReactNode, useRef } from "react";
import { Link } from "react-router";
import type { Budget, BudgetSums, Tag } from "../../../schemas/api/api-types.ts";
import { EACH_VALUE, PERIODS } from "../../../schemas/budgets/budget.ts";
import { useList, useOptional } from "../api/queries.ts";
import { useIsAdmin } from "../api/roles.ts";
import { UsedUp } from "../cards/budget.tsx";
import {
  BudgetEditor,
  type BudgetTarget,
  budgetOf,
  budgetOfTag,
  isForEachValue,
  RemoveButton,
  RestartButton,
  targetOf,
  WHOLE_PROJECT,
} from "../cards/budget-editor.tsx";
import { AgentName, usePauses } from "../cards/pause.tsx";
import { exactDollars } from "../format/numbers.ts";
import { Segments } from "../parts/controls.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { onFirstClick } from "../parts/single-press.ts";
import { Loaded } from "../parts/states.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { TagForm, TagLink } from "../parts/tags.tsx";
import { Usd } from "../parts/value-displays.tsx";
import { useAddress, useView } from "../view.ts";

const Left = ({ left, limit }: { left: string | null; limit: string }): ReactNode => (
  <>
    <Usd usd={left} />
    <small className="muted under">of {exactDollars(limit)}</small>
  </>
);

const Each = ({ limit }: { limit: string }): ReactNode => (
  <>
    {exactDollars(limit)}
    <small className="muted under">limit for each</small>
  </>
);

function TagName({ tag }: { tag: Tag }): ReactNode {
  const { to } = useAddress();
  if (tag.value !== EACH_VALUE) return <TagLink tag={tag} />;
  return (
    <Link className="cut" to={to("/tags", { key: tag.key })}>
      Each value of {tag.key}
    </Link>
  );
}

/** It reads the budget first, so that naming an agent or a tag that has one cannot lift its other limits unseen. */
function EditorCard({ target, onClose }: { target: BudgetTarget; onClose(): void }): ReactNode {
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
  const [agent, key, value] = [get("agent"), get("key"), get("value")];
  const edited = key && value ? budgetOfTag({ key, value }) : agent && budgetOf(agent);
  const opener = useRef<Element>(null);
  function edit({ agentId, tag }: Partial<Pick<Budget, "agentId" | "tag">>): void {
    opener.current = document.activeElement;
    set({ agent: tag ? null : agentId, key: tag?.key, value: tag?.value });
  }
  function close(): void {
    set({ agent: null, key: null, value: null });
    if (opener.current instanceof HTMLElement) opener.current.focus();
  }

  const sumsOf = (budget: Budget): BudgetSums => (testnet ? budget.test : budget);
  const columns: Column<Budget>[] = [
    {
      head: "Budget of",
      kind: "name",
      cell: (budget) => (
        <>
          {budget.tag ? (
            <TagName tag={budget.tag} />
          ) : budget.agentId === WHOLE_PROJECT ? (
            <b>The whole project</b>
          ) : (
            <AgentName id={budget.agentId} pause={pauseOf(budget.agentId)} />
          )}
          <UsedUp budget={budget} />
          {budget.onlyAllowed && <small className="muted under">Pays only what a policy allows</small>}
          {budget.approveAboveUsd && (
            <p className="note">Needs approval above {exactDollars(budget.approveAboveUsd)}</p>
          )}
          {budget.requireTags && <p className="note">Required tags: {budget.requireTags.join(", ")}</p>}
        </>
      ),
    },
    { head: "Per call", kind: "number", cell: ({ perCallUsd }) => perCallUsd && exactDollars(perCallUsd) },
    ...Object.values(PERIODS).map(
      ({ current, limit, remaining }): Column<Budget> => ({
        head: `Left ${current}`,
        kind: "number",
        cell: (budget) =>
          budget[limit] &&
          (isForEachValue(budget) ? (
            <Each limit={budget[limit]} />
          ) : (
            <Left left={sumsOf(budget)[remaining]} limit={budget[limit]} />
          )),
      }),
    ),
  ];
  const changes: Column<Budget> = {
    head: "Change",
    kind: "minor number",
    cell: (budget) => (
      <span className="row-actions">
        <RestartButton target={targetOf(budget)} budget={budget} />
        <button type="button" className="button small" onClick={onFirstClick(() => edit(budget))}>
          Edit
        </button>
        <RemoveButton target={targetOf(budget)} />
      </span>
    ),
  };

  return (
    <>
      <PageHead title="Budgets" about="Live and test money are counted apart, against the same limits.">
        <Segments label="Money" name="money" value={money} options={{ live: "Live", test: "Test" }} />
      </PageHead>
      {isAdmin && (
        <form className="controls" action={(form) => edit({ agentId: `${form.get("agent")}`.trim() })}>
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
          <button type="button" className="button" onClick={() => edit({ agentId: WHOLE_PROJECT })}>
            Limit the whole project
          </button>
        </form>
      )}
      {isAdmin && (
        <TagForm
          submit="Limit this tag"
          whenEmpty="each value"
          onTag={(tag) => edit({ tag: { key: tag.key, value: tag.value || EACH_VALUE } })}
        />
      )}
      {isAdmin && edited && <EditorCard key={edited.path} target={edited} onClose={close} />}
      <div className="card">
        <Table
          columns={isAdmin ? [...columns, changes] : columns}
          rows={useList<Budget>("v1/budgets", { of: "all" })}
          keyOf={(budget) => targetOf(budget).path}
          empty="No budget is set, so agents pay without limit."
        />
      </div>
    </>
  );
}
