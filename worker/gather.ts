// Finds every stored event that bears on the payments which some new batches touch.
import type { Connection } from "../store/clickhouse.ts";
import type { Batch } from "../store/events.ts";
import { insertLinks, type Links, readLinks } from "../store/links.ts";
import type { Pile } from "./bundles.ts";
import type { Recent } from "./recent.ts";

interface Gathered {
  /** All that was needed. */
  pile: Pile;
  /** The refs of the payments that are to be folded. */
  due: Set<number>;
  /** Those of the traces to which the new batches may add a `402_ISSUED`. */
  issued: Set<number>;
}

export async function gather(connection: Connection, recent: Recent, batches: Batch[]): Promise<Gathered> {
  const [pile, due, issued]: [Pile, Set<number>, Set<number>] = [new Map(), new Set(), new Set()];
  function add(found: Batch[]): void {
    for (const { id: batch, parcels } of found) {
      for (const parcel of parcels) {
        const others = pile.get(parcel.keyRef);
        if (others) others.push({ batch, parcel });
        else pile.set(parcel.keyRef, [{ batch, parcel }]);
        if (!parcel.challenges) due.add(parcel.keyRef);
      }
    }
  }

  const refsByBatch = new Map<bigint, Set<number>>();
  const asked = new Set<number>();
  for (const { id, parcels } of batches) {
    const refs = new Set<number>();
    for (const { keyRef, traceRef, challenges, body } of parcels) {
      refs.add(keyRef).add(traceRef);
      if (challenges && body.includes("_ISSUED")) issued.add(traceRef);
    }
    for (const ref of refs) asked.add(ref);
    refsByBatch.set(id, refs);
  }
  // Written before anything is read: of two workers with events of one payment, the later then sees the other's.
  await insertLinks(connection, refsByBatch);
  add(batches);

  const inHand = [...refsByBatch.keys()];
  const linksOfNew = (refs: number[]): Promise<Links> =>
    readLinks(
      connection,
      refs.filter((ref) => !asked.has(ref) && asked.add(ref)),
      inHand,
    );
  const links = await readLinks(connection, [...asked], inHand);
  // A challenge that comes late revises the payments that are already in its trace.
  const challenged = [...links].filter(([ref]) => pile.get(ref)?.some(({ parcel }) => parcel.challenges));
  const joined = await recent.keysInTraces(new Map(challenged));
  const earlier = await recent.eventsByKey(new Map([...links, ...(await linksOfNew(joined))]));
  add(earlier);

  const folded = new Set(due);
  const furtherTraces = earlier.flatMap(({ parcels }) => parcels.map(({ traceRef }) => traceRef));
  add(await recent.eventsByKey(await linksOfNew(furtherTraces)));
  recent.keep(batches);
  return { pile, due: folded, issued };
}
