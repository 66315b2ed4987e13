// Learns how many blocks a node serves in one `eth_getLogs`.
import { findFirstBlock } from "./find-transaction.ts";
import { isOutage, isRateLimit } from "./rpc-errors.ts";

const FIRST_SPAN = 10_000;
const MAX_SPAN = 100_000;
/** A limit may have been lifted, or have been one on results, so a refused size is tried again after this many reads. */
const READS_BEFORE_RETRIAL = 16;

export interface RangeRead<Result> {
  to: bigint;
  result: Result;
  /** The node serves no logs after `to` yet, although it has named a later block. */
  isLagging: boolean;
}

export interface LogRanges {
  span(): number;
  /** Reads from `from` towards `last`, as far as one request goes. */
  read<Result>(
    from: bigint,
    last: bigint,
    request: (from: bigint, to: bigint) => Promise<Result>,
  ): Promise<RangeRead<Result>>;
}

export function createLogRanges(): LogRanges {
  let span = FIRST_SPAN;
  let widestServed = 0;
  let narrowestRefused = Infinity;
  let readsSinceRefusal = 0;

  function noteServed(size: number): void {
    readsSinceRefusal++;
    widestServed = Math.max(widestServed, size);
    if (size >= narrowestRefused) narrowestRefused = Infinity;
    if (size >= span) span = Math.min(2 * size, MAX_SPAN, Math.floor((size + narrowestRefused) / 2));
  }

  function noteRefused(size: number): void {
    readsSinceRefusal = 0;
    narrowestRefused = size;
    if (widestServed >= size) widestServed = 0;
    span = Math.max(widestServed, Math.ceil(size / 4));
  }

  /**
   * Providers use the same codes for a wide range, a pruned block and a block past their head. So a range counts as
   * refused only if the node serves its first and its last block alone, and then fails the whole once more.
   */
  const read: LogRanges["read"] = async (from, last, request) => {
    const isUnserved = (block: bigint): Promise<boolean> =>
      request(block, block).then(
        () => false,
        (error: unknown) => (isOutage(error) ? Promise.reject(error) : true),
      );
    let end = last;
    let hasCheckedEnds = false;
    while (true) {
      const isRetrialDue = readsSinceRefusal >= READS_BEFORE_RETRIAL && narrowestRefused < Infinity;
      const size = Math.min(isRetrialDue ? narrowestRefused : span, Number(end - from) + 1);
      const to = from + BigInt(size - 1);
      try {
        const result = await request(from, to);
        noteServed(size);
        return { to, result, isLagging: to === end && end < last };
      } catch (error) {
        if (size === 1 || isRateLimit(error)) throw error;
        if (hasCheckedEnds) noteRefused(size);
        else {
          await request(from, from);
          if (await isUnserved(to))
            end = (await findFirstBlock(to, async (block) => block > from && isUnserved(block))) - 1n;
          hasCheckedEnds = true;
        }
      }
    }
  };

  return { span: () => span, read };
}
