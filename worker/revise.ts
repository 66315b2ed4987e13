import { foldChallenge } from "../rules/challenge.ts";
import { endpointOf, fold } from "../rules/fold.ts";
import type { Assets } from "../schemas/assets.ts";
import type { StoredEvent } from "../schemas/books.ts";
import type { ChallengeRevision } from "../store/challenges.ts";
import { dayOf, type Revision } from "../store/payments/rows.ts";
import { versionOf } from "../store/progress.ts";
import { refOf } from "../store/refs.ts";
import type { Bundle, Unpack } from "./bundles.ts";

/**
 * Folds one payment. A row is filed under its day and endpoint, and more events can change either, so every other spot
 * where a fold of fewer events may have filed it is marked empty. That needs no look at what was written before, and
 * holds in whatever order racing workers write.
 */
export function revise(bundle: Bundle, unpack: Unpack, assets: Assets, round: bigint): Revision[] {
  const { project, key: id, own } = bundle;
  let { challenges, batches } = bundle;
  let inOneBatch = batches === 1;
  for (const traceId of new Set(own.map((event) => event.traceId))) {
    if (traceId === id) continue;
    const trace = unpack(refOf(project, traceId)).find((each) => each.key === traceId && each.project === project);
    if (!trace) continue;
    challenges = challenges.concat(trace.challenges);
    batches += trace.batches;
    inOneBatch &&= trace.batches === 1 && trace.lastBatch === bundle.lastBatch;
  }
  const entry = fold(id, own, challenges.filter(inTracesOf(own)), assets);
  const revisions: Revision[] = [];
  if (entry) {
    const { startedAt, endpoint } = entry;
    revisions.push({ project, id, day: dayOf(startedAt), endpoint, version: versionOf(round, 2 * batches + 1), entry });
  }
  if (inOneBatch) return revisions;

  const days = new Set([...own, ...challenges].map((event) => dayOf(event.timestamp)));
  const endpoints = new Set([...own.map(endpointOf), ...challenges.flatMap((event) => endpointOf(event) ?? [])]);
  for (const day of days) {
    for (const endpoint of endpoints) {
      if (entry && day === dayOf(entry.startedAt) && endpoint === entry.endpoint) continue;
      revisions.push({ project, id, day, endpoint, version: versionOf(round, 2 * batches), entry: null });
    }
  }
  return revisions;
}

// A payment's id may happen to be the id of a trace that it is not in.
const inTracesOf =
  (own: StoredEvent[]) =>
  (challenge: StoredEvent): boolean =>
    own.some((event) => event.traceId === challenge.traceId);

/** Folds one trace's challenge. Its row can move as a payment's can, and is kept single in the same way. */
export function reviseChallenge(bundle: Bundle, assets: Assets, round: bigint): ChallengeRevision[] {
  const { project, key: id, challenges, batches } = bundle;
  const challenge = foldChallenge(challenges, assets);
  const revisions = new Map<string, ChallengeRevision>();
  function file(time: number, endpoint: string | null, found: typeof challenge): void {
    const [day, version] = [dayOf(time), versionOf(round, batches)];
    revisions.set(`${day} ${endpoint ?? ""}`, { project, id, day, endpoint, version, challenge: found });
  }
  if (batches > 1) for (const event of challenges) file(event.timestamp, endpointOf(event), null);
  if (challenge) file(challenge.startedAt, challenge.endpoint, challenge);
  return [...revisions.values()];
}
