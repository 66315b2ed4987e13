// Which batches hold the events of a payment or a trace.
import type { Connection } from "../clickhouse/connection.ts";
import { sql, uint64Array } from "../clickhouse/sql.ts";
import { KEY_LIMITS } from "./key-limits.ts";

/** Refs that are known to the store, with the batches that hold their events, oldest first. */
export type BatchesByRef = Map<number, bigint[]>;

export const compareBatchIds = (a: bigint, b: bigint): number => (a < b ? -1 : Number(a > b));

export function insertLinks(connection: Connection, refsByBatch: Map<bigint, Set<number>>): Promise<void> {
  const lines: string[] = [];
  for (const [batch, refs] of refsByBatch) {
    const tail = `\t${batch}`;
    if (refs.size > 0) lines.push([...refs].join(`${tail}\n`) + tail);
  }
  return connection.insert({ table: "links", format: "TabSeparated", lines });
}

export async function readLinks(connection: Connection, refs: number[], except: bigint[] = []): Promise<BatchesByRef> {
  const links: BatchesByRef = new Map();
  if (refs.length === 0) return links;
  const lines = await connection.lines(
    sql`SELECT ref, arraySlice(arraySort(groupUniqArray(batch)), 1, ${KEY_LIMITS.batches}) FROM links
        WHERE ref IN ${uint64Array(refs)} AND NOT has(${uint64Array(except)}, batch) GROUP BY ref`,
  );
  for (const line of lines) {
    const [ref = "", batches = ""] = line.split("\t");
    links.set(Number(ref), batches.slice(1, -1).split(",").map(BigInt));
  }
  return links;
}
