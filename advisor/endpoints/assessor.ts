// Advice is on the payment's path, so it is answered from memory that the feed keeps current, not from SQL.
import { type Assessment, assess, type Thresholds } from "../../rules/index.ts";
import { type PaymentEntry, SECOND } from "../../schemas/books.ts";
import type { Database, Feed } from "../../store/index.ts";
import { type Alternatives, createAlternatives } from "./alternatives.ts";
import { createEndpointIndex } from "./endpoint-index.ts";
import { recordOf, withUnstoredPayments } from "./endpoint-stats.ts";
import { neighboursOf } from "./neighbours.ts";
import { type CacheEntry, createStatsCache } from "./stats-cache.ts";

/**
 * How long an assessment stands while its ledger does. A probe and a pending payment wait for the clock, and a new
 * path goes by its neighbours. For all others, ten seconds hardly move the score.
 */
function lifeOf({ unreliable, insight }: Assessment): number {
  return unreliable || insight.outcomes.pending > 0 || insight.interactionCount === 0 ? 250 : 10 * SECOND;
}

interface Options {
  /** Wait for the store where the counts in memory are out of date. */
  exact?: boolean;
  /** Payments that may not have reached the books yet. */
  extra?: PaymentEntry[];
}

export interface Memory {
  assess(project: string, endpoint: string, options?: Options): Promise<Assessment>;
  alternatives: Alternatives;
}

export function createMemory(database: Database, feed: Feed, thresholds: Thresholds): Memory {
  const ledgers = createStatsCache(database.advice, feed);
  const shelves = createEndpointIndex(database.advice, feed);
  const assessed = new WeakMap<CacheEntry, { assessment: Assessment; changes: number; until: number }>();

  const assessOne: Memory["assess"] = async (project, endpoint, { exact = false, extra = [] } = {}) => {
    const slot = (!exact && ledgers.peek(project, endpoint)) || (await ledgers.get(project, endpoint, exact));
    const { changes } = slot;
    const at = Date.now();
    const ledger = withUnstoredPayments(slot.stats, extra, at);
    const last = ledger === slot.stats ? assessed.get(slot) : undefined;
    if (last?.changes === changes && at < last.until) return last.assessment;

    const record = recordOf(endpoint, ledger);
    if (record.counts.interactions === 0)
      record.neighbours = await neighboursOf({ ledgers, shelves }, project, endpoint);
    const assessment = assess(record, Date.now(), thresholds);
    if (ledger === slot.stats) assessed.set(slot, { assessment, changes, until: at + lifeOf(assessment) });
    return assessment;
  };

  return { assess: assessOne, alternatives: createAlternatives(feed, shelves, assessOne) };
}
