export type Timer = ReturnType<typeof setTimeout>;

/** A longer delay overflows a timer, which then fires at once. */
export const MAX_DELAY_MS = 2 ** 31 - 1;

/** A timer that does not keep the process alive. */
export function setBackgroundTimeout(run: () => void, ms: number): Timer {
  const timer = setTimeout(run, ms);
  (timer as { unref?: () => void }).unref?.();
  return timer;
}

/** Resolves with the result of `work`, or with `undefined` once `ms` have passed. Without `work` it only waits. */
export function withTimeout<T>(ms: number, work?: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), ms);
    work?.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/**
 * Resolves with the result of `work`. If the signal aborts first, it rejects with the signal's reason, as `fetch` does.
 */
export function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal | null): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
