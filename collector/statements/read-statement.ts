import { addUsd } from "../../schemas/money/money.ts";
import {
  STATEMENT_SUMS,
  type Statement,
  type StatementGrouping,
  type StatementSums,
} from "../../schemas/payments/statement.ts";
import { type Closing, type Connection, readClosedGroups, readClosings, readOpenGroups } from "../../store/index.ts";

export const totalOf = (groups: StatementSums[]): StatementSums =>
  Object.fromEntries(
    STATEMENT_SUMS.map((name) => [name, groups.reduce((sum, group) => addUsd(sum, group[name]), "0")]),
  ) as StatementSums;

export const statementOf = ({ month, closedAt, sums }: Closing): Statement => ({
  month,
  closed: true,
  closedAt,
  ...sums,
});

/** A month that is not closed gives a preview. */
export async function readStatement(
  connection: Connection,
  project: string,
  month: string,
  groupBy?: StatementGrouping,
): Promise<Statement> {
  const closings = await readClosings(connection, project);
  const closing = closings.find((each) => each.month === month);
  if (closing) {
    const groups = groupBy && (await readClosedGroups(connection, project, closing, groupBy));
    return { ...statementOf(closing), ...(groups && { groups }) };
  }
  const groups = await readOpenGroups(connection, { project, month, closings, now: Date.now() }, groupBy);
  return { month, closed: false, closedAt: null, ...totalOf(groups), ...(groupBy && { groups }) };
}
