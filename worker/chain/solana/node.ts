// The questions that are put to a Solana node. All are asked at the commitment `finalized`.
import { createHash } from "node:crypto";
import {
  type Address,
  type Blockhash,
  createDefaultRpcTransport,
  createSolanaRpcFromTransport,
  getTransactionDecoder,
  isSolanaError,
  type RpcTransport,
  type Signature,
} from "@solana/kit";
import { LRUCache } from "lru-cache";
import { MINUTE } from "../../../schemas/basics/time-units.ts";
import { type Block, InconclusiveError } from "../chain-reader.ts";
import type { TokenBalance } from "./token-transfers.ts";

const TIMEOUT_MS = 10_000;
const FINALIZED = { commitment: "finalized" } as const;
const TOKEN_PROGRAMS = ["TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA", "TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb"];
const SIGNATURES_PER_PAGE = 1000;
const ACCOUNTS_TTL_MS = MINUTE;
const VERSION_1 = 0x81;
const SIGNATURE_BYTES = 64;
/** The types of `@solana/kit` 5 end at version 0. */
const NEWEST_VERSION = 1 as 0;
const UNSUPPORTED_VERSION = -32015;
const SLOT_NOT_REACHED = -32016;
const SIGNATURE_NOT_FOUND = -32020;
const METHOD_NOT_FOUND = -32601;

export interface Landed {
  signature: string;
  slot: number;
  /** In Unix seconds, as are all times here. */
  time: number;
}

interface Transaction {
  /** The hash of the signed message, as the SDK reports it. */
  nonce: string;
  before: readonly TokenBalance[];
  after: readonly TokenBalance[];
}

export interface SolanaNode {
  /** It rejects unless the node serves the right cluster. */
  head(): Promise<Block>;
  /** The slot at which the node found the blockhash too old, or `null` while it is valid. */
  expiredAt(blockhash: string, minContextSlot: bigint): Promise<bigint | null>;
  tokenAccounts(owner: string): Promise<string[]>;
  /** An account's successful transactions after the signature `until` and from the time `since` on, oldest first. */
  history(account: string, since: number, minContextSlot: bigint, until?: string): Promise<Landed[]>;
  /** `undefined` if the node does not have it, or if its version cannot be read. */
  transaction(signature: string): Promise<Transaction | undefined>;
  /**
   * Why a history that was just read may lack transactions from the time `since` on, or `null` if it is whole. The slots
   * up to `readThrough` are not needed.
   */
  describeGap(since: number, readThrough?: number): Promise<string | null>;
  close(): void;
}

class RpcError extends Error {
  readonly code: number;
  constructor(code: number) {
    super(`the RPC answered with error ${code}`);
    this.code = code;
  }
}

const codeOf = (error: unknown): number | undefined => (error instanceof RpcError ? error.code : undefined);

/** Errors are taken from the answer here, because `@solana/kit` 5 does not know the newer codes. */
function createTransport(url: string): RpcTransport {
  const transport = createDefaultRpcTransport({ url });
  return async <Answer>(request: Parameters<RpcTransport>[0]) => {
    const answer = await transport<Answer & { error?: { code: bigint } }>(request);
    if (answer.error) throw new RpcError(Number(answer.error.code));
    return answer;
  };
}

/** A handler that turns one of the node's errors into `null`. */
const nullOn =
  (code: number) =>
  (error: unknown): null => {
    if (codeOf(error) !== code) throw error;
    return null;
  };

export function describeError(error: unknown): string {
  if (codeOf(error) === SLOT_NOT_REACHED) return "the RPC lags behind a slot that it has reported";
  if (error instanceof InconclusiveError || error instanceof RpcError) return error.message;
  if (!isSolanaError(error) || !("statusCode" in error.context)) return "the RPC gave no usable answer";
  const { context } = error;
  return context.statusCode === 429
    ? "the RPC limits the rate of requests"
    : `the RPC answered with HTTP ${context.statusCode}`;
}

function nonceOf(base64: string): string | undefined {
  try {
    const bytes = Buffer.from(base64, "base64");
    // `@solana/kit` decodes version 1 only in releases that have a dependency on Node 22. Its signatures come last, and
    // its second byte counts them.
    const messageBytes =
      bytes[0] === VERSION_1
        ? bytes.subarray(0, -SIGNATURE_BYTES * bytes.readUInt8(1))
        : getTransactionDecoder().decode(bytes).messageBytes;
    return createHash("sha256").update(Buffer.from(messageBytes).toString("base64")).digest("hex").slice(0, 32);
  } catch {
    return undefined;
  }
}

