// The changes that an admin makes to a budget, whatever it covers.
import { type ReactNode, useEffect, useRef } from "react";
import type { Budget } from "../../../schemas/api-types.ts";
import type { Action } from "../api/actions.ts";
import { exactDollars } from "../format/numbers.ts";
import { ActionForm, Field, type FieldReader } from "../parts/actions.tsx";
import { ConfirmButton } from "../parts/confirm-dialog.tsx";
import { onFirstClick } from "../parts/single-press.ts";

export interface BudgetTarget {
  /** Where the API keeps the budget. */
  path: string;
  /** What it covers, as in "the budget of the whole project". */
  name: string;
}

export const WHOLE_PROJECT = "*";

export const budgetOf = (agentId: string): BudgetTarget => ({
  path: `v1/budgets/${encodeURIComponent(agentId)}`,
  name: agentId === WHOLE_PROJECT ? "the whole project" : agentId,
});

const LIMITS = [
  ["perDayUsd", "Dollars per UTC day"],
  ["perCallUsd", "Dollars per call"],
  ["perHourUsd", "Dollars per hour"],
  ["perMonthUsd", "Dollars per UTC month"],
  ["totalUsd", "Dollars in total, for one task"],
] as const;

const SWITCHES = [
  ["onlyAllowed", "Pay only what a policy allows"],
  ["trustSellers", "Trust a seller that says it took nothing"],
] as const;

interface EditorProps {
  target: BudgetTarget;
  budget: Budget | null;
  onClose(): void;
}

export function BudgetEditor({ target, budget, onClose }: EditorProps): ReactNode {
  const editor = useRef<HTMLDivElement>(null);
  useEffect(() => editor.current?.querySelector("input")?.focus(), []);
  function actionOf(field: FieldReader): Action {
    const limits = LIMITS.map(([name]) => [name, field(name) ?? null]);
    const switches = SWITCHES.map(([name]) => [name, field(name) !== undefined]);
    return { method: "PUT", path: target.path, body: Object.fromEntries([...limits, ...switches]) };
  }
  const cancel = (
    <button type="button" className="button" onClick={onFirstClick(onClose)}>
      Cancel
    </button>
  );
  return (
    <div ref={editor}>
      <ActionForm submit="Save" actionOf={actionOf} onDone={onClose} buttons={cancel}>
        {LIMITS.map(([name, label]) => (
          <Field
            key={name}
            name={name}
            label={label}
            inputMode="decimal"
            placeholder="No limit"
            defaultValue={budget?.[name] ?? ""}
          />
        ))}
        {SWITCHES.map(([name, label]) => (
          <label key={name} className="check">
            <input name={name} type="checkbox" defaultChecked={budget?.[name]} />
            {label}
          </label>
        ))}
      </ActionForm>
    </div>
  );
}

const Name = ({ target }: { target: BudgetTarget }): ReactNode => (
  <b>
    <bdi>{target.name}</bdi>
  </b>
);

/** Only a total can be restarted, since the other limits start again by the clock. */
export function RestartButton({ target, budget }: { target: BudgetTarget; budget: Budget }): ReactNode {
  if (budget.totalUsd === null) return null;
  return (
    <ConfirmButton
      label="Restart"
      title="Restart this total?"
      confirm="Restart the total"
      action={{ method: "PUT", path: target.path, body: { ...budget, restartTotal: true } }}
    >
      <p>
        The total of {exactDollars(budget.totalUsd)} for <Name target={target} /> will count from now, in live and test
        money, so it can be spent again. Its other limits stay as they are. This cannot be undone.
      </p>
    </ConfirmButton>
  );
}

export const RemoveButton = ({ target }: { target: BudgetTarget }): ReactNode => (
  <ConfirmButton
    label="Remove"
    title="Remove this budget?"
    confirm="Remove the budget"
    action={{ method: "DELETE", path: target.path }}
  >
    <p>
      Every limit in the budget of <Name target={target} /> is lifted at once. Other budgets and policies still apply.
    </p>
  </ConfirmButton>
);
