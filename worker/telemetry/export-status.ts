// Who exports a payment. Every worker reads the same history, and finds the same batch after which the payment first
// stood finished. Only the one that folded that batch exports, so repeats and later revisions need no record of it.
import { challengesNear, distinctInOrder, eventsOfPayment, fold, indexTraces } from "../../rules/index.ts";
import type { Assets } from "../../schemas/assets.ts";
import { entryAt, isChallenge, outcomeAt, type PaymentEntry, type StoredEvent } from "../../schemas/books.ts";
import { reportedId } from "../../schemas/payment-id.ts";
import { type Connection, type Instalment, KEY_LIMITS, readHistories } from "../../store/index.ts";

/** A payment as it is exported: never pending, with its trusted events and challenges in time order. */
export interface FinishedPayment {
  project: string;
  entry: PaymentEntry;
  events: StoredEvent[];
}

export interface PaymentHistory {
  own: Instalment[];
  challenges: StoredEvent[];
}

export type ExportStatus =
  | { is: "finished"; entry: PaymentEntry; events: StoredEvent[] }
  | { is: "pending"; sentAt: number }
  /** It was finished by a batch that is not among the given ones, or is nothing to export. */
  | { is: "not ours" };

/** Each instalment that is replayed costs a fold, so a payment that is still pending after so many counts as finished. */
const MAX_REPLAYED = 32;

export const isExportable = (entry: PaymentEntry | null): entry is PaymentEntry =>
  entry?.trusted === true && !entry.memory;

const eventsIn = (instalments: Instalment[]): StoredEvent[] => instalments.flatMap(({ events }) => events);

/** The histories of some of one project's payments. Each comes with the traces that it is known to be in. */
export async function readPaymentHistories(
  connection: Connection,
  project: string,
  payments: { id: string; traceIds: string[] }[],
): Promise<(id: string) => PaymentHistory> {
  const keys = new Set(
    payments.flatMap(({ id, traceIds }) => [reportedId(id), ...traceIds.slice(0, KEY_LIMITS.traces)]),
  );
  const histories = await readHistories(connection, project, keys);
  const ownOf = (id: string): Instalment[] =>
    (histories.get(reportedId(id)) ?? [])
      .map((each) => ({ ...each, events: each.events.filter((event) => !isChallenge(event)) }))
      .filter(({ events }) => events.length > 0);
  const tracesOf = (own: Instalment[]): string[] =>
    [...new Set(eventsIn(own).map(({ traceId }) => traceId))].slice(0, KEY_LIMITS.traces);

  // Another worker may have folded a side that brought a trace of its own.
  const further = new Set(payments.flatMap(({ id }) => tracesOf(ownOf(id))).filter((traceId) => !keys.has(traceId)));
  for (const [key, history] of await readHistories(connection, project, further)) histories.set(key, history);
  const traces = indexTraces(eventsIn([...histories.values()].flat()).filter(isChallenge));
  return (id) => {
    const own = ownOf(id);
    return { own, challenges: challengesNear(eventsOfPayment(id, eventsIn(own)), traces) };
  };
}

export function exportStatusOf(
  id: string,
  { own, challenges }: PaymentHistory,
  isOurs: (batch: bigint) => boolean,
  assets: Assets,
  now: number,
): ExportStatus {
  const all = eventsIn(own);
  const entry = fold(id, all, challenges, assets);
  if (!isExportable(entry)) return { is: "not ours" };

  const known: StoredEvent[] = [];
  const finishing = own.find(({ events }, at) => {
    const next = own[at + 1];
    if (!next || at === MAX_REPLAYED) return true;
    for (const event of events) known.push(event);
    const then = fold(id, known, challenges, assets);
    return isExportable(then) && outcomeAt(then, next.storedAt) !== "pending";
  });
  if (!finishing || !isOurs(finishing.batch)) return { is: "not ours" };

  const current = entryAt(entry, now);
  if (current.outcome === "pending") return { is: "pending", sentAt: entry.sentAt };
  return {
    is: "finished",
    entry: current,
    events: distinctInOrder(eventsOfPayment(id, all).concat(challenges)),
  };
}
