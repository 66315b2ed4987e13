// Events together with the insert that brought each, for a reader who must tell what was known when.
import { keyOf, type StoredEvent } from "../schemas/books.ts";
import type { Connection } from "./clickhouse.ts";
import { batchIdAt, readEventsByKey, readLinks } from "./events.ts";
import { refOf } from "./refs.ts";

/** The events under one key that came in one batch. */
export interface Instalment {
  batch: bigint;
  storedAt: number;
  events: StoredEvent[];
}

/** For each of one project's keys that has events, its instalments, oldest first. */
export async function readHistories(
  connection: Connection,
  project: string,
  keys: Set<string>,
): Promise<Map<string, Instalment[]>> {
  const refs = [...keys].map((key) => refOf(project, key));
  const histories = new Map<string, Instalment[]>();
  for (const { id, arrivals } of await readEventsByKey(connection, await readLinks(connection, refs))) {
    const storedAt = Number(id / batchIdAt(1));
    for (const { project: its, event } of arrivals) {
      const key = keyOf(event);
      if (its !== project || !keys.has(key)) continue;
      const history = histories.get(key) ?? [];
      histories.set(key, history);
      const last = history.at(-1);
      if (last?.batch === id) last.events.push(event);
      else history.push({ batch: id, storedAt, events: [event] });
    }
  }
  return histories;
}
