// Assesses endpoints for advice. A payment is waiting, so it uses caches that the feed keeps current instead of SQL.
import { type Assessment, assessEndpoint, type Thresholds } from "../../rules/index.ts";
import type { PaymentEntry } from "../../schemas/payment-entry.ts";
import { SECOND } from "../../schemas/time-units.ts";
import type { ChangeFeed } from "../../store/index.ts";
import { type Alternatives, createAlternatives } from "./alternatives.ts";
import { recordOf, withUnstoredPayments } from "./endpoint-stats.ts";
import { type EndpointCaches, neighboursOf } from "./neighbours.ts";
import type { CacheEntry } from "./stats-cache.ts";

/**
 * How long an assessment is reused while its statistics do not change. Probes and pending payments depend on the
 * clock, and a new path depends on its neighbours, so those expire quickly. Ten seconds hardly move any other score.
 */
function cacheLifetimeOf({ unreliable, insight }: Assessment): number {
  return unreliable || insight.outcomes.pending > 0 || insight.interactionCount === 0 ? 250 : 10 * SECOND;
}

interface AssessOptions {
  /** Whether to wait for the store if the cached counts are out of date. */
  exact?: boolean;
  /** Payments that may not have reached the books yet. */
  unstoredPayments?: PaymentEntry[];
}

export interface Assessor {
  assess(project: string, endpoint: string, options?: AssessOptions): Promise<Assessment>;
  alternatives: Alternatives;
}

export function createAssessor(caches: EndpointCaches, feed: ChangeFeed, thresholds: Thresholds): Assessor {
  const { statsCache, index } = caches;
  const assessments = new WeakMap<CacheEntry, { assessment: Assessment; changes: number; expiresAt: number }>();

  const assessOne: Assessor["assess"] = async (project, endpoint, { exact = false, unstoredPayments = [] } = {}) => {
    const entry = (!exact && statsCache.peek(project, endpoint)) || (await statsCache.get(project, endpoint, exact));
    const { changes } = entry;
    const now = Date.now();
    const stats = withUnstoredPayments(entry.stats, unstoredPayments, now);
    const cached = stats === entry.stats ? assessments.get(entry) : undefined;
    if (cached?.changes === changes && now < cached.expiresAt) return cached.assessment;

    const record = recordOf(endpoint, stats);
    if (record.counts.interactions === 0) record.neighbours = await neighboursOf(caches, project, endpoint);
    const assessment = assessEndpoint(record, Date.now(), thresholds);
    if (stats === entry.stats)
      assessments.set(entry, { assessment, changes, expiresAt: now + cacheLifetimeOf(assessment) });
    return assessment;
  };

  return { assess: assessOne, alternatives: createAlternatives(feed, index, assessOne) };
}
