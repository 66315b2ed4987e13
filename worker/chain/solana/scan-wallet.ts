// One step of a Solana wallet's scan. What the node cannot serve is passed over, reported, and read once it can.
import { SECOND } from "../../../schemas/basics/time-units.ts";
import type { Block, FoundTransfer, ScannedWallet, ScanResult } from "../chain-reader.ts";
import type { Landed, SolanaNode } from "./node.ts";
import { movementsOf } from "./token-transfers.ts";

const TRANSACTIONS_PER_STEP = 200;
/** Each unread transaction costs a request at every step, so the scan waits once it has this many. */
const MAX_UNREAD = 20;

/** The last signature that has been read, for the wallet and for each of its token accounts. */
type Signatures = Record<string, string>;

interface Cursor {
  signatures: Signatures;
  /** Every transaction up to this slot has been read, or is in `unread`. */
  slot?: number;
  /** How far the scan has gone beyond history that the node lacks. `signatures` stays before the gap meanwhile. */
  pastGap?: Signatures;
  unread?: Landed[];
}

/** The first release stored the signatures alone. */
const cursorOf = (stored: unknown): Cursor =>
  (stored as Cursor | null)?.signatures ? (stored as Cursor) : { signatures: { ...(stored as Signatures | null) } };

export async function scanWallet(
  node: SolanaNode,
  mints: readonly string[],
  { address, from, cursor: stored, checkedThrough }: ScannedWallet,
  head: Block,
): Promise<ScanResult> {
  const cursor = cursorOf(stored);
  const reached = { ...(cursor.pastGap ?? cursor.signatures) };
  const transfers = new Map<string, FoundTransfer[]>();
  const unread = new Map<string, Landed>();

  async function read(landed: Landed): Promise<void> {
    const { signature, slot, time } = landed;
    const found = await node.transaction(signature);
    if (!found) return void unread.set(signature, landed);
    const movements = movementsOf(address, found.before, found.after).filter(({ asset }) => mints.includes(asset));
    const place = { transaction: signature, block: slot, blockHash: "", at: time * SECOND, nonce: found.nonce };
    transfers.set(
      signature,
      movements.map((each, position) => ({ ...each, ...place, position, outgoing: each.sender === address })),
    );
  }

  for (const landed of cursor.unread ?? []) if (landed.time * SECOND >= from) await read(landed);
  let hasMore = false;
  // The wallet itself signs what it sends, also from a token account that has since been closed.
  for (const account of [address, ...(await node.tokenAccounts(address))]) {
    const history = await node.history(account, from / SECOND, head.number, reached[account]);
    for (const [index, landed] of history.entries()) {
      if (index === TRANSACTIONS_PER_STEP || unread.size >= MAX_UNREAD) {
        hasMore = true;
        break;
      }
      await read(landed);
      reached[account] = landed.signature;
    }
  }

  // A cursor of the first release has no slot, so the time that was stored with it says where it stands.
  const neededFrom = Math.max(from, cursor.slot === undefined ? (checkedThrough ?? 0) : 0);
  const gap = await node.describeGap(neededFrom / SECOND, cursor.slot);
  const next: Cursor = { signatures: cursor.signatures, slot: cursor.slot, unread: [...unread.values()] };
  if (gap) next.pastGap = reached;
  // The node has the missing history again, so the next step goes back for it.
  else if (cursor.pastGap) hasMore = true;
  else {
    next.signatures = reached;
    if (!hasMore) next.slot = Math.max(Number(head.number), cursor.slot ?? 0);
  }

  const [firstUnread] = unread.keys();
  const problem =
    gap ??
    (firstUnread && `the RPC gave no readable form of transaction ${firstUnread}`) ??
    (cursor.pastGap && "history that the RPC had pruned is still to be read");
  return {
    transfers: [...transfers.values()].flat(),
    cursor: next,
    through: hasMore || problem ? null : head.time * SECOND,
    isCaughtUp: !hasMore || unread.size >= MAX_UNREAD,
    problem,
  };
}
