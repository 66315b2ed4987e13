// Reads wallets' token transfers from logs. New blocks are read at once, and again when they are final, which also
// makes up for a node that answered for blocks that it did not have yet.
import pLimit from "p-limit";
import { type Hex, pad, type RpcLog } from "viem";
import { MINUTE, SECOND } from "../../../schemas/time-units.ts";
import {
  type ChainReader,
  type FoundTransfer,
  InconclusiveError,
  type ScannedWallet,
  type ScanResult,
  type Tip,
} from "../chain-reader.ts";
import type { Tokens } from "../tokens.ts";
import { findFirstBlock } from "./find-transaction.ts";
import { AUTHORIZATION_USED_TOPIC, isRateLimit, type Rpc, TRANSFER_TOPIC } from "./rpc.ts";

const SPAN = { first: 10_000n, max: 100_000n };
const FINAL_PASS_INTERVAL_MS = MINUTE;
/** A filter with more addresses than this is refused by some providers. */
const WALLETS_PER_FILTER = 100;

/** Blocks up to `head` have been read, and those up to `final` are known not to change. */
interface Cursor {
  final: number;
  head: number;
  headHash: string;
}

const addressIn = (topic: Hex | undefined): string => `0x${topic?.slice(-40)}`.toLowerCase();
const smaller = (a: bigint, b: bigint): bigint => (a < b ? a : b);

/** Each EIP-3009 transfer's nonce. They pair up in order, if a payer's transaction has as many of one as of the other. */
function noncesOf(logs: RpcLog[]): Map<RpcLog, string> {
  const groups = new Map<string, RpcLog[]>();
  for (const log of logs) {
    const key = `${log.transactionHash} ${log.address} ${log.topics[1]}`;
    if (!groups.get(key)?.push(log)) groups.set(key, [log]);
  }
  const nonces = new Map<RpcLog, string>();
  for (const group of groups.values()) {
    const uses = group.filter(({ topics }) => topics[0] === AUTHORIZATION_USED_TOPIC);
    const transfers = group.filter(({ topics }) => topics[0] === TRANSFER_TOPIC);
    if (uses.length !== transfers.length) continue;
    for (const [index, transfer] of transfers.entries()) nonces.set(transfer, uses[index]?.topics[2] ?? "");
  }
  return nonces;
}

