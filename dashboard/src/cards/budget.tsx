import { useMutation } from "@tanstack/react-query";
import { type FormEvent, type ReactNode, useState } from "react";
import type { Budget, BudgetSums } from "../../../schemas/api-types.ts";
import { send } from "../api/client.ts";
import { queries, useCaller, useOptional } from "../api/queries.ts";
import { dollars, exactDollars } from "../format/numbers.ts";
import { Card, Facts } from "../parts/layout.tsx";
import { Empty, Loaded, Trouble } from "../parts/states.tsx";
import { Usd } from "../parts/values.tsx";
import { useAddress, useView } from "../view.ts";

const SUMS = [
  { sum: "spentTodayUsd", label: "Spent", tone: "accent" },
  { sum: "atRiskUsd", label: "At risk", tone: "warn" },
  { sum: "heldUsd", label: "Held", tone: "plain" },
] as const;

const LIMITS = [
  ["perDayUsd", "Dollars per UTC day"],
  ["perCallUsd", "Dollars per call"],
  ["perHourUsd", "Dollars per hour"],
  ["perMonthUsd", "Dollars per UTC month"],
  ["totalUsd", "Dollars in total, for one task"],
] as const;

const isUsedUp = (sums: BudgetSums): boolean =>
  [sums.remainingHourUsd, sums.remainingUsd, sums.remainingMonthUsd, sums.remainingTotalUsd].includes("0");

/** The figures are of one kind of money, so a limit that the other kind has reached is said in words. */
function UsedUp({ budget }: { budget: Budget }): ReactNode {
  const kinds = Object.entries({ live: budget, test: budget.test }).flatMap(([kind, sums]) =>
    isUsedUp(sums) ? kind : [],
  );
  return kinds.length > 0 && <p className="ink bad">A limit is used up in {kinds.join(" and ")} money.</p>;
}

function Sums({ budget }: { budget: Budget }): ReactNode {
  const { perHourUsd, perDayUsd, perMonthUsd, totalUsd, perCallUsd, onlyAllowed, trustSellers } = budget;
  const leftOf = (left: string | null, usd: string | null): string | null =>
    usd && `${dollars(left)} left of ${exactDollars(usd)}`;
  const { testnet } = useView();
  const sums = testnet ? budget.test : budget;
  const limit = (usd: string | null): string => (usd === null ? "No limit" : exactDollars(usd));
  return (
    <>
      <div className="padded advice">
        <UsedUp budget={budget} />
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
          "This hour": leftOf(sums.remainingHourUsd, perHourUsd),
          "This month": leftOf(sums.remainingMonthUsd, perMonthUsd),
          "This task": leftOf(sums.remainingTotalUsd, totalUsd),
          Pays: onlyAllowed ? "Only what a policy allows" : null,
          Sellers: trustSellers ? "Their word clears a risk" : null,
        }}
      />
    </>
  );
}

function Editor({ path, budget, done }: { path: string; budget: Budget | null; done(): void }): ReactNode {
  const { mutate, error, isPending } = useMutation({
    mutationFn: (body: object | undefined) => send(path, { method: body ? "PUT" : "DELETE", body }),
    onSuccess: () => queries.invalidateQueries().then(done),
  });
  function save(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const limit = (name: string): string | null => `${form.get(name)}`.trim() || null;
    const limits = Object.fromEntries(LIMITS.map(([name]) => [name, limit(name)]));
    mutate({ ...limits, onlyAllowed: form.has("onlyAllowed"), trustSellers: form.has("trustSellers") });
  }
  return (
    <form className="form" onSubmit={save}>
      {LIMITS.map(([name, label]) => (
        <label key={name}>
          {label}
          <input name={name} inputMode="decimal" placeholder="No limit" defaultValue={budget?.[name] ?? ""} />
        </label>
      ))}
      <label className="check">
        <input name="onlyAllowed" type="checkbox" defaultChecked={budget?.onlyAllowed} />
        Pay only what a policy allows
      </label>
      <label className="check">
        <input name="trustSellers" type="checkbox" defaultChecked={budget?.trustSellers} />
        Trust a seller that says it took nothing
      </label>
      {error && <Trouble>{error.message}</Trouble>}
      <div className="controls">
        <button type="submit" className="button primary" disabled={isPending}>
          Save
        </button>
        <button type="button" className="button" onClick={done}>
          Cancel
        </button>
        {budget && (
          <button type="button" className="button last ink bad" disabled={isPending} onClick={() => mutate(undefined)}>
            Remove
          </button>
        )}
      </div>
    </form>
  );
}

export function BudgetCard({ agentId, title }: { agentId: string; title: string }): ReactNode {
  const path = `v1/budgets/${encodeURIComponent(agentId)}`;
  const found = useOptional<Budget>(path);
  const [editing, setEditing] = useState(useAddress().get("edit") === "budget");
  const mayEdit = useCaller().data?.role === "admin" && found.data !== undefined;
  const edit = mayEdit && (
    <button type="button" className="button" aria-expanded={editing} onClick={() => setEditing(!editing)}>
      {found.data ? "Edit" : "Set a budget"}
    </button>
  );
  return (
    <Card title={title} action={edit}>
      <Loaded query={found}>
        {(budget) => {
          if (editing && mayEdit) return <Editor path={path} budget={budget} done={() => setEditing(false)} />;
          return budget ? <Sums budget={budget} /> : <Empty>None is set.</Empty>;
        }}
      </Loaded>
    </Card>
  );
}
