// The command `backtest`.

import { type BacktestResult, backtest } from "../../advisor/index.ts";
import { type ClientOptions, createClient } from "../client.ts";
import { formatPercent, formatUsd } from "../commands/format.ts";
import { type OutputOptions, printResult } from "../commands/output.ts";
import { readSettings } from "../settings.ts";
import { formatFields } from "../table.ts";
import { log } from "../terminal.ts";
import { UsageError } from "../usage-error.ts";
import type { DateOrder } from "./history-cells.ts";
import { readHistoryFile } from "./history-file.ts";
import { type HistoryScope, readOwnHistory } from "./own-history.ts";

interface Options extends ClientOptions, OutputOptions, HistoryScope {
  dates?: DateOrder;
}

const shareOf = (part: number, whole: number): string =>
  `${part} of ${whole}${whole > 0 ? ` (${formatPercent(part / whole)})` : ""}`;

function describeSkill(skill: number | null): string | null {
  if (skill === null) return null;
  return `${formatPercent(Math.abs(skill))} ${skill < 0 ? "more" : "less"} squared error than a constant guess`;
}

export function formatBacktest(result: BacktestResult): string {
  const { calls, losses, lossesAvoided, goodCalls, goodCallsBlocked, lostUsd, savedUsd, skill } = result;
  return formatFields([
    ["Calls", calls],
    ["Losses avoided", shareOf(lossesAvoided, losses)],
    [
      "Saved",
      lostUsd === null ? "unknown: not every loss has a price" : `${formatUsd(savedUsd)} of ${formatUsd(lostUsd)}`,
    ],
    ["Good calls kept", shareOf(goodCalls - goodCallsBlocked, goodCalls)],
    ["Good calls blocked", goodCallsBlocked],
    ["Score", describeSkill(skill)],
  ]);
}

export async function runBacktest(file: string | undefined, options: Options): Promise<void> {
  if (file !== undefined && (options.from ?? options.to ?? options.money) !== undefined) {
    throw new UsageError(
      "--from, --to and --money choose among the project's payments, and cannot be used with a file",
    );
  }
  const rows = await (file === undefined
    ? readOwnHistory(createClient(options), options)
    : readHistoryFile(file, options.dates));
  const { TOLLBOOK_THRESHOLDS: thresholds, TOLLBOOK_ROUTE_TEMPLATES: routeTemplates } = readSettings();
  const result = backtest(rows, { thresholds, routeTemplates });
  await printResult(options, result, () => formatBacktest(result));
  if (rows.length === 0) log("the project has no finished purchase to replay");
}
