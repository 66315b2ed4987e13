import { keyOf, type StoredEvent } from "../schemas/books.ts";
import { eventsIn, type Parcel } from "../store/parcel.ts";

/** Parcels by the ref of their key. Those of one batch lie together. */
export type Pile = Map<number, { batch: bigint; parcel: Parcel }[]>;

/** The events under one key: a payment's own, a trace's challenges, or both where a trace is the payment. */
export interface Bundle {
  project: string;
  key: string;
  own: StoredEvent[];
  challenges: StoredEvent[];
  /** How many batches they came in. A batch is seen whole or not at all, so more batches means more knowledge. */
  batches: number;
  lastBatch: bigint;
}

/** One bundle, unless keys collide in their ref. */
export type Unpack = (ref: number) => Bundle[];

/** A trace with more events than this may be asked for by many payments. */
const FEW = 4;

/** Unpacks on demand and keeps little, so that events are objects only for the moment of their fold. */
export function unpacking(pile: Pile): Unpack {
  const large = new Map<number, Bundle[]>();
  return (ref) => {
    const known = large.get(ref);
    if (known) return known;
    const bundles: Bundle[] = [];
    for (const { batch, parcel } of pile.get(ref) ?? []) {
      const { project } = parcel;
      const events = eventsIn(parcel);
      const key = keyOf(events[0] as StoredEvent);
      let bundle = bundles.find((each) => each.key === key && each.project === project);
      if (!bundle) {
        bundle = { project, key, own: [], challenges: [], batches: 1, lastBatch: batch };
        bundles.push(bundle);
      } else if (bundle.lastBatch !== batch) {
        bundle.batches++;
        bundle.lastBatch = batch;
      }
      (parcel.challenges ? bundle.challenges : bundle.own).push(...events);
      if (parcel.keyRef === parcel.traceRef && bundle.challenges.length + bundle.own.length > FEW)
        large.set(ref, bundles);
    }
    return bundles;
  };
}
