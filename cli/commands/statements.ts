import { monthOf } from "../../schemas/basics/months.ts";
import {
  LABELLED_SUMS,
  type Statement,
  type StatementGroup,
  type StatementSums,
} from "../../schemas/payments/statement.ts";
import { type Client, createClient, encodePathSegment } from "../client.ts";
import { type Column, formatFields, formatTable } from "../table.ts";
import { writeCsv } from "./csv.ts";
import { formatTime, formatUsd } from "./format.ts";
import { type ListOptions, readList, showList } from "./list.ts";
import { printResult } from "./output.ts";

const SUM_COLUMNS = LABELLED_SUMS.map(
  ([label, sum]): Column<StatementSums> => ({
    title: label.toUpperCase(),
    cell: (sums) => formatUsd(sums[sum]),
    right: true,
  }),
);

function textOf(statement: Statement, by = ""): string {
  const { month, closed, closedAt, groups } = statement;
  const fields = formatFields([
    ["Month", `${month}, ${closed ? `closed at ${formatTime(closedAt)}` : "open: this preview may still change"}`],
    ...LABELLED_SUMS.map(([label, sum]): [string, string | null] => [label, formatUsd(statement[sum])]),
  ]);
  if (!groups?.length) return fields;
  const keys: Column<StatementGroup> = { title: by.toUpperCase(), cell: ({ key }) => key };
  return `${fields}\n\n${formatTable(groups, [keys, ...SUM_COLUMNS])}`;
}

export async function listStatements(options: ListOptions): Promise<void> {
  const page = await readList<Statement>(createClient(options), "/v1/statements", {}, options);
  const columns: Column<Statement>[] = [{ title: "MONTH", cell: ({ month }) => month }, ...SUM_COLUMNS];
  await showList(options, page, (items) => formatTable(items, columns), "no month has been closed");
}

async function latestMonth(client: Client): Promise<string> {
  const { items } = await readList<Statement>(client, "/v1/statements", {}, { limit: 1 });
  return items[0]?.month ?? monthOf(Date.now());
}

type ShowOptions = ListOptions & { by?: string; csv?: boolean; bank?: boolean };

export async function showStatement(month: string | undefined, options: ShowOptions): Promise<void> {
  const client = createClient(options);
  const path = `/v1/statements/${encodePathSegment(month ?? (await latestMonth(client)))}`;
  const query = { groupBy: options.by };
  if (options.csv || options.bank) return writeCsv(options, path, { ...query, format: options.bank ? "bank" : "csv" });
  const statement = await client.request<Statement>("GET", path, { query });
  await printResult(options, statement, () => textOf(statement, options.by));
}

export async function closeStatement(month: string, options: ListOptions): Promise<void> {
  const statement = await createClient(options).request<Statement>("POST", "/v1/statements", { body: { month } });
  await printResult(options, statement, () => textOf(statement));
}
