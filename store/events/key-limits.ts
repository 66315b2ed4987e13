// How much of one payment, or of one trace, is folded. Later events are stored and exported, and change no figure.
import type { PackedEvents } from "./packed-events.ts";

export const KEY_LIMITS = {
  /** Inserts that hold events of the key. */
  batches: 10_000,
  events: 20_000,
  /** Bytes of packed events. */
  bytes: 16 * 2 ** 20,
  /** Traces in which one payment looks for challenges. */
  traces: 64,
};

/** What one batch holds under one key. */
export interface PackedSize {
  events: number;
  bytes: number;
}

export function packedSizeOf(packs: PackedEvents[]): PackedSize {
  const size = { events: 0, bytes: 0 };
  for (const { count, body } of packs) {
    size.events += count;
    size.bytes += Buffer.byteLength(body);
  }
  return size;
}

/** The batches that count, of a key's batches in the order of their ids. `isFull` means that no later one will. */
export function batchesWithinKeyLimits(
  batches: bigint[],
  sizeIn: (batch: bigint) => PackedSize | undefined,
): { batches: bigint[]; isFull: boolean } {
  let events = 0;
  let bytes = 0;
  for (const [index, batch] of batches.entries()) {
    const size = sizeIn(batch);
    events += size?.events ?? 0;
    bytes += size?.bytes ?? 0;
    if (index + 1 >= KEY_LIMITS.batches || events >= KEY_LIMITS.events || bytes >= KEY_LIMITS.bytes) {
      return { batches: batches.slice(0, index + 1), isFull: true };
    }
  }
  return { batches, isFull: false };
}
