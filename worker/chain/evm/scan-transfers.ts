// Reads wallets' token transfers from logs. New blocks are read at once, and again when they are final, which also
// makes up for a node that answered for blocks that it did not have yet.
import { LRUCache } from "lru-cache";
import { MINUTE, SECOND } from "../../../schemas/basics/time-units.ts";
import {
  type ChainReader,
  InconclusiveError,
  type ScanFailure,
  type ScannedWallet,
  type ScanResult,
  type Tip,
} from "../chain-reader.ts";
import type { Tokens } from "../tokens.ts";
import { findStartBlock } from "./find-start-block.ts";
import { createLogRanges } from "./log-ranges.ts";
import { readTransfers } from "./read-transfers.ts";
import type { Rpc } from "./rpc.ts";
import { isOutage, withRetries } from "./rpc-errors.ts";

const FINAL_PASS_INTERVAL_MS = MINUTE;
/** A filter with more addresses than this is refused by some providers. */
const WALLETS_PER_FILTER = 100;

/** Blocks up to `head` have been read, and those up to `final` are known not to change. */
interface Cursor {
  final: number;
  head: number;
  headHash: string;
}

const smaller = (a: bigint, b: bigint): bigint => (a < b ? a : b);

export function createScanner(node: Rpc, network: string, tokens: Tokens): ChainReader["scan"] {
  const rpc: Pick<Rpc, "logs" | "block"> = {
    logs: (filter, from, to) => withRetries(() => node.logs(filter, from, to)),
    block: (number) => withRetries(() => node.block(number)),
  };
  const ranges = createLogRanges();
  /** The blocks at which a final pass ended a short while ago. A cursor that rests on one needs no other yet. */
  const recentlyReread = new LRUCache<string, true>({ max: 10_000, ttl: FINAL_PASS_INTERVAL_MS });

  async function step(addresses: string[], stored: Cursor, { head, finalized }: Tip): Promise<ScanResult | undefined> {
    // A node that is behind the scan may only be lagging, so nothing is taken back on its word.
    if (head.number < stored.head) return undefined;
    const hashOf = async (number: number): Promise<string> =>
      (BigInt(number) === head.number ? head : await rpc.block(BigInt(number))).hash;
    const wasReorganised = stored.head > stored.final && (await hashOf(stored.head)) !== stored.headHash;
    const cursor = wasReorganised ? { ...stored, head: stored.final } : stored;

    const lastUnconfirmed = smaller(finalized, BigInt(cursor.head));
    const isFinalPassDue = !recentlyReread.has(`${cursor.final}`);
    const isFinalPass =
      cursor.final < lastUnconfirmed && (isFinalPassDue || lastUnconfirmed - BigInt(cursor.final) > ranges.span());
    if (!isFinalPass && cursor.head >= head.number) return undefined;
    const from = (isFinalPass ? cursor.final : cursor.head) + 1;
    const filter = { network, tokens: tokens.addresses, wallets: addresses };
    const {
      to,
      result: transfers,
      isLagging,
    } = await ranges.read(BigInt(from), isFinalPass ? lastUnconfirmed : head.number, (first, last) =>
      readTransfers(rpc, filter, first, last),
    );
    const blocks: ScanResult["blocks"] = [from, Number(to)];
    if (isFinalPass) recentlyReread.set(`${to}`, true);
    if (isFinalPass)
      return {
        transfers,
        blocks,
        cursor: { ...cursor, final: Number(to) },
        through: null,
        isCaughtUp: false,
        isRereading: true,
      };

    const reached = to === head.number ? head : await rpc.block(to);
    const final = cursor.final === cursor.head ? Math.max(Number(smaller(to, finalized)), cursor.final) : cursor.final;
    const next: Cursor = { final, head: Number(to), headHash: reached.hash };
    return {
      transfers,
      blocks,
      cursor: next,
      through: reached.time * SECOND,
      isCaughtUp: isLagging || to === head.number,
    };
  }

  async function start({ from }: ScannedWallet, { head }: Tip): Promise<ScanResult> {
    const before = (await findStartBlock(rpc.block, head, from / SECOND - 1)) - 1;
    const cursor: Cursor = { final: before, head: before, headHash: "" };
    return { transfers: [], cursor, through: null, isCaughtUp: false };
  }

  return async (wallets, tip) => {
    if (tokens.addresses.length === 0)
      throw new InconclusiveError("no token of this network is known; add one to TOLLBOOK_ASSETS");
    const results = new Map<ScannedWallet, ScanResult | ScanFailure>();

    async function scanGroup(group: ScannedWallet[], cursor: Cursor): Promise<void> {
      try {
        const result = await step([...new Set(group.map(({ address }) => address))], cursor, tip);
        if (!result) return;
        for (const wallet of group) {
          const transfers = result.transfers.filter(
            (each) => (each.outgoing ? each.sender : each.recipient) === wallet.address,
          );
          results.set(wallet, { ...result, transfers });
        }
      } catch (error) {
        if (group.length === 1 || isOutage(error)) for (const wallet of group) results.set(wallet, { error });
        else {
          // The node may be unable to serve just one of them, such as one with too many logs in a block.
          const half = Math.ceil(group.length / 2);
          await Promise.all([group.slice(0, half), group.slice(half)].map((part) => scanGroup(part, cursor)));
        }
      }
    }

    // Wallets that have caught up have the same cursor, and share their requests.
    const groups = new Map<string, ScannedWallet[]>();
    for (const [index, wallet] of wallets.entries()) {
      const key = JSON.stringify([wallet.cursor, Math.floor(index / WALLETS_PER_FILTER)]);
      if (!wallet.cursor) results.set(wallet, await start(wallet, tip).catch((error: unknown) => ({ error })));
      else if (!groups.get(key)?.push(wallet)) groups.set(key, [wallet]);
    }
    for (const [key, group] of groups) await scanGroup(group, JSON.parse(key)[0]);
    return wallets.map((wallet) => results.get(wallet));
  };
}
