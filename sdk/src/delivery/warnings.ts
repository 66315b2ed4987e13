// Tells the user what was lost or left unchecked, without flooding the log and without leaving anything out.

import { setBackgroundTimeout, type Timer } from "../timers.ts";
import { offProcessExit, onProcessExit } from "./exit.ts";

const QUIET_MS = 60_000;
const MAX_MESSAGES = 10;

export interface LossCounter<Kind extends string> {
  /** Reports at once, or adds to the next report if this kind was reported within the last minute. */
  add(kind: Kind, count: number, cause: unknown): void;
  /** Reports all that is still untold. */
  flush(): void;
}

interface Loss {
  untold: number;
  total: number;
  cause?: unknown;
  timer?: Timer;
  quietUntil: number;
}

export const messageOf = (cause: unknown): string => (cause instanceof Error ? cause.message : `${cause}`);

/** Counts losses of a few fixed kinds. Each report is an error with a `count`, and the counts add up to the total. */
export function createLossCounter<Kind extends string>(
  describe: (kind: Kind, count: number) => string,
  fail: (error: Error) => void,
): LossCounter<Kind> {
  const losses = new Map<Kind, Loss>();

  function report(kind: Kind, loss: Loss): void {
    const { untold: count, total, cause } = loss;
    clearTimeout(loss.timer);
    loss.timer = undefined;
    if (!count) return;
    loss.untold = 0;
    loss.quietUntil = Date.now() + QUIET_MS;
    if (![...losses.values()].some(({ untold }) => untold)) offProcessExit(flush);
    const message = `${describe(kind, count)}: ${messageOf(cause)}${total > count ? ` (${total} so far)` : ""}`;
    fail(Object.assign(new Error(message, { cause }), { count }));
  }

  function flush(): void {
    for (const [kind, loss] of losses) report(kind, loss);
  }

  return {
    add(kind, count, cause) {
      if (!count) return;
      const loss = losses.get(kind) ?? { untold: 0, total: 0, quietUntil: 0 };
      losses.set(kind, loss);
      loss.untold += count;
      loss.total += count;
      loss.cause = cause;
      const waitMs = loss.quietUntil - Date.now();
      if (waitMs <= 0) return report(kind, loss);
      loss.timer ??= setBackgroundTimeout(() => report(kind, loss), waitMs);
      onProcessExit(flush);
    },
    flush,
  };
}

/** Whether an error is a loss counter's report. */
export const isLossReport = (error: Error): boolean => "count" in error;

/** Prints every loss report, whose rate is bounded already, and at most ten different other errors a minute. */
export function createErrorPrinter(print: (message: string) => void): (error: Error) => void {
  const printed = new Set<string>();
  let resetAt = 0;
  return (error) => {
    if (!isLossReport(error)) {
      if (Date.now() >= resetAt) {
        printed.clear();
        resetAt = Date.now() + QUIET_MS;
      }
      if (printed.has(error.message) || printed.size >= MAX_MESSAGES) return;
      printed.add(error.message);
    }
    print(error.message);
  };
}
