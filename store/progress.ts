// How far the fold has come through the events that no queue vouches for.
import type { Connection } from "./clickhouse.ts";
import { type Batch, readEventsAfter } from "./events.ts";
import { sql } from "./sql.ts";

export interface Progress {
  round: bigint;
  /** Every batch up to this one is folded. */
  batch: bigint;
  /** All that was derived has been thrown away, so batches that came through the queue are due again too. */
  rebuilding: boolean;
}

export async function readProgress(connection: Connection): Promise<Progress> {
  const [row] = await connection.rows<{ round: string; batch: string; rebuilding: boolean }>(
    sql`SELECT round, batch, rebuilding FROM progress ORDER BY round DESC, batch DESC LIMIT 1`,
  );
  return { round: BigInt(row?.round ?? 0), batch: BigInt(row?.batch ?? 0), rebuilding: row?.rebuilding ?? false };
}

export function writeProgress(connection: Connection, { round, batch, rebuilding }: Progress): Promise<void> {
  return connection.insert("progress", "TabSeparatedRaw", [`${round}\t${batch}\t${Number(rebuilding)}`]);
}

/** The next batches, up to `upTo`, that the fold has not reached. */
export function readUnfolded(connection: Connection, progress: Progress, upTo: bigint): Promise<Batch[]> {
  const range = { after: progress.batch, upTo, size: 10_000 };
  return readEventsAfter(connection, range, progress.rebuilding ? sql`true` : sql`NOT queued`);
}
