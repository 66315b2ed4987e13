import { createReadStream } from "node:fs";
import type { ExportMarks } from "../../schemas/api/export.ts";
import { isDecodingError, NOT_TEXT } from "../../schemas/basics/encoding.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import type { ClientOptions } from "../client.ts";
import { log } from "../terminal.ts";
import { decodeFile } from "./decode-file.ts";
import { type ParsedEvent, parseEntries, type RejectedEntry } from "./entries.ts";
import { describeFileError } from "./file-error.ts";
import { createProgress, formatEventCount } from "./progress.ts";
import { createTransferClient } from "./transfer-client.ts";
import { createUpload } from "./upload.ts";

/** Bad events that `--json` lists. Stderr names them all. */
const MAX_LISTED = 1000;

/** The file's entries. A fault of the whole file ends them, and goes to `onFault`. */
async function* read(
  bytes: AsyncIterable<Buffer>,
  onFault: (fault: string) => void,
): AsyncGenerator<ParsedEvent | RejectedEntry> {
  let [entries, starts, ends, promised] = [0, 0, 0, 0];
  try {
    for await (const entry of parseEntries(decodeFile(bytes, { fatal: true }))) {
      const { exportStart, exportCount }: ExportMarks = "value" in entry ? entry.value : {};
      entries++;
      if (exportStart) starts++;
      if (typeof exportCount === "number") [ends, promised] = [ends + 1, promised + exportCount];
      yield entry;
    }
  } catch (error) {
    if (isDecodingError(error)) return onFault(NOT_TEXT);
    const fault = error instanceof OperatorError ? error.message : describeFileError(error);
    if (fault === undefined) throw error;
    return onFault(fault);
  }
  if (starts > ends) onFault("this export is cut off: its last event, which has exportCount, is missing");
  else if (starts === ends && entries < promised)
    onFault(`this export had ${formatEventCount(promised)}; some are missing`);
}

export async function importEvents(file: string, options: ClientOptions & { json?: boolean }): Promise<void> {
  const link = createTransferClient(options);
  const name = file === "-" ? "stdin" : file;
  const result = { imported: 0, rejected: 0, bad: [] as RejectedEntry[], error: null as string | null };
  const progress = createProgress();
  const upload = createUpload(link, ({ accepted, bad }) => {
    result.imported += accepted;
    result.rejected += bad.length;
    result.bad.push(...bad.slice(0, MAX_LISTED - result.bad.length));
    for (const { line, column, reason } of bad) log(`line ${line}${column > 1 ? `, column ${column}` : ""}: ${reason}`);
    progress(`${formatEventCount(result.imported)} imported so far`);
  });

  const bytes = file === "-" ? process.stdin : createReadStream(file);
  try {
    const onFault = (fault: string): void => {
      result.error = `${name}: ${fault}`;
    };
    for await (const entry of read(bytes, onFault)) await upload.add(entry);
    await upload.finish();
  } catch (error) {
    if (!(error instanceof OperatorError)) throw error;
    result.error = error.message + (result.imported > 0 ? "; it is safe to import the whole file again" : "");
  } finally {
    bytes.destroy();
  }

  if (result.error) log(result.error);
  if (result.error || result.rejected > 0) process.exitCode = 1;
  if (options.json) console.log(JSON.stringify(result));
  else if (!result.error || result.imported + result.rejected > 0) {
    const rejected = result.rejected > 0 ? `; ${result.rejected.toLocaleString("en")} rejected` : "";
    console.log(`Imported ${formatEventCount(result.imported)}${rejected}${result.error ? "; not complete" : ""}.`);
  }
}
