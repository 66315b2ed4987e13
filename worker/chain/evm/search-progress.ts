/** The progress of one payment's log scan, so that the next check resumes where this one stopped. */
export interface SearchProgress {
  from: bigint | null;
  span: bigint;
  /** How many seconds before the payment the scan starts, because the sender's clock may differ from the chain's. */
  lookbackSeconds: number;
}
