import type { ReactNode } from "react";
import { Link } from "react-router";
import { addMonths, monthOf } from "../../../schemas/basics/months.ts";
import type { Statement } from "../../../schemas/payments/statement.ts";
import { useCaller, useList } from "../api/queries.ts";
import { StatementCard, SUM_COLUMNS } from "../cards/statement.tsx";
import { useNow } from "../clock.ts";
import { monthName } from "../format/time.ts";
import { Choice } from "../parts/controls.tsx";
import { Card, PageHead } from "../parts/layout.tsx";
import { Empty, Loaded } from "../parts/states.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { useAddress } from "../view.ts";

const ABOUT = "What each UTC month cost and earned, in live money. A closed month never changes.";

function Statements(): ReactNode {
  const { get, to } = useAddress();
  const thisMonth = monthOf(useNow());
  const closed = useList<Statement>("v1/statements", { limit: 1000 });
  const linkOf = ({ month }: Statement): string => to("/statements", { month, by: get("by") });
  const monthColumn: Column<Statement> = {
    head: "Month",
    kind: "name",
    cell: (statement) => <Link to={linkOf(statement)}>{monthName(statement.month)}</Link>,
  };

  const last = closed.data?.[0]?.month;
  const next = last && addMonths(last, 1);
  const month = /^\d{4}-(0[1-9]|1[0-2])$/.test(get("month")) ? get("month") : (next ?? addMonths(thisMonth, -1));
  const recent = Array.from({ length: 24 }, (_, ago) => addMonths(thisMonth, -ago));
  const months = [...recent, month, next ?? month, ...(closed.data ?? []).map((each) => each.month)].sort().reverse();
  const options = Object.fromEntries(months.map((each) => [each, monthName(each)]));
  return (
    <>
      <PageHead title="Statements" about={ABOUT}>
        {closed.data && <Choice label="Month" name="month" value={month} options={options} />}
      </PageHead>
      <Loaded query={closed}>
        {(items) => (
          <>
            <StatementCard
              key={month}
              month={month}
              first={items.at(-1)?.month}
              next={next}
              isOver={month < thisMonth}
            />
            <Card title="Closed months">
              <Table<Statement>
                columns={[monthColumn, ...SUM_COLUMNS]}
                rows={{ data: items, error: null }}
                keyOf={(statement) => statement.month}
                linkOf={linkOf}
                empty="No month has been closed."
              />
            </Card>
          </>
        )}
      </Loaded>
    </>
  );
}

export function StatementsPage(): ReactNode {
  if (!useCaller().data?.agentId) return <Statements />;
  return (
    <>
      <PageHead title="Statements" about={ABOUT} />
      <Empty>A statement is of all agents, and this key reads only one.</Empty>
    </>
  );
}
