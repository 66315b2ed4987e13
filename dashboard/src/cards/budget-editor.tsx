// The changes that an admin makes to a budget, whatever it covers.
import { type ReactNode, useEffect, useRef } from "react";
import type { Budget, Tag } from "../../../schemas/api/api-types.ts";
import { EACH_VALUE } from "../../../schemas/budgets/budget.ts";
import { tagName } from "../../../schemas/payments/tags.ts";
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
  tag?: Tag;
}

export const WHOLE_PROJECT = "*";

export const budgetOf = (agentId: string): BudgetTarget => ({
  path: `v1/budgets/${encodeURIComponent(agentId)}`,
  name: agentId === WHOLE_PROJECT ? "the whole project" : agentId,
});

export const budgetOfTag = (tag: Tag): BudgetTarget => ({
  path: `v1/budgets/tags/${encodeURIComponent(tag.key)}/${encodeURIComponent(tag.value)}`,
  name: tag.value === EACH_VALUE ? `each value of ${tag.key}` : tagName(tag),
  tag,
});

export const targetOf = ({ agentId, tag }: Budget): BudgetTarget => (tag ? budgetOfTag(tag) : budgetOf(agentId));

/** Such a budget limits each value by itself, so it has no sums of its own. */
export const isForEachValue = ({ tag }: Pick<Budget, "tag">): boolean => tag?.value === EACH_VALUE;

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
    const requireTags = field("requireTags")?.match(/[^\s,]+/g) ?? null;
    const approveAboveUsd = field("approveAboveUsd") ?? null;
    const body = { ...Object.fromEntries([...limits, ...switches]), requireTags, approveAboveUsd };
    return { method: "PUT", path: target.path, body };
  }
  const cancel = (
    <button type="button" className="button" onClick={onFirstClick(onClose)}>
      Cancel
    </button>
  );
  return (
    <div ref={editor}>
      {budget?.tag?.inherited && (
        <p className="padded muted">
          Saving gives this value a budget of its own, in place of the one for each value of {budget.tag.key}.
        </p>
      )}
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
        <Field
          name="approveAboveUsd"
          label="Ask a person above, in dollars"
          inputMode="decimal"
          placeholder="Never ask"
          defaultValue={budget?.approveAboveUsd ?? ""}
        />
        <Field
          name="requireTags"
          label="Required tags"
          placeholder="Keys, with commas"
          defaultValue={budget?.requireTags?.join(", ")}
        />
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
    {target.tag && (
      <p>
        {isForEachValue(target)
          ? "A value that has a budget of its own keeps it."
          : `If there is a budget for each value of ${target.tag.key}, it takes this one's place.`}
      </p>
    )}
  </ConfirmButton>
);
