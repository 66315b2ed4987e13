// A cached index of which endpoints share a host or a capability.

import { originOf } from "../../schemas/endpoint.ts";
import { MINUTE } from "../../schemas/time-units.ts";
import {
  type ChangeFeed,
  type Connection,
  type Database,
  readCheapestListings,
  readEndpointsInGroup,
} from "../../store/index.ts";
import { createTieredCache, type Tier } from "./tiered-cache.ts";

/** A group keeps only the endpoints that were paid most recently, or that are listed cheapest. */
const MAX_GROUP_SIZE = 32;

/** The paid endpoints of a host or of a capability, or the endpoints that Bazaar listings give a capability. */
type Group = { origin: string } | { capability: string } | { listedAs: string };
export type EndpointIndex = (project: string, group: Group) => Promise<string[]>;

interface CachedGroup {
  /** The endpoints, with the most recently paid one last. */
  endpoints: Set<string>;
  loading: Promise<void>;
  isLoaded: boolean;
}

function keyOf(project: string, group: Group): string {
  if ("origin" in group) return `${project} on ${group.origin}`;
  return "capability" in group ? `${project} for ${group.capability}` : `${project} as ${group.listedAs}`;
}

function addAsNewest(endpoints: Set<string>, endpoint: string): void {
  endpoints.delete(endpoint);
  endpoints.add(endpoint);
  const [oldest = ""] = endpoints;
  if (endpoints.size > MAX_GROUP_SIZE) endpoints.delete(oldest);
}

function readGroup(connection: Connection, project: string, group: Group): Promise<string[]> {
  return "listedAs" in group
    ? readCheapestListings(connection, { project, capability: group.listedAs, most: MAX_GROUP_SIZE / 2 })
    : readEndpointsInGroup(connection, { project, group: group, now: Date.now(), most: MAX_GROUP_SIZE });
}

/** Returns two views of the same index: one for advice and one for the endpoint list. */
export function createEndpointIndex(database: Database, feed: ChangeFeed): Record<Tier, EndpointIndex> {
  const cache = createTieredCache<CachedGroup>({
    maxSize: 10_000,
    sizeCalculation: (_group, key) => 1 + (key.length >> 8),
    ttl: 30 * MINUTE,
    // Advice must not wait for a query that is queued on the list's connection.
    canPromote: ({ isLoaded }) => isLoaded,
  });

  function addIfCached(key: string, endpoint: string): void {
    const endpoints = cache.peek(key)?.endpoints;
    if (endpoints) addAsNewest(endpoints, endpoint);
  }

  function deleteByPrefix(prefix: string): void {
    for (const [key] of cache.entries()) if (key.startsWith(prefix)) cache.delete(key);
  }

  feed.subscribe((notice) => {
    if (notice.type === "reset") deleteByPrefix("");
    if (notice.type === "listings") deleteByPrefix(keyOf(notice.project, { listedAs: "" }));
    if (notice.type !== "payments" || cache.isEmpty()) return;
    for (const { project, endpoint, entry } of notice.revisions) {
      if (!entry?.trusted || endpoint === null) continue;
      addIfCached(keyOf(project, { origin: originOf(endpoint) }), endpoint);
      if (entry.capability !== null) addIfCached(keyOf(project, { capability: entry.capability }), endpoint);
    }
  });

  function load(tier: Tier, connection: Connection, project: string, group: Group): CachedGroup {
    const key = keyOf(project, group);
    const endpoints = new Set<string>();
    const loading = readGroup(connection, project, group).then((stored) => {
      // Endpoints that the feed added during the query are newer than the stored ones.
      for (const endpoint of [...stored.reverse(), ...endpoints]) addAsNewest(endpoints, endpoint);
      cached.isLoaded = true;
    });
    const cached: CachedGroup = { endpoints, loading, isLoaded: false };
    loading.catch(() => {
      if (cache.peek(key) === cached) cache.delete(key);
    });
    cache.set(key, cached, tier);
    return cached;
  }

  function createView(tier: Tier, connection: Connection): EndpointIndex {
    return async (project, group) => {
      const cached = cache.get(keyOf(project, group), tier) ?? load(tier, connection, project, group);
      await cached.loading;
      return [...cached.endpoints];
    };
  }

  return { advice: createView("advice", database.advice), list: createView("list", database.query) };
}
