// The one cache of endpoint statistics, kept current by the feed. Advice and the endpoint list share its entries, but
// each has its own tier, connection and queue of reads, so a long list neither evicts nor delays what advice needs.
import { setTimeout as sleep } from "node:timers/promises";
import { createBatcher } from "../../async/index.ts";
import { WINDOW_MS } from "../../schemas/endpoint-record.ts";
import type { ListingSummary } from "../../schemas/listing.ts";
import { MINUTE } from "../../schemas/time-units.ts";
import {
  type ChangeFeed,
  type Connection,
  type Database,
  type EndpointRows,
  type PaymentRevision,
  readEndpoints,
} from "../../store/index.ts";
import { applyRevision, cacheSizeOf, type EndpointStats, RECENT_PAYMENTS, statsFromRows } from "./endpoint-stats.ts";
import { createTieredCache, type Tier } from "./tiered-cache.ts";

interface StatsCacheOptions {
  /** The size of each tier, counted in payments of about 500 bytes each. */
  maxPayments?: number;
  /** Entries are reloaded this often, because payments leave the 30-day window without any notice. */
  reloadMs?: number;
}

/** Endpoints in one query share its scan but all wait for it to finish, so advice uses smaller batches. */
const ENDPOINTS_PER_QUERY: Record<Tier, number> = { advice: 25, list: 125 };
/** A pending payment falls into doubt as time passes, so an entry that has one is reloaded sooner. */
const PENDING_RELOAD_MS = MINUTE;
/** A stale entry is reloaded no sooner than this, so that a busy endpoint does not keep the store busy. */
const MIN_RELOAD_INTERVAL_MS = 200;

export interface CacheEntry {
  stats: EndpointStats;
  loadedAt: number;
  /** Rises with every change, so that values derived from the entry can tell when they are out of date. */
  changes: number;
  reloadAt: number;
}

export interface StatsCache {
  /** Returns the cached entry, if any. One that is out of date is reloaded in the background for the next caller. */
  peek(project: string, endpoint: string): CacheEntry | undefined;
  /** With `exact`, waits for the store if the cached entry is out of date. */
  get(project: string, endpoint: string, exact?: boolean): Promise<CacheEntry>;
}

/** The changes that were announced while a query ran, which its result may or may not include. */
interface ConcurrentChanges {
  revisions: PaymentRevision[];
  listed?: ListingSummary;
}

const keyOf = (project: string, endpoint: string): string => `${project} ${endpoint}`;
const isOutOfDate = ({ stats, reloadAt }: CacheEntry): boolean => stats.stale || Date.now() > reloadAt;

function applyIfTrusted(stats: EndpointStats, { id, version, entry }: PaymentRevision, now: number): void {
  if (entry && !entry.trusted) return;
  const isInWindow = entry && !entry.voided && entry.startedAt >= now - WINDOW_MS;
  applyRevision(stats, id, version, isInWindow ? entry : null, now);
}

function newEntry(stats: EndpointStats, reloadMs: number): CacheEntry {
  const loadedAt = Date.now();
  const hasPending = stats.live.counts.outcomes.pending + stats.test.counts.outcomes.pending > 0;
  // The jitter keeps entries that were loaded together from all being reloaded together.
  const reloadAt = loadedAt + (hasPending ? PENDING_RELOAD_MS : reloadMs) * (1 - Math.random() / 4);
  return { stats, loadedAt, changes: 0, reloadAt };
}

type StatsReader = (project: string, endpoint: string) => Promise<EndpointStats>;

/** Merges concurrent reads into one query for each project. */
function createStatsReader(connection: Connection, batchSize: number): StatsReader {
  const readBatch = createBatcher(
    async (wanted: { project: string; endpoint: string }[]) => {
      const now = Date.now();
      const found = new Map<string, Map<string, EndpointRows>>();
      for (const project of new Set(wanted.map((each) => each.project))) {
        const endpoints = wanted.flatMap((each) => (each.project === project ? each.endpoint : []));
        found.set(project, await readEndpoints(connection, { project, endpoints, now, most: RECENT_PAYMENTS + 1 }));
      }
      return { found, now };
    },
    { weigh: () => 1, maxWeight: batchSize },
  );
  return async (project, endpoint) => {
    const { found, now } = await readBatch({ project, endpoint });
    return statsFromRows(found.get(project)?.get(endpoint) ?? { seen: [] }, now);
  };
}

