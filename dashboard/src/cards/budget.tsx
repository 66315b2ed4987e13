import { type ReactNode, useRef, useState } from "react";
import { Link } from "react-router";
import type { Budget, BudgetSums } from "../../../schemas/api/api-types.ts";
import { ApiError } from "../api/client.ts";
import { useOptional } from "../api/queries.ts";
import { useIsAdmin } from "../api/roles.ts";
import { dollars, exactDollars } from "../format/numbers.ts";
import { moment } from "../format/time.ts";
import { Card, Facts } from "../parts/layout.tsx";
import { onFirstClick } from "../parts/single-press.ts";
import { Empty, Loaded } from "../parts/states.tsx";
import { Usd } from "../parts/value-displays.tsx";
import { useAddress, useView } from "../view.ts";
import { BudgetEditor, type BudgetTarget, isForEachValue, RemoveButton, RestartButton } from "./budget-editor.tsx";

const SUMS = [
  { sum: "spentTodayUsd", label: "Spent today", tone: "accent" },
  { sum: "atRiskUsd", label: "At risk", tone: "warn" },
  { sum: "heldUsd", label: "Held", tone: "plain" },
] as const;

const isUsedUp = (sums: BudgetSums): boolean =>
  [sums.remainingHourUsd, sums.remainingUsd, sums.remainingMonthUsd, sums.remainingTotalUsd].includes("0");

/** The figures are of one kind of money, so a limit that the other kind has reached is said in words. */
export function UsedUp({ budget }: { budget: Budget }): ReactNode {
  if (isForEachValue(budget)) return null;
  const kinds = Object.entries({ live: budget, test: budget.test }).flatMap(([kind, sums]) =>
    isUsedUp(sums) ? kind : [],
  );
  return kinds.length > 0 && <p className="ink bad">A limit is used up in {kinds.join(" and ")} money.</p>;
}

function Sums({ budget }: { budget: Budget }): ReactNode {
  const { perHourUsd, perDayUsd, perMonthUsd, totalUsd, perCallUsd, onlyAllowed, trustSellers } = budget;
  const leftOf = (left: string | null, usd: string | null): string | null =>
    usd && `${dollars(left)} left of ${exactDollars(usd)}`;
  const { testnet, to } = useView();
  const sums = testnet ? budget.test : budget;
  const limit = (usd: string | null): string => (usd === null ? "No limit" : exactDollars(usd));
  if (isForEachValue(budget)) {
    return (
      <Empty>
        The value * stands for each value by itself. Its limits are under <Link to={to("/budgets")}>Budgets</Link>.
      </Empty>
    );
  }
  return (
    <>
      <div className="padded advice">
        <UsedUp budget={budget} />
        {budget.tag?.inherited && (
          <p className="muted">Inherited from the budget for each value of {budget.tag.key}.</p>
        )}
        {perDayUsd !== null && (
          <>
            <p>
              <strong>{dollars(sums.remainingUsd)}</strong> <span className="muted">left today</span>
            </p>
            <span className="meter tall" aria-hidden>
              {SUMS.map(({ sum, tone }) => (
                <span
                  key={sum}
                  className={tone}
                  style={{ width: `${(100 * Number(sums[sum])) / Number(perDayUsd) || 0}%` }}
                />
              ))}
            </span>
          </>
        )}
        <div className="legend">
          {SUMS.map(({ sum, label, tone }) => (
            <span key={sum}>
              <i className={`dot ${tone}`} />
              {label} <Usd usd={sums[sum]} />
            </span>
          ))}
        </div>
      </div>
      <Facts
        facts={{
          "Figures in": testnet ? "Test money" : "Live money",
          "Per day": limit(perDayUsd),
          "Per call": limit(perCallUsd),
          Approval: budget.approveAboveUsd && `Needed above ${exactDollars(budget.approveAboveUsd)}`,
          "This hour": leftOf(sums.remainingHourUsd, perHourUsd),
          "This month": leftOf(sums.remainingMonthUsd, perMonthUsd),
          "In total": leftOf(sums.remainingTotalUsd, totalUsd),
          "Total since": budget.totalSince && moment(Date.parse(budget.totalSince)),
          "Required tags": budget.requireTags?.join(", "),
          Pays: onlyAllowed ? "Only what a policy allows" : null,
          Sellers: trustSellers ? "Their word clears a risk" : null,
        }}
      />
    </>
  );
}

export function BudgetCard({ target, title }: { target: BudgetTarget; title: string }): ReactNode {
  const found = useOptional<Budget>(target.path);
  const [editing, setEditing] = useState(useAddress().get("edit") === "budget");
  const mayEdit = useIsAdmin() && found.data !== undefined;
  const opener = useRef<HTMLButtonElement>(null);
  function close(): void {
    setEditing(false);
    opener.current?.focus();
  }
  if (found.error instanceof ApiError && found.error.status === 403) {
    return (
      <Card title={title}>
        <Empty>This key is bound to an agent, and may not see this budget.</Empty>
      </Card>
    );
  }
  const isOwn = found.data && !found.data.tag?.inherited;
  const edit = mayEdit && (
    <button
      ref={opener}
      type="button"
      className="button"
      aria-expanded={editing}
      onClick={onFirstClick(() => setEditing(!editing))}
    >
      {isOwn ? "Edit" : found.data ? "Set its own" : "Set a budget"}
    </button>
  );
  return (
    <Card title={title} action={edit}>
      <Loaded query={found}>
        {(budget) => {
          if (editing && mayEdit) return <BudgetEditor target={target} budget={budget} onClose={close} />;
          if (!budget) return <Empty>None is set.</Empty>;
          return (
            <>
              <Sums budget={budget} />
              {mayEdit && isOwn && (
                <footer className="controls">
                  <RestartButton target={target} budget={budget} />
                  <RemoveButton target={target} />
                </footer>
              )}
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}
