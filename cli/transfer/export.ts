import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { BEHIND_HEADER } from "../../schemas/api/export.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { type ClientOptions, causeMessage } from "../client.ts";
import { log, printable } from "../terminal.ts";
import { describeFileError } from "./file-error.ts";
import { createProgress, formatEventCount } from "./progress.ts";
import { replaceFile } from "./replace-file.ts";
import { createTransferClient, readJsonBody, type TransferClient } from "./transfer-client.ts";

interface Options extends ClientOptions {
  json?: boolean;
  out?: string;
}

interface Result {
  exported: number;
  file: string | null;
  behind: boolean;
}

const TAIL_BYTES = 64;

/** The export's bytes. It fails unless they end with the server's own count of them. */
async function* download(link: TransferClient, result: Result): AsyncGenerator<Uint8Array> {
  const response = await link.request("/v1/export");
  result.behind = response.headers.has(BEHIND_HEADER);
  if (response.status === 204) return;
  if (response.status !== 200 || !response.body || !response.headers.get("content-type")?.includes("ndjson")) {
    throw link.responseError(response.status, await readJsonBody(response));
  }
  const cutOff = (why: string): OperatorError =>
    new OperatorError(`the export was cut off after ${formatEventCount(result.exported)} (${why}); run it again`);
  const progress = createProgress();
  let tail = Buffer.alloc(0);
  try {
    for await (const chunk of response.body) {
      for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) result.exported++;
      tail = Buffer.concat([tail, chunk.subarray(-TAIL_BYTES)]).subarray(-TAIL_BYTES);
      progress(`${formatEventCount(result.exported)} exported so far`);
      yield chunk;
    }
  } catch (error) {
    // A failure to write is thrown in at the `yield`.
    throw describeFileError(error) ? error : cutOff(causeMessage(error));
  }
  if (!tail.toString().endsWith(`"exportCount":${result.exported}}\n`)) throw cutOff("its last event did not come");
}

export async function exportEvents(options: Options): Promise<void> {
  const link = createTransferClient(options);
  const file = options.out === "-" ? null : (options.out ?? null);
  if (file === "") throw new OperatorError("--out needs the name of a file");
  const result: Result = { exported: 0, file, behind: false };
  const write = (to: Writable): Promise<void> =>
    /\.gz$/i.test(file ?? "")
      ? pipeline(download(link, result), createGzip(), to)
      : pipeline(download(link, result), to);
  try {
    if (file === null) await pipeline(download(link, result), process.stdout, { end: false });
    else await replaceFile(file, write);
  } catch (error) {
    const fault = describeFileError(error);
    throw fault ? new OperatorError(`cannot write ${file ?? "to stdout"}: ${fault}`) : error;
  }

  if (result.behind) log("accepted events were still queued, and may be missing; see `tollbook queue`");
  // Where the events go to stdout, nothing else may.
  const print = file === null ? console.error : console.log;
  if (options.json) print(JSON.stringify(result));
  else print(`Exported ${formatEventCount(result.exported)}${file === null ? "" : ` to ${printable(file)}`}.`);
}
