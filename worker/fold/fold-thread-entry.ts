// What the fold's thread runs.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { connectThread } from "../../async/index.ts";
import { createAssets } from "../../schemas/assets.ts";
import type { Connection, Sql } from "../../store/index.ts";
import { createFold } from "./fold-batches.ts";
import {
  type FoldThreadCalls,
  type FoldThreadData,
  type MainThreadCalls,
  type SentError,
  STORE_ERRORS,
} from "./fold-thread-calls.ts";

const LINES_PER_CHUNK = 200;

function joinInChunks(lines: Iterable<string>): string[] {
  const all = [...lines];
  const starts = Array.from({ length: Math.ceil(all.length / LINES_PER_CHUNK) }, (_, index) => index * LINES_PER_CHUNK);
  return starts.map((start) => all.slice(start, start + LINES_PER_CHUNK).join("\n"));
}

const { ownAssets, shared } = workerData as FoldThreadData;
const handlers: FoldThreadCalls = { fold: (batches, round) => fold(batches, round) };
const { call } = connectThread<MainThreadCalls, SentError>(parentPort as MessagePort, handlers, STORE_ERRORS);

const connection: Connection = {
  lines: (query) => call("lines", query),
  rows: <Row>(query: Sql) => call("rows", query) as Promise<Row[]>,
  run: (query) => call("run", query),
  insert: (rows) => call("insert", { ...rows, lines: joinInChunks(rows.lines) }),
};

const fold = createFold({
  database: { fold: connection, shared },
  assets: createAssets(ownAssets),
  feed: { publish: (notice) => call("publish", JSON.stringify(notice)) },
  log: (line) => void call("log", line),
});
