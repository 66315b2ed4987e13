// Rides out an outage of the store. The log gets one line when it begins and one when it ends.
import pRetry, { AbortError } from "p-retry";
import { type Log, messageOf } from "../schemas/basics/errors.ts";

export interface Retrier {
  /** Retries a step until it works, the signal aborts, or `isUnrecoverable` says that it never will. */
  retryUntilAvailable<Result>(
    step: () => Promise<Result>,
    isUnrecoverable?: (error: unknown) => boolean,
  ): Promise<Result>;
  /** The error that a step is failing with at the moment, if any. */
  currentError(): unknown;
}

export function createRetrier(signal: AbortSignal, log: Log): Retrier {
  let failingSteps = 0;
  let latestError: unknown;

  return {
    currentError: () => (failingSteps > 0 ? latestError : undefined),

    async retryUntilAvailable(step, isUnrecoverable) {
      let hasFailed = false;

      function toRetryDecision(error: unknown): never {
        const cause = error instanceof Error ? error : new Error(String(error));
        if (isUnrecoverable?.(error)) throw new AbortError(cause);
        if (!hasFailed) failingSteps++;
        if (!hasFailed && failingSteps === 1) log(`the worker waits for the store: ${messageOf(error)}`);
        hasFailed = true;
        latestError = error;
        // p-retry would give up on a TypeError, so it is handed a plain error.
        throw new Error(cause.message, { cause });
      }

      try {
        const backoff = { retries: Number.POSITIVE_INFINITY, minTimeout: 100, maxTimeout: 1000, signal };
        return await pRetry(() => step().catch(toRetryDecision), backoff);
      } finally {
        if (hasFailed) failingSteps--;
        if (hasFailed && failingSteps === 0 && !signal.aborted) log("the worker goes on");
      }
    },
  };
}
