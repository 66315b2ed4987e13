// Runs the fold on a thread of its own, so that it cannot keep advice waiting. The store stays with the main thread,
// which runs the fold's queries for it.

import { Worker } from "node:worker_threads";
import type { createAssets } from "../../schemas/assets.ts";
import { messageOf } from "../../schemas/errors.ts";
import type { Batch, ChangeNotice, InsertRows, Sql } from "../../store/index.ts";
import type { Fold, FoldFailures, WorkerDependencies } from "./fold-batches.ts";
import { connectThread, type ThreadCalls } from "./thread-calls.ts";

export interface FoldThreadData {
  ownAssets: Parameters<typeof createAssets>[0];
  shared: boolean;
}

export type MainThreadCalls = {
  lines(query: Sql): Promise<string[]>;
  rows(query: Sql): Promise<unknown[]>;
  run(query: Sql): Promise<void>;
  /** The lines come joined into a few long ones, which cross threads much faster. */
  insert(rows: InsertRows): Promise<void>;
  publish(notice: ChangeNotice): Promise<void>;
  log(line: string): void;
};

export type FoldThreadCalls = { fold(batches: Batch[], round: bigint): Promise<FoldFailures> };

/** `script` is the built `fold-thread-entry.ts`. Folds must not overlap. A thread that dies is started again. */
export function foldOnThread(
  script: URL,
  ownAssets: FoldThreadData["ownAssets"],
  { database, feed, log }: WorkerDependencies,
): Fold {
  const { lines, rows, run, insert } = database.fold;
  let publish = feed.publish;
  let running: { thread: Worker; calls: ThreadCalls<FoldThreadCalls> } | undefined;

  function start(): NonNullable<typeof running> {
    const thread = new Worker(script, { workerData: { ownAssets, shared: database.shared } satisfies FoldThreadData });
    const handlers: MainThreadCalls = { lines, rows, run, insert, log, publish: (notice) => publish(notice) };
    const calls = connectThread<FoldThreadCalls>(thread, handlers);
    thread.on("error", (error) => {
      running = undefined;
      calls.failAll(new Error(`the fold's thread has failed: ${messageOf(error)}`));
    });
    thread.unref();
    return { thread, calls };
  }

  running = start();
  return async (batches, round, listener = feed) => {
    running ??= start();
    const { thread, calls } = running;
    publish = listener.publish;
    thread.ref();
    return calls.call("fold", batches, round).finally(() => thread.unref());
  };
}
