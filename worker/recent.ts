// Reads stored events, from memory where they were folded a moment ago. A batch never changes, so that is exact.
import type { Connection } from "../store/clickhouse.ts";
import { type Batch, readEventsByKey, readKeysInTraces } from "../store/events.ts";
import type { Links } from "../store/links.ts";
import { lengthOf, type Parcel } from "../store/parcel.ts";

/** Of parcels' text: about 30,000 events. */
const ROOM = 8 * 2 ** 20;

export interface Recent {
  keep(batches: Batch[]): void;
  keysInTraces(traces: Links): Promise<number[]>;
  eventsByKey(keys: Links): Promise<Batch[]>;
}

export function createRecent(connection: Connection): Recent {
  const kept = new Map<bigint, Parcel[]>();
  let length = 0;

  function split(links: Links): { here: Batch[]; elsewhere: Links } {
    const here = new Map<bigint, Parcel[]>();
    const elsewhere: Links = new Map();
    for (const [ref, batches] of links) {
      for (const id of batches) {
        const parcels = kept.get(id);
        if (parcels) here.set(id, parcels);
      }
      const missing = batches.filter((id) => !kept.has(id));
      if (missing.length > 0) elsewhere.set(ref, missing);
    }
    return { here: [...here].map(([id, parcels]) => ({ id, parcels })), elsewhere };
  }

  return {
    keep(batches) {
      for (const { id, parcels } of batches) {
        if (!kept.has(id)) length += lengthOf(parcels);
        kept.set(id, parcels);
      }
      for (const [id, parcels] of kept) {
        if (length <= ROOM) break;
        kept.delete(id);
        length -= lengthOf(parcels);
      }
    },
    async keysInTraces(traces) {
      const { here, elsewhere } = split(traces);
      const keys = await readKeysInTraces(connection, elsewhere);
      for (const { parcels } of here) {
        for (const { keyRef, traceRef } of parcels) if (keyRef !== traceRef && traces.has(traceRef)) keys.push(keyRef);
      }
      return keys;
    },
    async eventsByKey(keys) {
      const { here, elsewhere } = split(keys);
      const found = here.map(({ id, parcels }) => ({ id, parcels: parcels.filter(({ keyRef }) => keys.has(keyRef)) }));
      return found.concat(await readEventsByKey(connection, elsewhere));
    },
  };
}
