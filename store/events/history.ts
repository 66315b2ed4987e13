// The events of single payments and traces, and what was known of them when.
import { keyOf, type StoredEvent } from "../../schemas/payments/stored-event.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { batchIdAt, readEventsByKey, readKeySizes } from "./batches.ts";
import { batchesWithinKeyLimits } from "./key-limits.ts";
import { readLinks } from "./links.ts";
import { unpackEvents } from "./packed-events.ts";
import { refOf } from "./refs.ts";

/** The events under one key that came in one batch. */
export interface EventArrival {
  batch: bigint;
  storedAt: number;
  events: StoredEvent[];
}

/** For each of one project's keys that has events, its arrivals within the limits of a fold, oldest first. */
export async function readEventHistories(
  connection: Connection,
  project: string,
  keys: Set<string>,
): Promise<Map<string, EventArrival[]>> {
  const refs = [...keys].map((key) => refOf(project, key));
  const histories = new Map<string, EventArrival[]>();
  const links = await readLinks(connection, refs);
  const sizes = await readKeySizes(connection, links);
  for (const [ref, batches] of links)
    links.set(ref, batchesWithinKeyLimits(batches, (id) => sizes.get(ref)?.get(id)).batches);
  for (const { id, packs } of await readEventsByKey(connection, links)) {
    const storedAt = Number(id / batchIdAt(1));
    for (const event of packs.filter((pack) => pack.project === project).flatMap(unpackEvents)) {
      const key = keyOf(event);
      if (!keys.has(key)) continue;
      const history = histories.get(key) ?? [];
      histories.set(key, history);
      const last = history.at(-1);
      if (last?.batch === id) last.events.push(event);
      else history.push({ batch: id, storedAt, events: [event] });
    }
  }
  return histories;
}

export async function readEventsOf(connection: Connection, project: string, keys: Set<string>): Promise<StoredEvent[]> {
  return [...(await readEventHistories(connection, project, keys)).values()].flat().flatMap(({ events }) => events);
}
