// Finds every stored event that bears on the payments which some new batches touch.
import { isChallenge, keyOf, type StoredEvent } from "../schemas/books.ts";
import type { Connection } from "../store/clickhouse.ts";
import { type Batch, insertLinks, type Links, readEventsByKey, readKeysInTraces, readLinks } from "../store/events.ts";

/** The events under one key: a payment's own, a trace's challenges, or both where a trace is the payment. */
export interface Bundle {
  project: string;
  key: string;
  own: StoredEvent[];
  challenges: StoredEvent[];
  /** How many batches they came in. A batch is seen whole or not at all, so more batches means more knowledge. */
  batches: number;
  lastBatch: bigint;
  /** The refs of the traces of its own events. */
  traceRefs: number[];
}

/** Bundles by project, then by key. */
export type Bundles = Map<string, Map<string, Bundle>>;

function addTo(bundles: Bundles, batches: Batch[]): void {
  for (const { id, arrivals } of batches) {
    for (const { project, event, traceRef } of arrivals) {
      let ofProject = bundles.get(project);
      if (!ofProject) {
        ofProject = new Map();
        bundles.set(project, ofProject);
      }
      const key = keyOf(event);
      let bundle = ofProject.get(key);
      if (!bundle) {
        bundle = { project, key, own: [], challenges: [], batches: 1, lastBatch: id, traceRefs: [] };
        ofProject.set(key, bundle);
      } else if (bundle.lastBatch !== id) {
        bundle.batches++;
        bundle.lastBatch = id;
      }
      if (isChallenge(event)) bundle.challenges.push(event);
      else {
        bundle.own.push(event);
        if (bundle.traceRefs.at(-1) !== traceRef) bundle.traceRefs.push(traceRef);
      }
    }
  }
}

interface Gathered {
  /** All that were needed. */
  bundles: Bundles;
  /** Those whose payments are to be folded. */
  due: Bundle[];
  /** Those to which the new batches add a `402_ISSUED`. */
  issued: Bundle[];
}

const allIn = (bundles: Bundles, fits: (bundle: Bundle) => boolean): Bundle[] =>
  [...bundles.values()].flatMap((ofProject) => [...ofProject.values()].filter(fits));

export async function gather(connection: Connection, batches: Batch[]): Promise<Gathered> {
  // Written before anything is read: of two workers with events of one payment, the later then sees the other's.
  await insertLinks(connection, batches);

  const asked = new Set<number>();
  const challenged = new Set<number>();
  for (const { arrivals } of batches) {
    for (const { keyRef, traceRef, event } of arrivals) {
      asked.add(keyRef).add(traceRef);
      if (isChallenge(event)) challenged.add(traceRef);
    }
  }
  const inHand = batches.map(({ id }) => id);
  const linksOfNew = (refs: number[]): Promise<Links> =>
    readLinks(
      connection,
      refs.filter((ref) => !asked.has(ref) && asked.add(ref)),
      inHand,
    );

  const bundles: Bundles = new Map();
  addTo(bundles, batches);
  const issued = allIn(bundles, ({ challenges }) => challenges.some(({ eventType }) => eventType === "402_ISSUED"));
  const links = await readLinks(connection, [...asked], inHand);
  // A challenge that comes late revises the payments that are already in its trace.
  const joined = await readKeysInTraces(connection, new Map([...links].filter(([ref]) => challenged.has(ref))));
  addTo(bundles, await readEventsByKey(connection, new Map([...links, ...(await linksOfNew(joined))])));

  const due = allIn(bundles, ({ own }) => own.length > 0);
  if (links.size > 0) {
    const furtherTraces = await linksOfNew(due.flatMap(({ traceRefs }) => traceRefs));
    addTo(bundles, await readEventsByKey(connection, furtherTraces));
  }
  return { bundles, due, issued };
}
