// Finds the transaction that spent a nonce, on nodes that limit log ranges or keep no old state.

import type { Hex } from "viem";
import { SECOND } from "../../../schemas/basics/time-units.ts";
import type { Block } from "../chain-reader.ts";
import type { AuthorizationQuery } from "./authorization-query.ts";
import type { Rpc } from "./rpc.ts";
import { isRateLimit } from "./rpc-errors.ts";
import { MAX_BLOCK_SPAN, type SearchProgress } from "./search-progress.ts";

const MAX_PAGES_PER_CHECK = 32;

/**
 * Finds the first block from which `matches` is true, or else returns the head. Most payments are recent, so it steps
 * back exponentially from the head before it bisects.
 */
export async function findFirstBlock(head: bigint, matches: (block: bigint) => Promise<boolean>): Promise<bigint> {
  let low = -1n;
  let high = head;
  for (let step = 16n; low < 0n && high >= step; step *= 8n) {
    if (await matches(high - step)) high -= step;
    else low = high - step;
  }
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    if (await matches(middle)) high = middle;
    else low = middle;
  }
  return high;
}

async function scanLogs(rpc: Rpc, query: AuthorizationQuery, head: Block, search: SearchProgress): Promise<Hex | null> {
  const since = query.sentAt / SECOND - search.lookbackSeconds;
  search.from ??= await findFirstBlock(head.number, async (block) => (await rpc.block(block)).time >= since);
  for (let page = 0; page < MAX_PAGES_PER_CHECK && search.from <= head.number; page++) {
    const remaining: bigint = head.number - search.from + 1n;
    const span = remaining < search.span ? remaining : search.span;
    try {
      const transaction = await rpc.spentIn(query, search.from, search.from + span - 1n);
      if (transaction) return transaction;
      search.from += span;
    } catch (error) {
      if (isRateLimit(error)) throw error;
      // Providers word their range limits differently, so this one search narrows until a single block fails too.
      search.span = span === 1n ? MAX_BLOCK_SPAN : (span + 3n) / 4n;
      if (span === 1n) throw error;
    }
  }
  // Either the nonce was spent earlier, or a node that lags left the log out.
  if (search.from > head.number) Object.assign(search, { from: null, lookbackSeconds: search.lookbackSeconds * 8 });
  return null;
}

/** Finds the transaction for a nonce that is spent as of `head`. Returns `null` if this attempt did not find it. */
export async function findSpendingTransaction(
  rpc: Rpc,
  query: AuthorizationQuery,
  head: Block,
  search: SearchProgress,
): Promise<Hex | null> {
  const scanned = await scanLogs(rpc, query, head, search);
  if (scanned) return scanned;
  // Bisecting on the nonce's state needs no clock and no log range, but the node must keep the state of old blocks.
  const spentInBlock = await findFirstBlock(head.number, async (block) => (await rpc.isSpent(query, block)) === true);
  return rpc.spentIn(query, spentInBlock, spentInBlock);
}
