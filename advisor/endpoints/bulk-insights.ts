// Computes the insights of thousands of endpoints for the endpoint list, without keeping advice waiting.
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { insightOf, reliabilityOf } from "../../rules/index.ts";
import type { Insight, Reliability } from "../../schemas/api-types.ts";
import { originOf } from "../../schemas/endpoint.ts";
import { recordOf } from "./endpoint-stats.ts";
import { type EndpointCaches, neighboursOf } from "./neighbours.ts";
import type { CacheEntry } from "./stats-cache.ts";

/** How many insights are worked out before other requests get their turn. */
const INSIGHTS_PER_TURN = 25;

export type ReadInsights = (project: string, endpoints: string[], now: number) => Promise<Insight[]>;

export function createBulkInsights(caches: EndpointCaches): ReadInsights {
  /** Only an insight's reliability depends on the clock, so the rest is reused until the statistics change. */
  const cachedInsights = new WeakMap<CacheEntry, { insight: Insight; changes: number }>();

  return async (project, endpoints, now) => {
    const loaded = await Promise.all(
      endpoints.map(async (endpoint) => ({ endpoint, entry: await caches.statsCache.get(project, endpoint, true) })),
    );
    /** The paths of one host that have no payment at all share one score. */
    const reliabilityByHost = new Map<string, Reliability>();
    const insights: Insight[] = [];
    for (const { endpoint, entry } of loaded) {
      if (insights.length % INSIGHTS_PER_TURN === 0) await yieldToEventLoop();
      const record = recordOf(endpoint, entry.stats);
      let cached = cachedInsights.get(entry);
      if (cached?.changes !== entry.changes) {
        cached = { insight: insightOf(record, now), changes: entry.changes };
        cachedInsights.set(entry, cached);
      }
      const host = record.recent.length === 0 ? originOf(endpoint) : undefined;
      let reliability = host === undefined ? undefined : reliabilityByHost.get(host);
      if (!reliability) {
        if (record.counts.interactions === 0) {
          record.neighbours = await neighboursOf(caches, project, endpoint);
        }
        reliability = reliabilityOf(record, now);
        if (host !== undefined) reliabilityByHost.set(host, reliability);
      }
      insights.push({ ...cached.insight, reliability });
    }
    return insights;
  };
}
