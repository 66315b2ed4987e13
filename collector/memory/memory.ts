// Advice is on the payment's path, so it is answered from memory that the feed keeps current, not from SQL.
import { type Assessment, assess, type Thresholds } from "../../rules/advice.ts";
import { type Entry, SECOND } from "../../schemas/books.ts";
import type { Database } from "../../store/clickhouse.ts";
import type { Feed } from "../../store/feed.ts";
import { type Alternatives, createAlternatives } from "./alternatives.ts";
import { recordOf, withExtra } from "./ledger.ts";
import { createLedgers, type Slot } from "./ledgers.ts";
import { neighboursOf } from "./neighbours.ts";
import { createShelves } from "./shelves.ts";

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
  extra?: Entry[];
}

export interface Memory {
  assess(project: string, endpoint: string, options?: Options): Promise<Assessment>;
  alternatives: Alternatives;
}

export function createMemory(database: Database, feed: Feed, thresholds: Thresholds): Memory {
  const ledgers = createLedgers(database.advice, feed);
  const shelves = createShelves(database.advice, feed);
  const assessed = new WeakMap<Slot, { assessment: Assessment; changes: number; until: number }>();

  const assessOne: Memory["assess"] = async (project, endpoint, { exact = false, extra = [] } = {}) => {
    const slot = (!exact && ledgers.peek(project, endpoint)) || (await ledgers.get(project, endpoint, exact));
    const { changes } = slot;
    const at = Date.now();
    const ledger = withExtra(slot.ledger, extra, at);
    const last = ledger === slot.ledger ? assessed.get(slot) : undefined;
    if (last?.changes === changes && at < last.until) return last.assessment;

    const record = recordOf(endpoint, ledger);
    if (record.tally.interactions === 0)
      record.neighbours = await neighboursOf({ ledgers, shelves }, project, endpoint);
    const assessment = assess(record, Date.now(), thresholds);
    if (ledger === slot.ledger) assessed.set(slot, { assessment, changes, until: at + lifeOf(assessment) });
    return assessment;
  };

  return { assess: assessOne, alternatives: createAlternatives(feed, shelves, assessOne) };
}
