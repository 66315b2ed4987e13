// One month's statement or preview, with its breakdown, its files, and the button that closes it.
import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { addMonths } from "../../../schemas/basics/months.ts";
import {
  LABELLED_SUMS,
  type Statement,
  type StatementGroup,
  type StatementSums,
} from "../../../schemas/payments/statement.ts";
import { TAG_PREFIX } from "../api/client.ts";
import { download } from "../api/download.ts";
import { useApi } from "../api/queries.ts";
import { exactDollars } from "../format/numbers.ts";
import { moment, monthName } from "../format/time.ts";
import { ConfirmButton } from "../parts/confirm-dialog.tsx";
import { Choice } from "../parts/controls.tsx";
import { Card, Facts } from "../parts/layout.tsx";
import { onFirstClick } from "../parts/single-press.ts";
import { Loaded, Trouble } from "../parts/states.tsx";
import { type Column, Table } from "../parts/table.tsx";
import { useTagsOf } from "../parts/tags.tsx";
import { Quoted, Usd } from "../parts/value-displays.tsx";
import { useAddress } from "../view.ts";

const GROUPS_AT_ONCE = 100;

export const SUM_COLUMNS = LABELLED_SUMS.map(
  ([head, sum], at): Column<StatementSums> => ({
    head,
    kind: at < 2 ? "number" : "minor number",
    cell: (sums) => <Usd usd={sums[sum]} />,
  }),
);

interface Props {
  month: string;
  /** The earliest month that is closed. */
  first?: string;
  /** The month that must be closed next, once any has been. */
  next?: string;
  isOver: boolean;
}

function standingOf({ month, next, isOver }: Props, { closedAt }: Statement): string {
  if (closedAt) return `Closed on ${moment(Date.parse(closedAt))}. Adjustments are later changes to earlier months.`;
  if (next && month < next) return "A preview. This month is before the first that was closed, so it stays open.";
  if (!isOver) return "A preview. This month can be closed once it is over.";
  return next && month !== next
    ? `A preview. ${monthName(next)} must be closed first.`
    : "A preview, until it is closed.";
}

const CloseButton = ({ statement, isFirst }: { statement: Statement; isFirst: boolean }): ReactNode => (
  <ConfirmButton
    label="Close month"
    title={`Close ${monthName(statement.month)}?`}
    confirm="Close the month"
    action={{ method: "POST", path: "v1/statements", body: { month: statement.month } }}
  >
    <p>
      This cannot be undone. Its statement, now at {exactDollars(statement.spendUsd)} of spend, will never change. A
      later refund or a late payment becomes an adjustment in the next month that is closed.
    </p>
    {isFirst && <p>This is the first month that you close, so no earlier month can be closed afterwards.</p>}
  </ConfirmButton>
);

function Groups({ groups, head }: { groups: StatementGroup[]; head: string }): ReactNode {
  const [shown, setShown] = useState(GROUPS_AT_ONCE);
  const more = groups.length > shown ? () => setShown(shown + GROUPS_AT_ONCE) : undefined;
  const name: Column<StatementGroup> = {
    head,
    kind: "name",
    cell: ({ key }) => (key === null ? <span className="muted">None</span> : <Quoted text={key} />),
  };
  return (
    <Table<StatementGroup>
      columns={[name, ...SUM_COLUMNS]}
      rows={{ data: groups.slice(0, shown), error: null, more }}
      keyOf={({ key }) => key ?? ""}
      empty="No live money moved in this month."
    />
  );
}

export function StatementCard(props: Props): ReactNode {
  const { month, first, next, isOver } = props;
  const groupBy = useAddress().get("by") || "agent";
  const path = `v1/statements/${month}`;
  const answer = useApi<Statement>(path, { groupBy });
  // An adjustment has the tags of its payment, which may be in any closed month.
  const since = first && first < month ? first : month;
  const tags = useTagsOf({ from: `${since}-01`, to: `${addMonths(month, 1)}-01`, testnet: false }).data?.items ?? [];
  const file = useMutation({ mutationFn: (format: string) => download(path, { format, groupBy }) });

  const byTag = [...tags.map(({ key }) => TAG_PREFIX + key), groupBy].filter((by) => by.startsWith(TAG_PREFIX));
  const groupings: Record<string, string> = {
    agent: "By agent",
    host: "By host",
    ...Object.fromEntries(byTag.map((by) => [by, `By tag ${by.slice(TAG_PREFIX.length)}`])),
  };
  const statement = answer.data;
  const canClose = statement?.closed === false && isOver && (next ?? month) === month;
  return (
    <Card
      title={monthName(month)}
      about={statement && standingOf(props, statement)}
      action={canClose && <CloseButton statement={statement} isFirst={!next} />}
    >
      {statement && (
        <Facts facts={Object.fromEntries(LABELLED_SUMS.map(([label, sum]) => [label, exactDollars(statement[sum])]))} />
      )}
      <div className="controls statement-tools">
        <Choice label="Breakdown" name="by" value={groupBy} options={groupings} />
        {Object.entries({ csv: "CSV", bank: "CSV for accounting" }).map(([format, label]) => (
          <button key={format} type="button" className="button" onClick={onFirstClick(() => file.mutate(format))}>
            <Download />
            {label}
          </button>
        ))}
      </div>
      {file.error && <Trouble>{file.error.message}</Trouble>}
      <Loaded query={answer}>{({ groups = [] }) => <Groups groups={groups} head={groupings[groupBy] ?? ""} />}</Loaded>
    </Card>
  );
}
