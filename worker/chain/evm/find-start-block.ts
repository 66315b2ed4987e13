// Finds the block at which a wallet's scan begins, on nodes that keep only part of the chain.
import { SECOND } from "../../../schemas/basics/time-units.ts";
import { type Block, InconclusiveError } from "../chain-reader.ts";
import { isOutage } from "./rpc-errors.ts";

const MIN_STEP = 16;

/** The first block whose time, in Unix seconds, is `since` or later, or else the head. */
export async function findStartBlock(
  readBlock: (number: bigint) => Promise<Block>,
  head: Block,
  since: number,
): Promise<number> {
  /** `null` for a block that the node does not have. */
  const timeOf = (number: number): Promise<number | null> =>
    readBlock(BigInt(number)).then(
      ({ time }) => time,
      (error: unknown) => (isOutage(error) ? Promise.reject(error) : null),
    );
  let low: { number: number; time: number | null } | undefined;
  let high = { number: Number(head.number), time: head.time };
  while (high.number - (low?.number ?? -1) > 1) {
    // Until a block before `since` is known, the chain's pace so far says how far back to step, so that little is overshot.
    const covered = Number(head.number) - high.number;
    const expected = ((high.time - since) * covered) / Math.max(head.time - high.time, 1);
    const step = Math.ceil(Math.max(Math.min(expected, 8 * covered), MIN_STEP, covered / 1000));
    const number = low ? Math.floor((low.number + high.number) / 2) : Math.max(high.number - step, 0);
    const time = await timeOf(number);
    if (time !== null && time >= since) high = { number, time };
    else low = { number, time };
  }
  if (low?.time === null) {
    const oldest = new Date(high.time * SECOND).toISOString();
    throw new InconclusiveError(
      `the node has no blocks before ${oldest}; watch the wallet from a later time, or use a node with more history`,
    );
  }
  return high.number;
}
