// One endpoint's counts and newest payments: read from the store once, then kept current payment by payment.
import { count, emptyCounts } from "../../rules/index.ts";
import { type EndpointCounts, type EndpointRecord, isInteraction, type PaymentEntry } from "../../schemas/books.ts";
import type { Listed } from "../../schemas/listing.ts";
import type { Counted, EndpointRows, Seen } from "../../store/index.ts";

/** How many of the newest payments are kept: live and test, of those that tell of the endpoint and of the rest. */
export const RECENT_PAYMENTS = 128;

/** `countedAt` is the time by which it was counted, and so the time by which it is taken back. */
type Kept = Seen & { countedAt: number };

interface Book extends Counted {
  /** Interactions and pending payments, oldest first. */
  telling: Kept[];
  /** The rest, kept only so that a repeat or a revision of one can be recognised. */
  silent: Kept[];
}

export interface EndpointStats {
  live: Book;
  test: Book;
  listed: Listed | undefined;
  byId: Map<string, Kept>;
  /** Every payment that started later than this is in `byId`. */
  floor: number;
  /** A payment beyond the window has changed, so the counts are off until the store is read again. */
  stale: boolean;
}

const emptyBook = (counted?: Counted): Book => ({
  ...(counted ?? { tally: emptyCounts(), capability: null, lastSeenAt: null }),
  telling: [],
  silent: [],
});

const bookOf = (ledger: EndpointStats, { testnet }: Pick<Seen, "testnet">): Book =>
  testnet ? ledger.test : ledger.live;

function windowOf(ledger: EndpointStats, kept: Kept): Kept[] {
  const book = bookOf(ledger, kept);
  return kept.outcome === "pending" || isInteraction(kept, kept.countedAt) ? book.telling : book.silent;
}

function keep(ledger: EndpointStats, kept: Kept): void {
  const window = windowOf(ledger, kept);
  const before = window.findLastIndex(
    ({ startedAt, id }) => startedAt < kept.startedAt || (startedAt === kept.startedAt && id < kept.id),
  );
  window.splice(before + 1, 0, kept);
  ledger.byId.set(kept.id, kept);
  const oldest = window.length > RECENT_PAYMENTS ? window.shift() : undefined;
  if (!oldest) return;
  ledger.byId.delete(oldest.id);
  ledger.floor = Math.max(ledger.floor, oldest.startedAt);
}

/** `rows` must hold one payment more than the window of each kind, where there are that many. */
export function statsFromRows(rows: EndpointRows, now: number): EndpointStats {
  const [live, test] = [emptyBook(rows.live), emptyBook(rows.test)];
  const ledger = { live, test, listed: rows.listed, byId: new Map(), floor: 0, stale: false };
  for (const seen of rows.seen.sort((a, b) => a.startedAt - b.startedAt)) keep(ledger, keptOf(seen, seen.version, now));
  return ledger;
}

function takeBack(ledger: EndpointStats, kept: Kept): void {
  const window = windowOf(ledger, kept);
  window.splice(window.indexOf(kept), 1);
  ledger.byId.delete(kept.id);
  count(bookOf(ledger, kept).tally, kept, kept.countedAt, -1);
}

/** Spelled out: it is made for every payment, and a spread is several times slower. */
function keptOf(payment: Omit<Seen, "version">, version: number, countedAt: number): Kept {
  const { id, testnet, startedAt, sentAt, outcome, charged, fault, reason, agentId, capability } = payment;
  const { network, payTo, usd, askedUsd, durationMs } = payment;
  return {
    id,
    version,
    countedAt,
    testnet,
    startedAt,
    sentAt,
    outcome,
    charged,
    fault,
    reason,
    agentId,
    capability,
    network,
    payTo,
    usd,
    askedUsd,
    durationMs,
  };
}

/** Takes in what a fold found: the payment, or `null` where it is not at this endpoint on some day. */
export function applyRevision(
  ledger: EndpointStats,
  id: string,
  version: number,
  seen: Omit<Seen, "version"> | null,
  now: number,
): void {
  const known = ledger.byId.get(id);
  if (known && known.version >= version) return;
  if (known) takeBack(ledger, known);
  if (!seen) {
    ledger.stale = true;
    return;
  }
  const book = bookOf(ledger, seen);
  // Below the floor, an earlier form of it may be in the counts already.
  if (known || seen.startedAt > ledger.floor) count(book.tally, seen, now, 1);
  else ledger.stale = true;
  keep(ledger, keptOf(seen, version, now));
  const newest = seen.startedAt >= (book.lastSeenAt ?? 0);
  if (seen.capability !== null && (newest || book.capability === null)) book.capability = seen.capability;
  if (newest) book.lastSeenAt = seen.startedAt;
}

const copyTally = ({ outcomes, interactions, charges, latencies, failures }: EndpointCounts): EndpointCounts => ({
  interactions,
  outcomes: { ...outcomes },
  charges: new Map(charges),
  latencies: new Map(latencies),
  failures: new Map(failures),
});

/** The ledger as it will be once these payments, as their buyer saw them, have come in. */
export function withUnstoredPayments(ledger: EndpointStats, extra: PaymentEntry[], now: number): EndpointStats {
  if (extra.length === 0) return ledger;
  const news = extra.filter(({ id, outcome, startedAt }) => {
    const known = ledger.byId.get(id)?.outcome;
    if (known === undefined) return startedAt > ledger.floor;
    return known === "pending" || (known === "delivered" && outcome !== "delivered");
  });
  if (news.length === 0) return ledger;
  const copyBook = (book: Book): Book => ({
    ...book,
    tally: copyTally(book.tally),
    telling: [...book.telling],
    silent: [...book.silent],
  });
  const copy = { ...ledger, live: copyBook(ledger.live), test: copyBook(ledger.test), byId: new Map(ledger.byId) };
  for (const entry of news) applyRevision(copy, entry.id, Infinity, entry, now);
  return copy;
}

/** Live payments speak for an endpoint; its test ones only where it has no live interaction; else its listing. */
export function recordOf(endpoint: string, { live, test, listed }: EndpointStats): EndpointRecord {
  const testnet =
    live.tally.interactions === 0 &&
    (test.tally.interactions > 0 ||
      (live.lastSeenAt === null && (test.lastSeenAt !== null || listed?.testnet === true)));
  const { tally, telling, lastSeenAt } = testnet ? test : live;
  const capability = live.capability ?? test.capability ?? listed?.capability ?? null;
  // A face value in test money must not pass for a live price.
  const listedUsd = listed && (testnet || !listed.testnet) ? listed.listedUsd : null;
  return { endpoint, testnet, capability, counts: tally, recent: telling, lastSeenAt, listedUsd, neighbours: [] };
}

/** Roughly how many small objects it holds. */
export function cacheSizeOf({ live, test, byId }: EndpointStats): number {
  const counts = [live, test].map(({ tally }) => tally.charges.size + tally.latencies.size + tally.failures.size);
  return byId.size + Math.ceil(((counts[0] ?? 0) + (counts[1] ?? 0)) / 8);
}
