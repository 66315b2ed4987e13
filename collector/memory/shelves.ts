// Which endpoints stand beside each other: on one host, or under one capability.
import { LRUCache } from "lru-cache";
import { MINUTE } from "../../schemas/books.ts";
import { originOf } from "../../schemas/endpoint.ts";
import type { Connection } from "../../store/clickhouse.ts";
import type { Feed } from "../../store/feed.ts";
import { readShelf, type Shelf } from "../../store/payments/endpoints.ts";

/** The endpoints on a shelf: those that were paid most recently. */
const MOST = 32;

export type Shelves = (project: string, shelf: Shelf) => Promise<string[]>;

const nameOf = (project: string, shelf: Shelf): string =>
  "origin" in shelf ? `${project} on ${shelf.origin}` : `${project} for ${shelf.capability}`;

export function createShelves(connection: Connection, feed: Feed): Shelves {
  const shelves = new LRUCache<string, { endpoints: Set<string>; read: Promise<void> }>({
    maxSize: 10_000,
    sizeCalculation: (_shelf, name) => 1 + (name.length >> 8),
    ttl: 30 * MINUTE,
  });

  function put(name: string, endpoint: string): void {
    const endpoints = shelves.peek(name)?.endpoints;
    if (!endpoints) return;
    endpoints.delete(endpoint);
    endpoints.add(endpoint);
    const [oldest = ""] = endpoints;
    if (endpoints.size > MOST) endpoints.delete(oldest);
  }

  feed.subscribe((notice) => {
    if (notice.type === "reset") shelves.clear();
    if (notice.type !== "payments" || shelves.size === 0) return;
    for (const { project, endpoint, entry } of notice.revisions) {
      if (!entry?.trusted || endpoint === null) continue;
      put(nameOf(project, { origin: originOf(endpoint) }), endpoint);
      if (entry.capability !== null) put(nameOf(project, { capability: entry.capability }), endpoint);
    }
  });

  return async (project, shelf) => {
    const name = nameOf(project, shelf);
    let kept = shelves.get(name);
    if (!kept) {
      const endpoints = new Set<string>();
      const read = readShelf(connection, { project, shelf, now: Date.now(), most: MOST }).then((stored) => {
        for (const endpoint of [...stored.reverse(), ...endpoints]) put(name, endpoint);
      });
      read.catch(() => shelves.delete(name));
      kept = { endpoints, read };
      shelves.set(name, kept);
    }
    await kept.read;
    return [...kept.endpoints];
  };
}
