import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";
import { lastBatchId, readEventsAfter } from "./batches.ts";
import { unpackEvents } from "./packed-events.ts";

const PAGE_EVENTS = 2000;

/** All that is stored for a project when the reading begins, oldest first, in pages of whole batches. */
export async function* readProjectEvents(connection: Connection, project: string): AsyncGenerator<StoredEvent[]> {
  const range = { after: 0n, upTo: await lastBatchId(connection), size: PAGE_EVENTS };
  for (;;) {
    const batches = await readEventsAfter(connection, range, sql`project = ${project}`);
    const last = batches.at(-1);
    if (!last) return;
    range.after = last.id;
    yield batches.flatMap(({ packs }) => packs.flatMap(unpackEvents));
  }
}
