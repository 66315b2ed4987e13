import { originOf } from "../../schemas/endpoint.ts";
import type { EndpointRecord } from "../../schemas/endpoint-record.ts";
import type { EndpointIndex } from "./endpoint-index.ts";
import { recordOf } from "./endpoint-stats.ts";
import type { StatsCache } from "./stats-cache.ts";

/** The caches that an endpoint's record is built from, as seen by either advice or the endpoint list. */
export interface EndpointCaches {
  statsCache: StatsCache;
  index: EndpointIndex;
}

/** Returns the other paths on an endpoint's host that have been tried. Test paths count only if none is live. */
export async function neighboursOf(
  { statsCache, index }: EndpointCaches,
  project: string,
  endpoint: string,
): Promise<EndpointRecord[]> {
  const origin = originOf(endpoint);
  const others = origin ? (await index(project, { origin })).filter((other) => other !== endpoint) : [];
  const records = await Promise.all(
    others.map(async (other) => recordOf(other, (await statsCache.get(project, other)).stats)),
  );
  const tried = records.filter(({ counts }) => counts.interactions > 0);
  const live = tried.filter(({ testnet }) => !testnet);
  return live.length > 0 ? live : tried;
}
