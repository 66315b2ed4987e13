// The ledgers of the endpoints that were asked about lately.
import { setTimeout as sleep } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import { createBatcher } from "../../async/index.ts";
import { MINUTE, WINDOW_MS } from "../../schemas/books.ts";
import type { Listed } from "../../schemas/listing.ts";
import { type Connection, type EndpointRows, type Feed, type Revision, readEndpoints } from "../../store/index.ts";
import { applyRevision, cacheSizeOf, type EndpointStats, RECENT_PAYMENTS, statsFromRows } from "./endpoint-stats.ts";

interface Keeping {
  /** In payments kept, at about 500 bytes each. */
  room: number;
  /** Counts change with the clock too, as payments grow too old. */
  rereadMs: number;
  /** Ledgers in one query. They share its scan, and each waits for all. */
  atOnce: number;
}

const USUAL: Keeping = { room: 500_000, rereadMs: 10 * MINUTE, atOnce: 25 };
/** Pending payments fall into doubt with the clock, so a ledger that has one is read again this soon. */
const PENDING_REREAD_MS = MINUTE;
/** A stale ledger is read again no sooner than this, so that a busy endpoint does not keep the store busy. */
const REST_MS = 200;

export interface CacheEntry {
  stats: EndpointStats;
  readAt: number;
  /** Rises with every change, so that what was worked out from it can tell when it is out of date. */
  changes: number;
  /** When the clock makes it due to be read again. */
  dueAt: number;
}

export interface StatsCache {
  /** From memory if it is there at all. Where it is out of date, it is read again for the next caller. */
  peek(project: string, endpoint: string): CacheEntry | undefined;
  /** `exact`: wait for the store where the counts in memory are out of date. */
  get(project: string, endpoint: string, exact?: boolean): Promise<CacheEntry>;
}

function apply(ledger: EndpointStats, { id, version, entry }: Revision, now: number): void {
  if (entry && !entry.trusted) return;
  const current = entry && entry.startedAt >= now - WINDOW_MS;
  applyRevision(ledger, id, version, current ? entry : null, now);
}

export function createStatsCache(connection: Connection, feed: Feed, keeping: Partial<Keeping> = {}): StatsCache {
  const { room, rereadMs, atOnce } = { ...USUAL, ...keeping };
  // Each has room to grow by a window before it is weighed again.
  const slots = new LRUCache<string, CacheEntry>({
    maxSize: room,
    sizeCalculation: ({ stats: ledger }, name) =>
      Math.min(room, RECENT_PAYMENTS + cacheSizeOf(ledger) + (name.length >> 8)),
  });
  /** Reads under way, with the revisions and the listing that came meanwhile and that they may or may not see. */
  const reading = new Map<string, { slot: Promise<CacheEntry>; meanwhile: Revision[]; listed?: Listed }>();

  function relist(name: string, listed: Listed): void {
    const underWay = reading.get(name);
    if (underWay) underWay.listed = listed;
    const slot = slots.peek(name);
    if (!slot) return;
    slot.stats.listed = listed;
    slot.changes++;
  }

  feed.subscribe((notice) => {
    if (notice.type === "reset") for (const { stats: ledger } of slots.values()) ledger.stale = true;
    if (notice.type === "listings") {
      for (const listed of notice.listings) relist(`${notice.project} ${listed.endpoint}`, listed);
    }
    if (notice.type !== "payments" || slots.size + reading.size === 0) return;
    const now = Date.now();
    for (const revision of notice.revisions) {
      const name = `${revision.project} ${revision.endpoint ?? ""}`;
      reading.get(name)?.meanwhile.push(revision);
      const slot = slots.peek(name);
      if (!slot) continue;
      apply(slot.stats, revision, now);
      if (revision.entry?.outcome === "pending") slot.dueAt = Math.min(slot.dueAt, now + PENDING_REREAD_MS);
      slot.changes++;
    }
  });

  const readMany = createBatcher(
    async (wanted: { project: string; endpoint: string }[]) => {
      const now = Date.now();
      const found = new Map<string, Map<string, EndpointRows>>();
      for (const project of new Set(wanted.map((each) => each.project))) {
        const endpoints = wanted.flatMap((each) => (each.project === project ? each.endpoint : []));
        found.set(project, await readEndpoints(connection, { project, endpoints, now, most: RECENT_PAYMENTS + 1 }));
      }
      return { found, now };
    },
    { weigh: () => 1, most: atOnce },
  );

  function read(project: string, endpoint: string, restMs = 0): Promise<CacheEntry> {
    const name = `${project} ${endpoint}`;
    const underWay = reading.get(name);
    if (underWay) return underWay.slot;
    const meanwhile: Revision[] = [];
    const slot = (async (): Promise<CacheEntry> => {
      if (restMs > 0) await sleep(restMs);
      meanwhile.length = 0;
      const { found, now } = await readMany({ project, endpoint }).catch((error: unknown) => {
        reading.delete(name);
        throw error;
      });
      const ledger = statsFromRows(found.get(project)?.get(endpoint) ?? { seen: [] }, now);
      for (const revision of meanwhile) apply(ledger, revision, Date.now());
      ledger.listed = reading.get(name)?.listed ?? ledger.listed;
      reading.delete(name);
      const readAt = Date.now();
      const pending = ledger.live.tally.outcomes.pending + ledger.test.tally.outcomes.pending > 0;
      // Not all at the same moment, although they may have been read at one.
      const dueAt = readAt + (pending ? PENDING_REREAD_MS : rereadMs) * (1 - Math.random() / 4);
      const fresh = { ledger, readAt, changes: 0, dueAt };
      slots.set(name, fresh);
      return fresh;
    })();
    reading.set(name, { slot, meanwhile });
    return slot;
  }

  function readIfDue(
    project: string,
    endpoint: string,
    { stats: ledger, readAt, dueAt }: CacheEntry,
  ): Promise<CacheEntry> | undefined {
    const now = Date.now();
    return ledger.stale || now > dueAt ? read(project, endpoint, readAt + REST_MS - now) : undefined;
  }

  function peek(project: string, endpoint: string): CacheEntry | undefined {
    const slot = slots.get(`${project} ${endpoint}`);
    if (slot) readIfDue(project, endpoint, slot)?.catch(() => {});
    return slot;
  }

  return {
    peek,
    async get(project, endpoint, exact = false) {
      const slot = peek(project, endpoint);
      if (!slot) return read(project, endpoint);
      return (exact && readIfDue(project, endpoint, slot)) || slot;
    },
  };
}
