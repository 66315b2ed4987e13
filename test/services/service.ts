/** Redis or ClickHouse, of a test's own. */
export interface Service {
  /** With its password. It stays the same over restarts. */
  url: string;
  /** Ends it with `kill -9`, and keeps its data. */
  kill(): Promise<void>;
  /** Kills it if it still runs, and starts it again. */
  restart(): Promise<void>;
  stop(): Promise<void>;
}

/** Tests look for it in all that Tollbook prints and answers. */
export const PASSWORD = "pass-9c1f7e-word";
