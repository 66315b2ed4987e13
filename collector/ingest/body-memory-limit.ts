// The cap on the memory of bodies in flight, over all connections.
import { OverloadedError } from "../../store/index.ts";

/** A body that has been arriving for this long keeps its room only while nobody else needs it. */
const SLOW_MS = 2000;
/** A body up to this size may take the room of any larger one that is still arriving. */
const SMALL_BYTES = 256 * 2 ** 10;
/** Bodies that may wait for their turn to be inflated. */
const MAX_IN_LINE = 128;

export const bodyMemoryExhausted = (): OverloadedError =>
  new OverloadedError("more bodies are in flight than there is memory for");

/** One body's share. Only bytes that have come are counted: a promised length holds nothing. */
export interface BodyReservation {
  /** Throws `OverloadedError` where there is no room. */
  reserve(bytes: number): void;
  /** While the body arrives it may lose its seat, and `evict` is then called. */
  arriving(evict: () => void): void;
  arrived(): void;
  /** For work whose memory is not known beforehand: one at a time in the whole room. */
  runExclusively<Result>(work: () => Promise<Result>): Promise<Result>;
  release(): void;
}

export type BodyMemoryLimit = () => BodyReservation;

interface Share {
  bytes: number;
  since: number;
}

export function createBodyMemoryLimit(size: number, now: () => number = Date.now): BodyMemoryLimit {
  let free = size;
  /** Oldest first. */
  const arriving = new Map<Share, () => void>();
  let line: Promise<unknown> = Promise.resolve();
  let inLine = 0;

  function release(share: Share): void {
    arriving.delete(share);
    free += share.bytes;
    share.bytes = 0;
  }

  function makeRoom(asker: Share, bytes: number): void {
    const wanted = asker.bytes + bytes;
    for (const [other, evict] of arriving) {
      const yields = now() - other.since > SLOW_MS || (wanted <= SMALL_BYTES && other.bytes > wanted);
      if (other === asker || other.bytes === 0 || !yields) continue;
      release(other);
      evict();
      if (bytes <= free) return;
    }
    throw bodyMemoryExhausted();
  }

  async function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    if (inLine >= MAX_IN_LINE) throw bodyMemoryExhausted();
    inLine++;
    const result = line.then(work);
    const next = (): void => void inLine--;
    line = result.then(next, next);
    return result;
  }

  return () => {
    const share = { bytes: 0, since: now() };
    return {
      reserve(bytes) {
        if (bytes > free) makeRoom(share, bytes);
        free -= bytes;
        share.bytes += bytes;
      },
      arriving: (evict) => void arriving.set(share, evict),
      arrived: () => void arriving.delete(share),
      runExclusively: inTurn,
      release: () => release(share),
    };
  };
}
