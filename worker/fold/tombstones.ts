// A row is filed under its day and endpoint, and more events can change either. The fold then overwrites the row's
// earlier location with a tombstone.
import { endpointOf } from "../../rules/index.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { type Connection, dayOf, type FoldedTable, type RowLocation, readRowLocations } from "../../store/index.ts";
import type { PaymentEvents } from "./payment-events.ts";

/** Up to this many possible locations are overwritten unseen, which costs no query. Beyond it, the store is asked. */
const MAX_BLIND_TOMBSTONES = 16;
/** Going through a reused trace's challenges for each of its payments would take quadratic time. */
const MAX_CHALLENGES_TO_LIST = 32;

/** Rows that the store has to be asked for: those of these ids between two times. */
interface Search {
  ids: string[];
  from: number;
  to: number;
}

/** What a fold made of one key. */
export interface FoldedKey<Value> {
  project: string;
  rows: (RowLocation & { value: Value })[];
  version: number;
  /** Above the version of every row that was folded from fewer events. */
  tombstoneVersion: number;
  /** Where a fold of fewer events may have left a row. `undefined` if there can have been no such fold. */
  earlier: RowLocation[] | Search | undefined;
  /** Another fold writes the rows themselves. */
  tombstonesOnly?: boolean;
}

/** A row to write. A `null` value makes it a tombstone. */
export interface Write<Value> extends RowLocation {
  project: string;
  version: number;
  value: Value | null;
}

function possibleLocations(id: string, own: StoredEvent[], groups: PaymentEvents[]): RowLocation[] | undefined {
  if (groups.some(({ challenges }) => challenges.length > MAX_CHALLENGES_TO_LIST)) return undefined;
  const challenges = groups.flatMap((keyEvents) => keyEvents.challenges);
  const days = new Set([...own, ...challenges].map((event) => dayOf(event.timestamp)));
  const endpoints = new Set([...own.map(endpointOf), ...challenges.flatMap((event) => endpointOf(event) ?? [])]);
  if (days.size * endpoints.size > MAX_BLIND_TOMBSTONES) return undefined;
  return [...days].flatMap((day) => [...endpoints].map((endpoint) => ({ id, day, endpoint })));
}

export function earlierRowsOf(ids: string[], own: StoredEvent[], groups: PaymentEvents[]): RowLocation[] | Search {
  const locations = ids.length === 1 ? possibleLocations(ids[0] as string, own, groups) : undefined;
  if (locations) return locations;
  return { ids, from: Math.min(...groups.map(({ from }) => from)), to: Math.max(...groups.map(({ to }) => to)) };
}

export const needsSearch = <Value>(key: FoldedKey<Value>): key is FoldedKey<Value> & { earlier: Search } =>
  key.earlier !== undefined && !Array.isArray(key.earlier);

/** One query for each project finds the rows of all its keys that need a search. */
async function search<Value>(
  connection: Connection,
  table: FoldedTable,
  keys: FoldedKey<Value>[],
): Promise<Map<string, RowLocation[]>> {
  const byProject = new Map<string, Search>();
  for (const { project, earlier } of keys.filter(needsSearch)) {
    const all = byProject.get(project) ?? { ids: [], from: Infinity, to: 0 };
    for (const id of earlier.ids) all.ids.push(id);
    byProject.set(project, { ids: all.ids, from: Math.min(all.from, earlier.from), to: Math.max(all.to, earlier.to) });
  }
  const found = new Map<string, RowLocation[]>();
  for (const [project, wanted] of byProject) {
    for (const location of await readRowLocations(connection, table, { project, ...wanted })) {
      const name = `${project} ${location.id}`;
      found.set(name, [...(found.get(name) ?? []), location]);
    }
  }
  return found;
}

const isSameLocation = (a: RowLocation, b: RowLocation): boolean =>
  a.id === b.id && a.day === b.day && a.endpoint === b.endpoint;

/** The rows of these keys, each followed by the tombstones for wherever else it was. */
export async function writesFor<Value>(
  connection: Connection,
  table: FoldedTable,
  keys: FoldedKey<Value>[],
): Promise<Write<Value>[]> {
  const found = await search(connection, table, keys);
  const writes: Write<Value>[] = [];
  for (const { project, rows, version, tombstoneVersion, earlier, tombstonesOnly } of keys) {
    if (!tombstonesOnly) {
      for (const { id, day, endpoint, value } of rows) writes.push({ project, id, day, endpoint, version, value });
    }
    if (!earlier) continue;
    const locations = Array.isArray(earlier)
      ? earlier
      : earlier.ids.flatMap((id) => found.get(`${project} ${id}`) ?? []);
    for (const location of locations) {
      if (rows.some((row) => isSameLocation(row, location))) continue;
      writes.push({ ...location, project, version: tombstoneVersion, value: null });
    }
  }
  return writes;
}