/** Returns two views of the same cache: one for advice and one for the endpoint list. */
export function createStatsCache(
  database: Pick<Database, "advice" | "query">,
  feed: ChangeFeed,
  { maxPayments = 500_000, reloadMs = 10 * MINUTE }: StatsCacheOptions = {},
): Record<Tier, StatsCache> {
  const cache = createTieredCache<CacheEntry>({
    maxSize: maxPayments,
    // An entry is measured only when it is loaded, so its size includes an allowance for new payments.
    sizeCalculation: ({ stats }, key) =>
      Math.min(maxPayments, RECENT_PAYMENTS + cacheSizeOf(stats) + (key.length >> 8)),
    canPromote: (entry) => !isOutOfDate(entry),
  });
  const loading: Record<Tier, Map<string, { entry: Promise<CacheEntry>; concurrent: ConcurrentChanges }>> = {
    advice: new Map(),
    list: new Map(),
  };
  const allLoading = Object.values(loading);

  function onListing(key: string, listed: ListingSummary): void {
    for (const loads of allLoading) {
      const load = loads.get(key);
      if (load) load.concurrent.listed = listed;
    }
    const entry = cache.peek(key);
    if (!entry) return;
    entry.stats.listed = listed;
    entry.changes++;
  }

  function onRevision(revision: PaymentRevision, now: number): void {
    const key = keyOf(revision.project, revision.endpoint ?? "");
    for (const loads of allLoading) loads.get(key)?.concurrent.revisions.push(revision);
    const entry = cache.peek(key);
    if (!entry) return;
    applyIfTrusted(entry.stats, revision, now);
    if (revision.entry?.outcome === "pending") entry.reloadAt = Math.min(entry.reloadAt, now + PENDING_RELOAD_MS);
    entry.changes++;
  }

  feed.subscribe((notice) => {
    if (notice.type === "reset") for (const [, { stats }] of cache.entries()) stats.stale = true;
    if (notice.type === "listings") {
      for (const listed of notice.listings) onListing(keyOf(notice.project, listed.endpoint), listed);
    }
    if (notice.type !== "payments") return;
    if (cache.isEmpty() && allLoading.every((loads) => loads.size === 0)) return;
    const now = Date.now();
    for (const revision of notice.revisions) onRevision(revision, now);
  });

  function save(key: string, loaded: CacheEntry, tier: Tier): CacheEntry {
    cache.set(key, loaded, tier);
    const cached = cache.peek(key) ?? loaded;
    // The list refreshes an entry of the advice tier in place, which leaves that tier's eviction order alone.
    if (cached !== loaded && isOutOfDate(cached)) Object.assign(cached, loaded, { changes: cached.changes + 1 });
    return cached;
  }

  function createView(tier: Tier, connection: Connection): StatsCache {
    const readStats = createStatsReader(connection, ENDPOINTS_PER_QUERY[tier]);
    const loads = loading[tier];

    function load(project: string, endpoint: string, delayMs = 0): Promise<CacheEntry> {
      const key = keyOf(project, endpoint);
      const running = loads.get(key);
      if (running) return running.entry;
      const concurrent: ConcurrentChanges = { revisions: [] };
      const entry = (async (): Promise<CacheEntry> => {
        if (delayMs > 0) await sleep(delayMs);
        concurrent.revisions.length = 0;
        try {
          const stats = await readStats(project, endpoint);
          for (const revision of concurrent.revisions) applyIfTrusted(stats, revision, Date.now());
          stats.listed = concurrent.listed ?? stats.listed;
          return save(key, newEntry(stats, reloadMs), tier);
        } finally {
          loads.delete(key);
        }
      })();
      loads.set(key, { entry, concurrent });
      return entry;
    }

    function reloadIfOutOfDate(project: string, endpoint: string, entry: CacheEntry): Promise<CacheEntry> | undefined {
      if (!isOutOfDate(entry)) return undefined;
      return load(project, endpoint, entry.loadedAt + MIN_RELOAD_INTERVAL_MS - Date.now());
    }

    function peek(project: string, endpoint: string): CacheEntry | undefined {
      const entry = cache.get(keyOf(project, endpoint), tier);
      if (entry) reloadIfOutOfDate(project, endpoint, entry)?.catch(() => {});
      return entry;
    }

    return {
      peek,
      async get(project, endpoint, exact = false) {
        const entry = peek(project, endpoint);
        if (!entry) return load(project, endpoint);
        return (exact && reloadIfOutOfDate(project, endpoint, entry)) || entry;
      },
    };
  }

  return { advice: createView("advice", database.advice), list: createView("list", database.query) };
}
