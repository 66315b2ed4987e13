// Insights by the thousand, for lists. They have ledgers and a connection of their own, so advice loses nothing to them.
import { setImmediate as breathe } from "node:timers/promises";
import { insightOf, reliabilityOf } from "../../rules/index.ts";
import type { Insight, Reliability } from "../../schemas/api-types.ts";
import { originOf } from "../../schemas/endpoint.ts";
import type { Connection, Feed } from "../../store/index.ts";
import { createEndpointIndex } from "./endpoint-index.ts";
import { recordOf } from "./endpoint-stats.ts";
import { neighboursOf } from "./neighbours.ts";
import { type CacheEntry, createStatsCache } from "./stats-cache.ts";

/** How many insights are worked out before other requests get their turn. */
const AT_A_STRETCH = 25;

export type Survey = (project: string, endpoints: string[], now: number) => Promise<Insight[]>;

export function createSurvey(connection: Connection, feed: Feed): Survey {
  const ledgers = createStatsCache(connection, feed, { atOnce: 125 });
  const shelves = createEndpointIndex(connection, feed);
  /** All of an insight but its reliability stands until the ledger changes. */
  const made = new WeakMap<CacheEntry, { insight: Insight; changes: number }>();

  return async (project, endpoints, now) => {
    const read = await Promise.all(
      endpoints.map(async (endpoint) => ({ endpoint, slot: await ledgers.get(project, endpoint, true) })),
    );
    /** The paths of one host that have no payment at all share one score. */
    const ofHost = new Map<string, Reliability>();
    const insights: Insight[] = [];
    for (const { endpoint, slot } of read) {
      if (insights.length % AT_A_STRETCH === 0) await breathe();
      const record = recordOf(endpoint, slot.stats);
      let last = made.get(slot);
      if (last?.changes !== slot.changes) {
        last = { insight: insightOf(record, now), changes: slot.changes };
        made.set(slot, last);
      }
      const host = record.recent.length === 0 ? originOf(endpoint) : undefined;
      let reliability = host === undefined ? undefined : ofHost.get(host);
      if (!reliability) {
        if (record.counts.interactions === 0) {
          record.neighbours = await neighboursOf({ ledgers, shelves }, project, endpoint);
        }
        reliability = reliabilityOf(record, now);
        if (host !== undefined) ofHost.set(host, reliability);
      }
      insights.push({ ...last.insight, reliability });
    }
    return insights;
  };
}
