// Which endpoints stand beside each other: on one host, or under one capability.
import { LRUCache } from "lru-cache";
import { MINUTE } from "../../schemas/books.ts";
import { originOf } from "../../schemas/endpoint.ts";
import { type Connection, type Feed, type Shelf as PaidShelf, readCheapest, readShelf } from "../../store/index.ts";

/** The endpoints on a shelf: those that were paid most recently, or that are listed cheapest. */
const MOST = 32;

type Shelf = PaidShelf | { listedAs: string };
export type EndpointIndex = (project: string, shelf: Shelf) => Promise<string[]>;

function nameOf(project: string, shelf: Shelf): string {
  if ("origin" in shelf) return `${project} on ${shelf.origin}`;
  return "capability" in shelf ? `${project} for ${shelf.capability}` : `${project} as ${shelf.listedAs}`;
}

function shelve(endpoints: Set<string>, endpoint: string): void {
  endpoints.delete(endpoint);
  endpoints.add(endpoint);
  const [oldest = ""] = endpoints;
  if (endpoints.size > MOST) endpoints.delete(oldest);
}

export function createEndpointIndex(connection: Connection, feed: Feed): EndpointIndex {
  const shelves = new LRUCache<string, { endpoints: Set<string>; read: Promise<void> }>({
    maxSize: 10_000,
    sizeCalculation: (_shelf, name) => 1 + (name.length >> 8),
    ttl: 30 * MINUTE,
  });

  function put(name: string, endpoint: string): void {
    const endpoints = shelves.peek(name)?.endpoints;
    if (endpoints) shelve(endpoints, endpoint);
  }

  feed.subscribe((notice) => {
    if (notice.type === "reset") shelves.clear();
    if (notice.type === "listings") {
      const prefix = nameOf(notice.project, { listedAs: "" });
      for (const name of [...shelves.keys()]) if (name.startsWith(prefix)) shelves.delete(name);
    }
    if (notice.type !== "payments" || shelves.size === 0) return;
    for (const { project, endpoint, entry } of notice.revisions) {
      if (!entry?.trusted || endpoint === null) continue;
      put(nameOf(project, { origin: originOf(endpoint) }), endpoint);
      if (entry.capability !== null) put(nameOf(project, { capability: entry.capability }), endpoint);
    }
  });

  const readStored = (project: string, shelf: Shelf): Promise<string[]> =>
    "listedAs" in shelf
      ? readCheapest(connection, { project, capability: shelf.listedAs, most: MOST / 2 })
      : readShelf(connection, { project, shelf, now: Date.now(), most: MOST });

  return async (project, shelf) => {
    const name = nameOf(project, shelf);
    let kept = shelves.get(name);
    if (!kept) {
      const endpoints = new Set<string>();
      const read = readStored(project, shelf).then((stored) => {
        for (const endpoint of [...stored.reverse(), ...endpoints]) shelve(endpoints, endpoint);
      });
      read.catch(() => shelves.delete(name));
      kept = { endpoints, read };
      shelves.set(name, kept);
    }
    await kept.read;
    return [...kept.endpoints];
  };
}
