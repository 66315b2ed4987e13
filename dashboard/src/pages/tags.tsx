import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState } from "react";
import { Link, Navigate } from "react-router";
import { compareUsd } from "../../../schemas/money/money.ts";
import type { Summary, Totals } from "../../../schemas/payments/summary.ts";
import { type Parameters, request, TAG_PREFIX } from "../api/client.ts";
import { REFRESH_MS, SLOW_REFRESH_MS } from "../api/queries.ts";
import { count, percent } from "../format/numbers.ts";
import { Choice, SearchBox, ViewControls } from "../parts/controls.tsx";
import { PageHead } from "../parts/layout.tsx";
import { Empty, Loaded } from "../parts/states.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { useTagsInUse } from "../parts/tags.tsx";
import { TotalsRow } from "../parts/totals.tsx";
import { Quoted, Usd } from "../parts/value-displays.tsx";
import { tagFilter, useView } from "../view.ts";

const PAGE = 50;
/** An answer with more groups than this takes megabytes, so it is read again less often. */
const MANY_GROUPS = 1000;

const SORTS = { spendUsd: "Most spent", wastedUsd: "Most wasted", revenueUsd: "Most revenue" };
type Sort = keyof typeof SORTS;

/** `value` is `null` for the payments that lack the tag. */
interface Group extends Totals {
  value: string | null;
}

/** A truncated answer may have left out the payments that lack the tag, so they are then asked for by themselves. */
async function breakDown(key: string, scope: Parameters, signal: AbortSignal): Promise<Summary> {
  const sum = (more: Parameters): Promise<Summary> =>
    request("v1/summary", { parameters: { ...scope, ...more }, signal });
  const summary = await sum({ groupBy: TAG_PREFIX + key });
  const { groups = [], truncated } = summary;
  if (!truncated || groups.some((group) => group.key === null)) return summary;
  const { live, test } = await sum(tagFilter({ key, value: "" }));
  return live.payments + test.payments === 0 ? summary : { ...summary, groups: [...groups, { key: null, live, test }] };
}

function Values({ tagKey: key, summary, sort }: { tagKey: string; summary: Summary; sort: Sort }): ReactNode {
  const { get, to, money } = useView();
  const q = get("q");
  const [shown, setShown] = useState(PAGE);
  const groups = useMemo(() => {
    const all = (summary.groups ?? []).map((group): Group => ({ ...group[money], value: group.key }));
    if (q)
      return all
        .filter(({ value }) => value?.toLowerCase().includes(q.toLowerCase()))
        .sort((a, b) => compareUsd(b[sort], a[sort]));
    // What cannot be charged to anyone comes first, where thousands of values cannot hide it.
    return all.sort((a, b) => Number(b.value === null) - Number(a.value === null) || compareUsd(b[sort], a[sort]));
  }, [summary, money, sort, q]);

  const { spendUsd: allSpend, revenueUsd: allRevenue } = summary[money];
  const linkOf = ({ value }: Pick<Group, "value">): string =>
    value === null ? to("/payments", tagFilter({ key, value: "" })) : to("/tag", { key, value, money });
  const revenue: Column<Group> = {
    head: "Revenue",
    kind: "minor number",
    cell: ({ revenueUsd }) => <Usd usd={revenueUsd} />,
  };
  const columns: Column<Group>[] = [
    {
      head: "Value",
      kind: "name",
      cell: (group) => (
        <Link to={linkOf(group)}>
          {group.value === null ? <i className="cut">Without the tag {key}</i> : <Quoted text={group.value} />}
        </Link>
      ),
    },
    { head: "Payments", kind: "minor number", cell: ({ payments }) => count(payments) },
    ...(allRevenue === "0" ? [] : [revenue]),
    { head: "In doubt", kind: "minor number", cell: ({ inDoubtUsd }) => <Usd usd={inDoubtUsd} tone="warn" /> },
    { head: "Wasted", kind: "minor number", cell: ({ wastedUsd }) => <Usd usd={wastedUsd} tone="bad" /> },
    {
      head: "Spend",
      kind: "number",
      cell: ({ spendUsd, unpriced }) => (
        <>
          <Usd usd={spendUsd} />
          {unpriced > 0 && <small className="muted under">and {count(unpriced)} of unknown value</small>}
        </>
      ),
    },
    {
      head: "Share of spend",
      kind: "number",
      cell: ({ spendUsd }) => percent(allSpend === "0" ? null : Number(spendUsd) / Number(allSpend)),
    },
  ];
  return (
    <>
      {summary.truncated && (
        <p role="status">
          There are too many values to list, so those with the least money are left out. The totals above include them.{" "}
          {q ? (
            <Link className="cut" to={linkOf({ value: q })}>
              Open the value <bdi>{q}</bdi>
            </Link>
          ) : (
            "To open one, type all of it in the search box."
          )}
        </p>
      )}
      <div className="card">
        <Table
          columns={columns}
          rows={{
            data: groups.slice(0, shown),
            error: null,
            more: groups.length > shown ? () => setShown(shown + PAGE) : undefined,
          }}
          keyOf={({ value }) => value ?? ""}
          linkOf={linkOf}
          empty={q ? "No listed value matches." : "No payments in this range."}
        />
      </div>
    </>
  );
}

function Breakdown({ tagKey: key, keys }: { tagKey: string; keys: string[] }): ReactNode {
  const { get, period, money, testnet } = useView();
  const sort = Object.hasOwn(SORTS, get("sort")) ? (get("sort") as Sort) : "spendUsd";
  const found = useQuery({
    queryKey: ["breakdown", key, period, testnet],
    queryFn: ({ signal }) => breakDown(key, { ...period, testnet }, signal),
    refetchInterval: ({ state }) => ((state.data?.groups?.length ?? 0) > MANY_GROUPS ? SLOW_REFRESH_MS : REFRESH_MS),
  });
  const options = Object.fromEntries([...keys, key].map((each) => [each, `By ${each}`]));
  return (
    <>
      <div className="controls toolbar">
        <Choice label="Tag" name="key" value={key} options={options} />
        <SearchBox label="Search values" />
        <Choice label="Order" name="sort" value={sort} options={SORTS} />
      </div>
      <Loaded query={found}>
        {(summary) => (
          <>
            <TotalsRow totals={summary[money]} />
            <Values key={key} tagKey={key} summary={summary} sort={sort} />
          </>
        )}
      </Loaded>
    </>
  );
}

export function TagsPage(): ReactNode {
  const { get, to, rangeLabel, money } = useView();
  const inUse = useTagsInUse();
  const keys = inUse.data?.items.map(({ key }) => key) ?? [];
  const key = get("key");
  // The commonest key is put in the address, so that the page keeps it when another becomes commoner.
  if (!key && keys[0]) return <Navigate replace to={to("/tags", { key: keys[0] })} />;
  return (
    <>
      <PageHead title="Tags" about="What each customer, task or other tag cost.">
        <ViewControls />
      </PageHead>
      {key ? (
        <Breakdown tagKey={key} keys={keys} />
      ) : (
        <Loaded query={inUse}>
          {() => (
            <div className="card">
              <Empty>
                No {money} payment {rangeLabel} has a tag. To tag an agent's payments, start it with{" "}
                <code>TOLLBOOK_TAGS=customer=acme</code>.
              </Empty>
            </div>
          )}
        </Loaded>
      )}
    </>
  );
}
