// What crosses between the main thread and the fold's.
import type { ErrorCodec } from "../../async/index.ts";
import type { createAssets } from "../../schemas/assets.ts";
import { messageOf } from "../../schemas/errors.ts";
import { type Batch, type InsertRows, type Sql, StoreError } from "../../store/index.ts";
import type { FoldFailures } from "./fold-batches.ts";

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
  /** The notice comes as JSON, so that the main thread chooses when to spend time on it. */
  publish(notice: string): Promise<void>;
  log(line: string): void;
};

export type FoldThreadCalls = { fold(batches: Batch[], round: bigint): Promise<FoldFailures> };

/** It keeps what `isDataError` and `isDamageError` read. */
export interface SentError {
  message: string;
  storeCause?: { message: string; code: unknown };
}

export const STORE_ERRORS: ErrorCodec<SentError> = {
  encode(error) {
    const cause = error instanceof StoreError ? error.cause : undefined;
    return {
      message: messageOf(error),
      ...(cause !== undefined && { storeCause: { message: messageOf(cause), code: Object(cause).code } }),
    };
  },
  decode({ message, storeCause }) {
    if (!storeCause) return new Error(message);
    return new StoreError(message, { cause: Object.assign(new Error(storeCause.message), { code: storeCause.code }) });
  },
};
