// The commands `memory export`, `import`, `list` and `remove`.

import { pipeline } from "node:stream/promises";
import { describeIssues } from "../../schemas/api/api-common.ts";
import { messageOf, OperatorError } from "../../schemas/basics/errors.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import {
  type HistoryRow,
  historyNameSchema,
  MAX_SHARED_ENDPOINTS,
  SHARED_OUTCOMES,
  type SharedHistory,
  type SharedHistorySummary,
} from "../../schemas/endpoints/history.ts";
import { type ClientOptions, createClient } from "../client.ts";
import { formatTime } from "../commands/format.ts";
import { readList, showList } from "../commands/list.ts";
import { type OutputOptions, printResult, writeStdout } from "../commands/output.ts";
import { type Column, formatTable } from "../table.ts";
import { log } from "../terminal.ts";
import { describeFileError } from "../transfer/file-error.ts";
import { replaceFile } from "../transfer/replace-file.ts";
import { UsageError } from "../usage-error.ts";
import type { DateOrder } from "./history-cells.ts";
import { formatHistory, readHistoryFile } from "./history-file.ts";
import { type HistoryScope, readOwnHistory } from "./own-history.ts";

type Options = ClientOptions & OutputOptions;

const COLUMNS: Column<SharedHistorySummary>[] = [
  { title: "NAME", cell: ({ name }) => name },
  { title: "ROWS", cell: ({ rows }) => rows, right: true },
  { title: "ENDPOINTS", cell: ({ endpoints }) => endpoints, right: true },
  { title: "IMPORTED", cell: ({ importedAt }) => formatTime(importedAt) },
];

function pathOf(name: string): string {
  const { error } = historyNameSchema.safeParse(name);
  if (error) throw new UsageError(`the name ${describeIssues(error)}`);
  return `/v1/memory/${name}`;
}

/** Advice uses only each endpoint's latest outcomes, so only those are sent. */
function condense(rows: HistoryRow[]): Omit<SharedHistory, "importedAt"> {
  const byEndpoint = new Map<string, HistoryRow[]>();
  for (const row of rows.toSorted((a, b) => a.at - b.at)) {
    byEndpoint.set(row.endpoint, [...(byEndpoint.get(row.endpoint) ?? []), row].slice(-SHARED_OUTCOMES));
  }
  if (byEndpoint.size > MAX_SHARED_ENDPOINTS) {
    throw new OperatorError(
      `a history may name ${MAX_SHARED_ENDPOINTS} endpoints at most; split it, and give each part a name`,
    );
  }
  const endpoints = [...byEndpoint].map(([endpoint, latest]) => ({
    endpoint,
    times: latest.map(({ at }) => Math.floor(at / SECOND)),
    outcomes: latest.map(({ delivered, charged }) => (delivered ? "d" : charged ? "l" : "f")).join(""),
  }));
  return { rows: rows.length, endpoints };
}

export async function exportMemory(options: ClientOptions & HistoryScope & { out?: string }): Promise<void> {
  const rows = await readOwnHistory(createClient(options), options);
  const text = formatHistory(rows);
  const { out } = options;
  if (out === undefined) return writeStdout(text);
  await replaceFile(out, (file) => pipeline([text], file)).catch((error: unknown) => {
    throw new OperatorError(`cannot write ${out}: ${describeFileError(error) ?? messageOf(error)}`);
  });
  log(`wrote ${rows.length} row(s) to ${out}`);
}

export async function importMemory(
  file: string,
  options: Options & { name: string; dates?: DateOrder },
): Promise<void> {
  const path = pathOf(options.name);
  const body = condense(await readHistoryFile(file, options.dates));
  const stored = await createClient(options).request<SharedHistorySummary>("PUT", path, { body });
  await printResult(
    options,
    stored,
    () => `Imported ${stored.rows} row(s) about ${stored.endpoints} endpoint(s) as ${stored.name}.`,
  );
}

export async function listMemory(options: Options): Promise<void> {
  const page = await readList<SharedHistorySummary>(createClient(options), "/v1/memory", {}, { all: true });
  await showList(options, page, (items) => formatTable(items, COLUMNS), "no history is imported");
}

export async function removeMemory(name: string, options: Options): Promise<void> {
  await createClient(options).request("DELETE", pathOf(name));
  await printResult(options, { name, removed: true }, () => `Removed the history ${name}.`);
}
