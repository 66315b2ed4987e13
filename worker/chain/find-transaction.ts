// Finds the transaction that spent a nonce, on nodes that limit log ranges or keep no old state.
import type { Hex } from "viem";
import { SECOND } from "../../schemas/books.ts";
import type { AuthorizationQuery } from "./authorization-query.ts";
import type { Block, Rpc } from "./rpc.ts";

const WIDEST_SPAN = 2048n;
const PAGES_PER_LOOK = 32;

/** How far one payment's search has come. The next look goes on from there. */
export interface SearchProgress {
  from: bigint | null;
  span: bigint;
  /** How many seconds before the payment it starts, as the sender's clock is not the chain's. */
  lead: number;
}

export const newSearchProgress = (): SearchProgress => ({ from: null, span: WIDEST_SPAN, lead: 30 });

/** The first block from which on something holds, or else the head. It strides back, as most payments are recent. */
async function firstBlock(head: bigint, holds: (block: bigint) => Promise<boolean>): Promise<bigint> {
  let [low, high] = [-1n, head];
  for (let stride = 16n; low < 0n && high >= stride; stride *= 8n) {
    if (await holds(high - stride)) high -= stride;
    else low = high - stride;
  }
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    if (await holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

async function scanLogs(
  rpc: Rpc,
  question: AuthorizationQuery,
  head: Block,
  search: SearchProgress,
): Promise<Hex | null> {
  const since = question.sentAt / SECOND - search.lead;
  search.from ??= await firstBlock(head.number, async (block) => (await rpc.block(block)).time >= since);
  for (let page = 0; page < PAGES_PER_LOOK && search.from <= head.number; page++) {
    const left: bigint = head.number - search.from + 1n;
    const span = left < search.span ? left : search.span;
    try {
      const transaction = await rpc.spentIn(question, search.from, search.from + span - 1n);
      if (transaction) return transaction;
      search.from += span;
    } catch (error) {
      // Each provider words its limit differently, so any failure is taken for one until a single block fails too.
      search.span = span === 1n ? WIDEST_SPAN : (span + 3n) / 4n;
      if (span === 1n) throw error;
    }
  }
  // Either the nonce was spent earlier, or a node that lags left the log out.
  if (search.from > head.number) Object.assign(search, { from: null, lead: search.lead * 8 });
  return null;
}

/** For a nonce that is spent as of `head`. `null`: not found on this look. */
export async function findSpendingTransaction(
  rpc: Rpc,
  question: AuthorizationQuery,
  head: Block,
  search: SearchProgress,
): Promise<Hex | null> {
  const scanned = await scanLogs(rpc, question, head, search);
  if (scanned) return scanned;
  // This needs no clock and no range, but does need the state of old blocks.
  const flipped = await firstBlock(head.number, async (block) => (await rpc.isSpent(question, block)) === true);
  return rpc.spentIn(question, flipped, flipped);
}
