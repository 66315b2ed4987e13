// History files: CSV with one row for each payment.

import { createReadStream } from "node:fs";
import { parse } from "csv-parse/sync";
import { messageOf, OperatorError } from "../../schemas/basics/errors.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import type { HistoryRow } from "../../schemas/endpoints/history.ts";
import { decodeFile } from "../transfer/decode-file.ts";
import { describeFileError } from "../transfer/file-error.ts";
import {
  type DateOrder,
  dateOrderOf,
  readChargedCell,
  readFlagCell,
  readRecipientCell,
  readStatusCell,
  readTimeCell,
  readUrlCell,
  readUsdCell,
} from "./history-cells.ts";

const REQUIRED = ["time", "url", "delivered", "charged"] as const;
const COLUMNS = ["time", "url", "payTo", "status", "delivered", "charged", "usd"] as const;
const DELIMITERS = [",", ";", "\t", "|"];
const MAX_TITLE_LINES = 30;
const MAX_NAMED_ROWS = 10;

type ColumnName = (typeof COLUMNS)[number];

const simplified = (title: string): string => title.toLowerCase().replace(/[^a-z]/g, "");

async function readText(file: string): Promise<string> {
  const parts: string[] = [];
  try {
    for await (const part of decodeFile(file === "-" ? process.stdin : createReadStream(file))) parts.push(part);
  } catch (error) {
    throw new OperatorError(`cannot read ${file}: ${describeFileError(error) ?? messageOf(error)}`);
  }
  return parts.join("").replace(/^\ufeff+/, "");
}

/** A spreadsheet may put a title or a `sep=` line above the header. */
function findHeader(file: string, text: string): { line: number; delimiter: string; titles: string[] } {
  let missing: readonly string[] = REQUIRED;
  for (const [index, line] of text.split("\n", MAX_TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const titles = line.split(delimiter).map(simplified);
      const lacking = REQUIRED.filter((name) => !titles.includes(name));
      if (lacking.length < missing.length) missing = lacking;
      if (lacking.length > 0) continue;
      const twice = COLUMNS.find((name) => titles.indexOf(simplified(name)) !== titles.lastIndexOf(simplified(name)));
      if (twice) throw new OperatorError(`${file}, line ${index + 1}: the column ${twice} is there twice`);
      return { line: index + 1, delimiter, titles };
    }
  }
  throw new OperatorError(
    `${file} has no column ${missing.join(", ")}; a history is CSV with the columns ${COLUMNS.join(", ")}`,
  );
}

function parseRecords(
  file: string,
  text: string,
  { line, delimiter }: { line: number; delimiter: string },
): { cells: string[]; line: number }[] {
  const body = text.split("\n").slice(line).join("\n");
  try {
    const options = {
      delimiter,
      info: true,
      relax_column_count: true,
      relax_quotes: true,
      record_delimiter: "\n",
      comment: "#",
      comment_no_infix: true,
    };
    const records = parse(body, options) as unknown as { record: string[]; info: { lines: number } }[];
    return records
      .map(({ record, info }) => ({
        cells: record.map((cell) => cell.trim().replace(/^'|^="(.*)"$|^"(.*)"$/, "$1$2")),
        line: info.lines + line,
      }))
      .filter(({ cells }) => cells.some(Boolean));
  } catch (error) {
    throw new OperatorError(`${file} is not valid CSV below its header, line ${line}: ${messageOf(error)}`);
  }
}

/** Rejects the whole file if any row is bad, and names those rows. */
export async function readHistoryFile(file: string, dates?: DateOrder): Promise<HistoryRow[]> {
  const text = await readText(file);
  const header = findHeader(file, text);
  const positions = new Map(COLUMNS.map((name) => [name, header.titles.indexOf(simplified(name))]));
  const cellOf = (cells: string[], name: ColumnName): string => cells[positions.get(name) ?? -1] ?? "";
  // Files that were joined repeat their header.
  const records = parseRecords(file, text, header).filter(({ cells }) => simplified(cellOf(cells, "time")) !== "time");
  const order = dates ?? dateOrderOf(records.map(({ cells }) => cellOf(cells, "time")));
  const rows: HistoryRow[] = [];
  const faults: string[] = [];

  for (const { cells, line } of records) {
    function read<Value>(name: ColumnName, reader: (cell: string) => Value): Value {
      const cell = cellOf(cells, name);
      try {
        if (cell.includes("\ufffd")) throw new Error("is not UTF-8 text");
        return reader(cell);
      } catch (error) {
        throw new Error(`${name} ${JSON.stringify(cell.slice(0, 80))} ${messageOf(error)}`);
      }
    }
    try {
      if (cells.slice(header.titles.length).some(Boolean))
        throw new Error("it has more cells than the header; quote any that holds the delimiter");
      rows.push({
        at: read("time", (cell) => readTimeCell(cell, order)),
        endpoint: read("url", readUrlCell),
        payTo: read("payTo", readRecipientCell),
        status: read("status", readStatusCell),
        delivered: read("delivered", readFlagCell),
        charged: read("charged", readChargedCell),
        usd: read("usd", readUsdCell),
      });
    } catch (error) {
      faults.push(`line ${line}: ${messageOf(error)}`);
    }
  }
  if (faults.length > 0) {
    const more = faults.length > MAX_NAMED_ROWS ? "; and more" : "";
    throw new OperatorError(
      `${file} has ${faults.length} bad row(s), so none was used: ${faults.slice(0, MAX_NAMED_ROWS).join("; ")}${more}`,
    );
  }
  if (rows.length === 0) throw new OperatorError(`${file} has no row below its header`);
  return rows;
}

/** A spreadsheet would run a cell that starts like a formula. */
const csvCell = (text: string): string => {
  const inert = /^[=+\-@\t\r']/.test(text) ? `'${text}` : text;
  return /[",;\n\r]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
};

/** Times are cut to their day, so that a row cannot be matched with a transfer on the chain. */
export function formatHistory(rows: HistoryRow[]): string {
  const lines = rows.map(({ at, endpoint, payTo, status, delivered, charged, usd }) => {
    const day = new Date(at - (at % DAY)).toISOString();
    return [
      day,
      csvCell(endpoint),
      csvCell(payTo ?? ""),
      status ?? "",
      delivered ? 1 : 0,
      charged === null ? "unknown" : Number(charged),
      usd ?? "",
    ].join();
  });
  return `${[COLUMNS.join(), ...lines].join("\n")}\n`;
}