export function createScanner(rpc: Rpc, tokens: Tokens): ChainReader["scan"] {
  let span = SPAN.first;
  let refusedSpan = 2n * SPAN.max;
  let finalPassAt = 0;

  async function readTransfers(addresses: string[], from: bigint, to: bigint): Promise<FoundTransfer[]> {
    const wallets = addresses.map((address) => pad(address as Hex));
    const address = tokens.addresses;
    const sent = await rpc.logs({ address, topics: [[TRANSFER_TOPIC, AUTHORIZATION_USED_TOPIC], wallets] }, from, to);
    const received = await rpc.logs({ address, topics: [TRANSFER_TOPIC, null, wallets] }, from, to);
    const nonces = noncesOf(sent);
    const found = [
      ...sent.map((log) => ({ log, outgoing: true })),
      ...received.map((log) => ({ log, outgoing: false })),
    ]
      // Anyone can log a transfer of nothing in another's name.
      .filter(({ log }) => log.topics[0] === TRANSFER_TOPIC && log.data.length === 66 && BigInt(log.data) > 0n);

    const times = new Map<Hex | null, number>();
    const untimed = new Set(
      found.flatMap(({ log }) => (Number(log.blockTimestamp ?? 0) ? [] : (log.blockNumber as Hex))),
    );
    await pLimit(4).map(untimed, async (number) => times.set(number, (await rpc.block(BigInt(number))).time));
    return found.map(({ log, outgoing }) => ({
      outgoing,
      transaction: log.transactionHash as string,
      position: Number(log.logIndex),
      block: Number(log.blockNumber),
      blockHash: log.blockHash as string,
      at: (times.get(log.blockNumber) ?? Number(log.blockTimestamp)) * SECOND,
      sender: addressIn(log.topics[1]),
      recipient: addressIn(log.topics[2]),
      asset: log.address.toLowerCase(),
      amount: `${BigInt(log.data)}`,
      nonce: nonces.get(log) ?? "",
    }));
  }

  /** Providers word their range limits differently, so any refusal but a rate limit shrinks the range. */
  async function readRange(
    addresses: string[],
    from: bigint,
    last: bigint,
  ): Promise<{ to: bigint; transfers: FoundTransfer[] }> {
    while (true) {
      const to = smaller(from + span - 1n, last);
      const tried = to - from + 1n;
      try {
        const transfers = await readTransfers(addresses, from, to);
        if (tried === span && 2n * span < refusedSpan) span = smaller(2n * span, SPAN.max);
        return { to, transfers };
      } catch (error) {
        // An outage fails every range, and says nothing about the limit.
        if (tried === 1n) [span, refusedSpan] = [SPAN.first, 2n * SPAN.max];
        if (tried === 1n || isRateLimit(error)) throw error;
        [span, refusedSpan] = [(tried + 3n) / 4n, tried];
      }
    }
  }

  async function step(
    addresses: string[],
    stored: Cursor,
    { head, finalized }: Tip,
    isFinalPassDue: boolean,
  ): Promise<ScanResult | undefined> {
    // A node that is behind the scan may only be lagging, so nothing is taken back on its word.
    if (head.number < stored.head) return undefined;
    const hashOf = async (number: number): Promise<string> =>
      (BigInt(number) === head.number ? head : await rpc.block(BigInt(number))).hash;
    const wasReorganised = stored.head > stored.final && (await hashOf(stored.head)) !== stored.headHash;
    const cursor = wasReorganised ? { ...stored, head: stored.final } : stored;

    const lastUnconfirmed = smaller(finalized, BigInt(cursor.head));
    const isFinalPass =
      cursor.final < lastUnconfirmed && (isFinalPassDue || lastUnconfirmed - BigInt(cursor.final) > span);
    if (!isFinalPass && cursor.head >= head.number) return undefined;
    const from = (isFinalPass ? cursor.final : cursor.head) + 1;
    const { to, transfers } = await readRange(addresses, BigInt(from), isFinalPass ? lastUnconfirmed : head.number);
    const blocks: ScanResult["blocks"] = [from, Number(to)];
    if (isFinalPass)
      return { transfers, blocks, cursor: { ...cursor, final: Number(to) }, through: null, isCaughtUp: false };

    const reached = to === head.number ? head : await rpc.block(to);
    const final = cursor.final === cursor.head ? Math.max(Number(smaller(to, finalized)), cursor.final) : cursor.final;
    const next: Cursor = { final, head: Number(to), headHash: reached.hash };
    return { transfers, blocks, cursor: next, through: reached.time * SECOND, isCaughtUp: to === head.number };
  }

  async function firstCursor(from: number, { head }: Tip): Promise<Cursor> {
    const first = await findFirstBlock(
      head.number,
      async (block) => (await rpc.block(block)).time * SECOND >= from - SECOND,
    );
    return { final: Number(first) - 1, head: Number(first) - 1, headHash: "" };
  }

  return async (wallets, tip) => {
    if (tokens.addresses.length === 0)
      throw new InconclusiveError("no token of this network is known; add one to TOLLBOOK_ASSETS");
    const isFinalPassDue = Date.now() - finalPassAt > FINAL_PASS_INTERVAL_MS;
    if (isFinalPassDue) finalPassAt = Date.now();
    // Wallets that have caught up have the same cursor, and share their requests.
    const groups = new Map<string, ScannedWallet[]>();
    for (const [index, wallet] of wallets.entries()) {
      const key = JSON.stringify([
        wallet.cursor ?? (await firstCursor(wallet.from, tip)),
        Math.floor(index / WALLETS_PER_FILTER),
      ]);
      if (!groups.get(key)?.push(wallet)) groups.set(key, [wallet]);
    }
    const results = new Map<ScannedWallet, ScanResult>();
    for (const [key, group] of groups) {
      const result = await step(
        [...new Set(group.map(({ address }) => address))],
        JSON.parse(key)[0],
        tip,
        isFinalPassDue,
      );
      for (const wallet of result ? group : []) {
        const transfers = result?.transfers.filter(
          (each) => (each.outgoing ? each.sender : each.recipient) === wallet.address,
        );
        results.set(wallet, { ...(result as ScanResult), transfers: transfers ?? [] });
      }
    }
    return wallets.map((wallet) => results.get(wallet));
  };
}