export function connectToNode(
  network: string,
  url: string,
  mints: readonly string[],
  pace: () => Promise<unknown>,
): SolanaNode {
  const rpc = createSolanaRpcFromTransport(createTransport(url));
  const closing = new AbortController();
  let isRightChain = false;
  let firstSlotAtHead: bigint | null = null;

  async function send<Answer>(request: {
    send(options: { abortSignal: AbortSignal }): Promise<Answer>;
  }): Promise<Answer> {
    await pace();
    closing.signal.throwIfAborted();
    const timeout = new AbortController();
    const abort = (): void => timeout.abort();
    const timer = setTimeout(abort, TIMEOUT_MS);
    closing.signal.addEventListener("abort", abort);
    try {
      return await request.send({ abortSignal: timeout.signal });
    } finally {
      clearTimeout(timer);
      closing.signal.removeEventListener("abort", abort);
    }
  }

  const transactions = new LRUCache<string, Transaction>({
    max: 10_000,
    async fetchMethod(signature) {
      const options = { ...FINALIZED, encoding: "base64", maxSupportedTransactionVersion: NEWEST_VERSION } as const;
      const found = await send(rpc.getTransaction(signature as Signature, options)).catch(nullOn(UNSUPPORTED_VERSION));
      const nonce = found && nonceOf(found.transaction[0]);
      if (!nonce || !found.meta) return undefined;
      return { nonce, before: found.meta.preTokenBalances ?? [], after: found.meta.postTokenBalances ?? [] };
    },
  });

  const accounts = new LRUCache<string, string[]>({
    max: 10_000,
    ttl: ACCOUNTS_TTL_MS,
    async fetchMethod(owner) {
      const found: string[] = [];
      for (const program of TOKEN_PROGRAMS) {
        const options = { ...FINALIZED, encoding: "jsonParsed" } as const;
        const { value } = await send(
          rpc.getTokenAccountsByOwner(owner as Address, { programId: program as Address }, options),
        );
        found.push(
          ...value.filter(({ account }) => mints.includes(account.data.parsed.info.mint)).map(({ pubkey }) => pubkey),
        );
      }
      return found;
    },
  });

  async function history(account: string, since: number, minContextSlot: bigint, until?: string): Promise<Landed[]> {
    const landed: Landed[] = [];
    for (let before: Signature | undefined; ; ) {
      const range = { before, until: until as Signature | undefined, limit: SIGNATURES_PER_PAGE };
      const page = await send(
        rpc.getSignaturesForAddress(account as Address, { ...FINALIZED, ...range, minContextSlot }),
      );
      for (const { signature, slot, blockTime, err } of page) {
        if (blockTime === null) throw new InconclusiveError("the RPC gave a transaction with no time");
        if (blockTime < since) return landed.reverse();
        if (!err) landed.push({ signature, slot: Number(slot), time: Number(blockTime) });
      }
      if (page.length < SIGNATURES_PER_PAGE) return landed.reverse();
      before = page.at(-1)?.signature;
    }
  }

  const firstSlot = (): Promise<bigint | null> => send(rpc.getFirstAvailableBlock()).catch(nullOn(METHOD_NOT_FOUND));

  async function timeOf(slot: bigint): Promise<number> {
    const time = await send(rpc.getBlockTime(slot));
    if (time === null) throw new InconclusiveError("the RPC gave a block with no time");
    return Number(time);
  }

  return {
    async head() {
      if (!isRightChain) {
        const served = `solana:${(await send(rpc.getGenesisHash())).slice(0, 32)}`;
        if (served !== network)
          throw new InconclusiveError("its URL in TOLLBOOK_RPC_URLS serves another Solana cluster");
        isRightChain = true;
      }
      firstSlotAtHead = await firstSlot();
      const number = await send(rpc.getSlot(FINALIZED));
      return { number, hash: "", time: await timeOf(number) };
    },
    async expiredAt(blockhash, minContextSlot) {
      const { value, context } = await send(
        rpc.isBlockhashValid(blockhash as Blockhash, { ...FINALIZED, minContextSlot }),
      );
      return value === false ? context.slot : null;
    },
    tokenAccounts: (owner) => accounts.forceFetch(owner),
    // All that a node still has comes after a signature that it has pruned.
    history: async (account, since, minContextSlot, until) =>
      (await history(account, since, minContextSlot, until).catch(nullOn(SIGNATURE_NOT_FOUND))) ??
      history(account, since, minContextSlot),
    transaction: (signature) => transactions.fetch(signature),
    async describeGap(since, readThrough = 0) {
      // A node may prune, or be replaced, while a history is read. The later of its answers before and after counts.
      const [before, after] = [firstSlotAtHead, await firstSlot()];
      if (before === null || after === null) return "the RPC does not say how much history it keeps";
      const first = Math.max(Number(before), Number(after));
      if (first <= readThrough + 1) return null;
      const time = await timeOf(BigInt(first));
      return time < since ? null : `the RPC has pruned its history before ${new Date(time * 1000).toISOString()}`;
    },
    close: () => closing.abort(),
  };
}
