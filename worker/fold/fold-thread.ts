// Runs the fold on a thread of its own, so that it cannot keep advice waiting. The store stays with the main thread,
// which runs the fold's queries for it.

import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import pLimit from "p-limit";
import { startThread } from "../../async/index.ts";
import type { Fold, WorkerDependencies } from "./fold-batches.ts";
import {
  type FoldThreadCalls,
  type FoldThreadData,
  type MainThreadCalls,
  type SentError,
  STORE_ERRORS,
} from "./fold-thread-calls.ts";

/** `script` is the built `fold-thread-entry.ts`. Folds must not overlap. */
export function foldOnThread(
  script: URL,
  ownAssets: FoldThreadData["ownAssets"],
  { database, feed, log }: WorkerDependencies,
): Fold {
  const { lines, rows, run, insert } = database.fold;
  const inTurn = pLimit(1);
  let currentFeed: Pick<typeof feed, "publish"> = feed;

  /** Node hands over all waiting messages at once. One notice for each turn of the event loop lets requests between. */
  async function publish(notice: string): Promise<void> {
    await inTurn(yieldToEventLoop);
    await currentFeed.publish(JSON.parse(notice));
  }

  const call = startThread<FoldThreadCalls, SentError>(script, {
    name: "the fold's thread",
    workerData: { ownAssets, shared: database.shared } satisfies FoldThreadData,
    handlers: { lines, rows, run, insert, log, publish } satisfies MainThreadCalls,
    errors: STORE_ERRORS,
  });

  return (batches, round, listener = feed) => {
    currentFeed = listener;
    return call("fold", batches, round);
  };
}
