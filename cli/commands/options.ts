// The options that client commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import { addMonths } from "../../schemas/basics/months.ts";
import { DAY, HOUR, MINUTE } from "../../schemas/basics/time-units.ts";
import { parseUsd } from "../../schemas/money/money.ts";

export const withServerOptions = (command: Command): Command =>
  command
    .option("--url <url>", "where Tollbook listens (default: TOLLBOOK_URL, else http://127.0.0.1:8787)")
    .option("--key <key>", "the API key (default: TOLLBOOK_API_KEY)");

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  tollbook ${line}`).join("\n")}`;

export const clientCommand = (name: string, parent: Command, isDefault = false): Command =>
  withServerOptions(parent.command(name, { isDefault })).option("--json", "print JSON, for programs");

const UNIT_MS = { m: MINUTE, h: HOUR, d: DAY };

function timeFromNow(text: string, direction: 1 | -1): string {
  const [, count, unit] = /^(\d{1,4})([mhd])$/.exec(text) ?? [];
  return unit
    ? new Date(Date.now() + direction * Number(count) * UNIT_MS[unit as keyof typeof UNIT_MS]).toISOString()
    : text;
}

/** Turns an age into a time. Any other form is the server's to read. */
export const timeOf = (text: string): string => timeFromNow(text, -1);
export const laterTimeOf = (text: string): string => timeFromNow(text, 1);

export function countOf(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("It must be a whole number, 1 or more.");
  return Number(text);
}

export function limitOf(text: string): string {
  const limit = text === "none" ? text : parseUsd(text);
  if (limit === null) throw new InvalidArgumentError("It must be dollars, such as 0.25, or none.");
  return limit;
}

export const withPaging = (command: Command): Command =>
  command
    .option("--limit <count>", "how many to show (default: 50)", countOf)
    .addOption(new Option("--all", "show them all").conflicts("limit"))
    .option("--cursor <cursor>", "go on where an earlier list ended");

function parseMonth(text: string): string {
  if (!/^2\d{3}-(0[1-9]|1[0-2])$/.test(text)) throw new InvalidArgumentError("It must be a month, such as 2026-11.");
  return text;
}

/** A command's own code knows only `from` and `to`. */
function turnMonthIntoRange(command: Command): void {
  const { month } = command.opts<{ month?: string }>();
  if (month === undefined) return;
  command.setOptionValue("from", `${month}-01`).setOptionValue("to", `${addMonths(month, 1)}-01`);
}

export const withTimeRange = (command: Command): Command =>
  command
    .option("--from <time>", "ISO 8601, or an age such as 90m, 24h or 7d (default: 30 days before --to)", timeOf)
    .option("--to <time>", "the first start that is left out (default: now)", timeOf)
    .addOption(
      new Option("--month <month>", "one UTC month, such as 2026-11").argParser(parseMonth).conflicts(["from", "to"]),
    )
    .hook("preAction", turnMonthIntoRange);

export const listCommand = (name: string, parent: Command): Command =>
  withPaging(withTimeRange(clientCommand(name, parent)));
