// From one key's events to the rows that the store should hold for it.
import { foldChallenge, foldPayments, possibleIds } from "../../rules/index.ts";
import type { Assets } from "../../schemas/assets.ts";
import type { Challenge } from "../../schemas/funnel.ts";
import type { PaymentEntry } from "../../schemas/payment-entry.ts";
import { dayOf, KEY_LIMITS, refOf, rowVersion } from "../../store/index.ts";
import { type PaymentEvents, traceIn, type Unpack } from "./payment-events.ts";
import { earlierRowsOf, type FoldedKey } from "./tombstones.ts";

/** The traces that a payment's events name, as far as they hold anything. */
function tracesOf(bundle: PaymentEvents, unpack: Unpack): Map<string, PaymentEvents> {
  const { project, key, own } = bundle;
  const traceIds = [...new Set(own.map((event) => event.traceId))].slice(0, KEY_LIMITS.traces);
  const traces = new Map<string, PaymentEvents>();
  for (const traceId of traceIds) {
    const candidates = traceId === key ? [bundle] : unpack(refOf(project, traceId));
    const trace = candidates.find((each) => each.key === traceId && each.project === project);
    if (trace) traces.set(traceId, trace);
  }
  return traces;
}

export function revisePayment(
  bundle: PaymentEvents,
  unpack: Unpack,
  assets: Assets,
  round: bigint,
): FoldedKey<PaymentEntry> {
  const { project, key, own } = bundle;
  const traces = tracesOf(bundle, unpack);
  const otherBundles = [...traces.values()].filter((trace) => trace !== bundle);
  const bundles = [bundle, ...otherBundles];
  const batches = bundles.reduce((sum, each) => sum + each.batches, 0);
  const cameInOneBatch = bundles.every((each) => each.batches === 1 && each.lastBatch === bundle.lastBatch);

  const entries = foldPayments(
    key,
    own,
    (traceId) => {
      const trace = traces.get(traceId);
      return trace && traceIn(trace);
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
    earlier: cameInOneBatch ? undefined : earlierRowsOf(possibleIds(key, own), own, bundles),
  };
}

export function reviseChallenge(bundle: PaymentEvents, assets: Assets, round: bigint): FoldedKey<Challenge> {
  const { project, key: id, challenges, batches } = bundle;
  const challenge = foldChallenge(challenges, assets);
  const version = rowVersion(round, batches);
  return {
    project,
    rows: challenge ? [{ id, day: dayOf(challenge.startedAt), endpoint: challenge.endpoint, value: challenge }] : [],
    version,
    tombstoneVersion: version,
    // The row takes its endpoint from one challenge, which may name none.
    earlier: batches === 1 ? undefined : earlierRowsOf([id], challenges, [bundle]),
  };
}
