import pRetry from "p-retry";

/** A collector may need a moment after a fault to find its services again. */
export const patiently = <Result>(call: () => Promise<Result>): Promise<Result> =>
  pRetry(() => call().catch((cause) => Promise.reject(new Error(cause.message, { cause }))), {
    retries: 120,
    minTimeout: 250,
    factor: 1,
  });
