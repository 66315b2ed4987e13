// Every server loads this file, so it imports no chain library.

export const MAX_BLOCK_SPAN = 2048n;

/** The progress of one payment's log scan, so that the next check resumes where this one stopped. */
export interface SearchProgress {
  from: bigint | null;
  span: bigint;
  /** How many seconds before the payment the scan starts, because the sender's clock may differ from the chain's. */
  lookbackSeconds: number;
}

export const newSearchProgress = (): SearchProgress => ({ from: null, span: MAX_BLOCK_SPAN, lookbackSeconds: 30 });
