// Reads the cells of a history file, as people and spreadsheets write them. Each reader throws what is wrong.

import { describeIssues } from "../../schemas/api/api-common.ts";
import { timeSchema } from "../../schemas/basics/time.ts";
import { normaliseEndpoint, originOf, withScheme } from "../../schemas/endpoints/endpoint.ts";
import { parseUsd } from "../../schemas/money/money.ts";

const YES = /^(1([.,]0+)?|true|t|yes|y|wahr|vrai|verdadero|ja|oui|s[ií])$/i;
const NO = /^(0([.,]0+)?|false|f|no|n|falsch|faux|falso|nein|non)$/i;
const ABSENT = /^(|-|n\/?a|#n\/a|null|none|nan)$/i;
const LOCAL_DATE = /^(\d{1,2})([/.-])(\d{1,2})\2(\d{4}|\d\d)(?!\d),?(.*)$/;
const CLOCK = /^[ T]*(\d{1,2}):(\d\d(?::\d\d(?:[.,]\d+)?)?) ?([ap]m)? ?(?:UTC|GMT)?(.*)$/i;

export type DateOrder = "day-first" | "month-first";

/** The order that a file's dates prove by a number over 12. Dates with dots are always day first. */
export function dateOrderOf(cells: string[]): DateOrder | undefined {
  const dates = cells.map((cell) => LOCAL_DATE.exec(cell)).filter((match) => match !== null);
  if (dates.some(([, first, separator]) => Number(first) > 12 || separator === ".")) return "day-first";
  return dates.some(([, , , second]) => Number(second) > 12) ? "month-first" : undefined;
}

const twoDigits = (value: string | number): string => `${value}`.padStart(2, "0");

function isoClockOf(text: string): string {
  const [, hours, rest, half, zone] = CLOCK.exec(text) ?? [];
  if (hours === undefined) return text;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : hours;
  return `T${twoDigits(hour)}:${rest}${zone}`;
}

function isoOf(cell: string, order: DateOrder | undefined): string {
  const [, year, month = "", day = "", clock = ""] = /^(\d{4})[/.-](\d{1,2})[/.-](\d{1,2})(.*)$/.exec(cell) ?? [];
  if (year) return `${year}-${twoDigits(month)}-${twoDigits(day)}${isoClockOf(clock)}`;
  const [, first = "", , second = "", localYear, rest = ""] = LOCAL_DATE.exec(cell) ?? [];
  if (!localYear) return cell;
  if (!order && Number(first) !== Number(second))
    throw new Error("may have its day or its month first; pass --dates day-first or month-first");
  const parts = order === "day-first" ? [second, first] : [first, second];
  return `${localYear.padStart(4, "20")}-${parts.map(twoDigits).join("-")}${isoClockOf(rest)}`;
}

export function readTimeCell(cell: string, order: DateOrder | undefined): number {
  const { data, error } = timeSchema.safeParse(isoOf(cell, order));
  if (error) throw new Error(describeIssues(error));
  return data;
}

export function readFlagCell(cell: string): boolean {
  if (!YES.test(cell) && !NO.test(cell)) throw new Error("must be 1 or 0");
  return YES.test(cell);
}

export const readChargedCell = (cell: string): boolean | null => (/^unknown$/i.test(cell) ? null : readFlagCell(cell));

export function readUrlCell(cell: string): string {
  const endpoint = normaliseEndpoint(withScheme(cell));
  if (originOf(endpoint) === "" && !endpoint.startsWith("/")) throw new Error("must be a URL");
  return endpoint;
}

export function readStatusCell(cell: string): number | null {
  if (ABSENT.test(cell) || cell === "0") return null;
  if (!/^[1-5]\d\d([.,]0+)?$/.test(cell)) throw new Error("must be an HTTP status, or empty");
  return Number(cell.slice(0, 3));
}

export function readRecipientCell(cell: string): string | null {
  if (/^\d([.,]\d+)?e\+\d+$/i.test(cell))
    throw new Error("is an address that a spreadsheet has turned into a number; save the column as text");
  return ABSENT.test(cell) ? null : cell;
}

export function readUsdCell(cell: string): string | null {
  if (ABSENT.test(cell)) return null;
  const number = cell.replace(/^(US)?\$\s*|\s*(\$|USD)$/gi, "");
  if (/^[1-9]\d{0,2},\d{3}$/.test(number))
    throw new Error("may be thousands or a fraction; write it with a decimal point");
  const usd = parseUsd(
    /^\d*,\d+(e-\d+)?$/i.test(number) ? number.replace(",", ".") : number.replace(/,(?=\d{3}\b)/g, ""),
  );
  if (usd === null) throw new Error("must be dollars, such as 0.01, or empty");
  return usd;
}
