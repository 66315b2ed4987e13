// The cap on the memory of bodies in flight, over all connections.

import pLimit from "p-limit";
import { OverloadedError } from "../../store/index.ts";

/** A body that has been arriving for this long loses its memory if another body needs it. */
const SLOW_MS = 2000;
/** A body up to this size may take the memory of any larger one that is still arriving. */
const SMALL_BYTES = 256 * 2 ** 10;
/** Bodies that may wait for their turn to be inflated. */
const MAX_IN_LINE = 128;

export const bodyMemoryExhausted = (): OverloadedError =>
  new OverloadedError("more bodies are in flight than there is memory for");

/** One body's share. Only bytes that have come are counted: a promised length holds nothing. */
export interface BodyReservation {
  /** Throws `OverloadedError` if the limit is reached. */
  reserve(bytes: number): void;
  /** While the body arrives it may lose its reservation, and `evict` is then called. */
  arriving(evict: () => void): void;
  arrived(): void;
  /** For work whose memory is not known beforehand: one at a time under each limit. */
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
  const oneAtATime = pLimit(1);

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
    if (oneAtATime.pendingCount + oneAtATime.activeCount >= MAX_IN_LINE) throw bodyMemoryExhausted();
    return oneAtATime(work);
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
