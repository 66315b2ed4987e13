// A statement's two files. Amounts are the project's own text, so a minus sign there is not guarded as a formula.

import { endOfMonth } from "../../schemas/basics/months.ts";
import { addUsd } from "../../schemas/money/money.ts";
import { STATEMENT_SUMS, type Statement } from "../../schemas/payments/statement.ts";
import { cellOf } from "../payments/csv.ts";
import { apportionCents, formatCents } from "./cents.ts";

const csvOf = (rows: string[][]): string => rows.map((cells) => `${cells.join()}\r\n`).join("");

/** Without the byte order mark, Excel does not read the file as UTF-8. */
export function groupsCsvOf({ groups = [] }: Statement): string {
  const rows = groups.map((group) => [cellOf(group.key, false), ...STATEMENT_SUMS.map((name) => group[name])]);
  return `\ufeff${csvOf([["key", ...STATEMENT_SUMS], ...rows])}`;
}

/** For an accounting program, from a statement that is grouped by host. */
export function bankCsvOf({ month, closed, groups = [] }: Statement): string {
  const lastDay = new Date(endOfMonth(month) - 1).toISOString().slice(0, 10);
  const description = `HTTP 402 payments in ${month}${closed ? "" : " (preview)"}`;
  const rows = apportionCents(groups.map((group) => addUsd(group.spendUsd, group.adjustmentsUsd))).flatMap(
    (cents, at) => {
      if (cents === 0n) return [];
      const payee = groups[at]?.key ?? "unknown";
      const texts = [payee, description, `tollbook-${month}-${payee}`].map((text) => cellOf(text, false));
      return [[lastDay, formatCents(-cents), ...texts]];
    },
  );
  return csvOf([["Date", "Amount", "Payee", "Description", "Reference"], ...rows]);
}
