// From one key's events to the rows that the store should hold for it.
import { foldChallenge, foldPayments, possibleIds } from "../../rules/index.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import type { Challenge } from "../../schemas/payments/funnel.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import { dayOf, KEY_LIMITS, refOf, rowVersion } from "../../store/index.ts";
import { indexedTraceOf, type PaymentEvents, type Unpack } from "./payment-events.ts";
import { earlierRowsOf, type FoldedKey } from "./tombstones.ts";

/** The traces that a payment's events name, as far as they hold anything. */
function tracesOf(keyEvents: PaymentEvents, unpack: Unpack): Map<string, PaymentEvents> {
  const { project, key, own } = keyEvents;
  const traceIds = [...new Set(own.map((event) => event.traceId))].slice(0, KEY_LIMITS.traces);
  const traces = new Map<string, PaymentEvents>();
  for (const traceId of traceIds) {
    const candidates = traceId === key ? [keyEvents] : unpack(refOf(project, traceId));
    const trace = candidates.find((each) => each.key === traceId && each.project === project);
    if (trace) traces.set(traceId, trace);
  }
  return traces;
}

export function revisePayment(
  keyEvents: PaymentEvents,
  unpack: Unpack,
  assets: Assets,
  round: bigint,
): FoldedKey<PaymentEntry> {
  const { project, key, own } = keyEvents;
  const traces = tracesOf(keyEvents, unpack);
  const otherGroups = [...traces.values()].filter((trace) => trace !== keyEvents);
  const groups = [keyEvents, ...otherGroups];
  const batches = groups.reduce((sum, each) => sum + each.batches, 0);
  const cameInOneBatch = groups.every((each) => each.batches === 1 && each.lastBatch === keyEvents.lastBatch);

  const entries = foldPayments(
    key,
    own,
    (traceId) => {
      const trace = traces.get(traceId);
      return trace && indexedTraceOf(trace);
    },
    assets,
  );
  return {
    project,
    rows: entries.map((entry) => ({
      id: entry.id,
      day: dayOf(entry.startedAt),
      endpoint: entry.endpoint,
      value: entry,
    })),
    version: rowVersion(round, 2 * batches + 1),
    tombstoneVersion: rowVersion(round, 2 * batches),
    earlier: cameInOneBatch ? undefined : earlierRowsOf(possibleIds(key, own), own, groups),
  };
}

export function reviseChallenge(keyEvents: PaymentEvents, assets: Assets, round: bigint): FoldedKey<Challenge> {
  const { project, key: id, challenges, batches } = keyEvents;
  const challenge = foldChallenge(challenges, assets);
  const version = rowVersion(round, batches);
  return {
    project,
    rows: challenge ? [{ id, day: dayOf(challenge.startedAt), endpoint: challenge.endpoint, value: challenge }] : [],
    version,
    tombstoneVersion: version,
    // The row takes its endpoint from one challenge, which may name none.
    earlier: batches === 1 ? undefined : earlierRowsOf([id], challenges, [keyEvents]),
  };
}
