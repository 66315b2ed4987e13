// Finds the stored events that bear on the payments which some new batches touch.
import {
  type Batch,
  type BatchesByRef,
  type Connection,
  compareBatchIds,
  insertLinks,
  KEY_LIMITS,
  readLinks,
} from "../../store/index.ts";
import type { EventCache } from "./event-cache.ts";
import type { EventsByKey } from "./payment-events.ts";

/** A challenge that arrives after its payment revises this many of its trace's payments, the latest to arrive. */
const REVISED_PER_CHALLENGE = 32;

export interface Gathered {
  eventsByKey: EventsByKey;
  /** The refs of the payments that are to be folded. */
  payments: Set<number>;
  /** The refs of the traces to which the new batches may add a `402_ISSUED` or an `ACCESS_GRANTED`. */
  issued: Set<number>;
  /** The refs whose earlier events were too many to read in this fold. */
  unread: Set<number>;
  /** Whether another worker has linked further events to any of these keys since they were read. */
  isOutdated(): Promise<boolean>;
}

/** Must come before `gather`: of two workers with events of one payment, the later one then sees the other's. */
export function linkBatches(connection: Connection, cache: EventCache, batches: Batch[]): Promise<void> {
  const refsByBatch = new Map<bigint, Set<number>>();
  for (const { id, packs } of batches) {
    const refs = new Set<number>();
    for (const { keyRef, traceRef } of packs) {
      if (cache.isBeyondLimits(keyRef, id)) continue;
      refs.add(keyRef);
      if (!cache.isBeyondLimits(traceRef, id)) refs.add(traceRef);
    }
    refsByBatch.set(id, refs);
  }
  return insertLinks(connection, refsByBatch);
}

function countLinks(links: BatchesByRef): number {
  let count = 0;
  for (const batches of links.values()) count += batches.length;
  return count;
}

/** How many earlier payments of a trace are revised. A challenge that came with a payment is taken to be that one's. */
function revisionAllowances(batches: Batch[], traces: number[]): Map<number, number> {
  const surplus = new Map(traces.map((ref) => [ref, 0]));
  if (traces.length === 0) return surplus;
  for (const { packs } of batches) {
    for (const { traceRef, challenges, count } of packs) {
      const before = surplus.get(traceRef);
      if (before !== undefined) surplus.set(traceRef, before + (challenges ? count : -1));
    }
  }
  return new Map([...surplus].map(([ref, count]) => [ref, REVISED_PER_CHALLENGE * Math.max(count, 1)]));
}

/** The refs of the payments that were already in a trace when these batches added a challenge to it. */
async function paymentsBeforeChallenges(
  cache: EventCache,
  batches: Batch[],
  traces: BatchesByRef,
): Promise<Set<number>> {
  const allowances = revisionAllowances(batches, [...traces.keys()]);
  const latest: BatchesByRef = new Map([...traces].map(([ref, ids]) => [ref, ids.slice(-(allowances.get(ref) ?? 0))]));
  const members = (await cache.readMembers(latest)).sort((a, b) => compareBatchIds(a.batch, b.batch));
  const payments = new Set<number>();
  for (const { traceRef, keyRef } of members.reverse()) {
    const left = allowances.get(traceRef) ?? 0;
    if (left === 0 || payments.has(keyRef)) continue;
    allowances.set(traceRef, left - 1);
    payments.add(keyRef);
  }
  return payments;
}

export async function gather(connection: Connection, cache: EventCache, batches: Batch[]): Promise<Gathered> {
  const eventsByKey: EventsByKey = new Map();
  const payments = new Set<number>();
  const issued = new Set<number>();
  const unread = new Set<number>();
  const challenged = new Set<number>();
  const asked = new Set<number>();
  for (const { id: batch, packs } of batches) {
    for (const pack of packs) {
      const { keyRef, traceRef, challenges, body } = pack;
      if (cache.isBeyondLimits(keyRef, batch)) continue;
      const others = eventsByKey.get(keyRef);
      if (others) others.push({ batch, pack });
      else eventsByKey.set(keyRef, [{ batch, pack }]);
      asked.add(keyRef).add(traceRef);
      (challenges ? challenged : payments).add(keyRef);
      if (challenges && (body.includes("_ISSUED") || body.includes("_GRANTED"))) issued.add(traceRef);
    }
  }

  const currentBatchIds = batches.map(({ id }) => id);
  let linkCount = 0;

  /** Adds the earlier events of these keys to `eventsByKey`, and returns the batches that are linked to each. */
  async function load(refs: number[]): Promise<BatchesByRef> {
    const earlier = await readLinks(connection, refs, currentBatchIds);
    linkCount += countLinks(earlier);
    const keys: BatchesByRef = new Map();
    for (const [ref, ids] of earlier) {
      const newIds = new Set(eventsByKey.get(ref)?.map(({ batch }) => batch));
      keys.set(ref, [...ids, ...newIds].sort(compareBatchIds));
    }
    for (const [ref, found] of await cache.readKeys(keys)) {
      if (!found) unread.add(ref);
      else
        eventsByKey.set(
          ref,
          [...found].flatMap(([batch, packs]) => packs.map((pack) => ({ batch, pack }))),
        );
    }
    return earlier;
  }

  function notYetAsked(refs: Iterable<number>): number[] {
    const fresh = [...refs].filter((ref) => !asked.has(ref));
    for (const ref of fresh) asked.add(ref);
    return fresh;
  }

  const earlier = await load([...asked]);
  const challengedAgain: BatchesByRef = new Map([...earlier].filter(([ref]) => challenged.has(ref)));
  const revised = await paymentsBeforeChallenges(cache, batches, challengedAgain);
  await load(notYetAsked(revised));
  for (const ref of revised) payments.add(ref);
  // A payment with no id of its own lies under its trace's key.
  for (const ref of challengedAgain.keys()) {
    if (eventsByKey.get(ref)?.some(({ pack }) => !pack.challenges)) payments.add(ref);
  }

  const furtherTraces = new Set<number>();
  for (const ref of [...earlier.keys(), ...revised]) {
    if (!payments.has(ref)) continue;
    const traces = new Set(eventsByKey.get(ref)?.map(({ pack }) => pack.traceRef));
    for (const traceRef of [...traces].slice(0, KEY_LIMITS.traces)) furtherTraces.add(traceRef);
  }
  await load(notYetAsked(furtherTraces));

  const isOutdated = async (): Promise<boolean> =>
    countLinks(await readLinks(connection, [...asked], currentBatchIds)) !== linkCount;
  return { eventsByKey, payments, issued, unread, isOutdated };
}
