// Advice is on the payment's path, so it is answered from memory that the feed keeps current, not from SQL.
import { type Assessment, assess, type Thresholds } from "../../rules/advice.ts";
import type { EndpointRecord, Entry } from "../../schemas/books.ts";
import { originOf } from "../../schemas/endpoint.ts";
import type { Database } from "../../store/clickhouse.ts";
import type { Feed } from "../../store/feed.ts";
import { recordOf, withExtra } from "./ledger.ts";
import { createLedgers, type Slot } from "./ledgers.ts";
import { createShelves } from "./shelves.ts";

/** An assessment also depends on the clock and on the neighbours, so it is reused no longer than this. */
const REUSE_MS = 250;

interface Options {
  /** Wait for the store where the counts in memory are out of date. */
  exact?: boolean;
  /** Payments that may not have reached the books yet. */
  extra?: Entry[];
}

export interface Memory {
  assess(project: string, endpoint: string, options?: Options): Promise<Assessment>;
}

export function createMemory(database: Database, feed: Feed, thresholds: Thresholds): Memory {
  const ledgers = createLedgers(database.advice, feed);
  const shelves = createShelves(database.advice, feed);
  const assessed = new WeakMap<Slot, { assessment: Assessment; changes: number; at: number }>();

  async function neighboursOf(project: string, endpoint: string): Promise<EndpointRecord[]> {
    const origin = originOf(endpoint);
    const others = origin ? (await shelves(project, { origin })).filter((other) => other !== endpoint) : [];
    const records = await Promise.all(
      others.map(async (other) => recordOf(other, (await ledgers.get(project, other)).ledger)),
    );
    const tried = records.filter(({ tally }) => tally.interactions > 0);
    const live = tried.filter(({ testnet }) => !testnet);
    return live.length > 0 ? live : tried;
  }

  return {
    async assess(project, endpoint, { exact = false, extra = [] } = {}) {
      const slot = (!exact && ledgers.peek(project, endpoint)) || (await ledgers.get(project, endpoint, exact));
      const { changes } = slot;
      const at = Date.now();
      const ledger = withExtra(slot.ledger, extra, at);
      const last = ledger === slot.ledger ? assessed.get(slot) : undefined;
      if (last?.changes === changes && at - last.at < REUSE_MS) return last.assessment;

      const record = recordOf(endpoint, ledger);
      if (record.tally.interactions === 0) record.neighbours = await neighboursOf(project, endpoint);
      const assessment = assess(record, Date.now(), thresholds);
      if (ledger === slot.ledger) assessed.set(slot, { assessment, changes, at });
      return assessment;
    },
  };
}
