// Solana is read at the commitment `finalized` alone, which trails by seconds, so nothing is ever taken back.
import { createHash } from "node:crypto";
import {
  type Address,
  type Blockhash,
  createSolanaRpc,
  getTransactionDecoder,
  isSolanaError,
  type Signature,
} from "@solana/kit";
import { LRUCache } from "lru-cache";
import type { Asset } from "../../../schemas/assets.ts";
import { MINUTE, SECOND } from "../../../schemas/time-units.ts";
import {
  type ChainReader,
  type FoundTransfer,
  InconclusiveError,
  type ScannedWallet,
  type ScanResult,
  type Tip,
} from "../chain-reader.ts";
import type { AuthorizationQuery } from "../evm/authorization-query.ts";
import { tokensOf } from "../tokens.ts";
import { movementsOf, type TokenBalance } from "./token-transfers.ts";

const TIMEOUT_MS = 10_000;
const FINALIZED = { commitment: "finalized" } as const;
const TOKEN_PROGRAMS = ["TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA", "TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb"];
const SIGNATURES_PER_PAGE = 1000;
const TRANSACTIONS_PER_STEP = 200;
/** A payment's transaction is looked for this long before and after its proof, which allows for the buyer's clock. */
const SEARCH_WINDOW_S = 15 * 60;
/** A node that is not this far past a proof may not know its blockhash yet, and would call it invalid. */
const MIN_AGE_FOR_EXPIRY_S = 30;
const ACCOUNTS_TTL_MS = MINUTE;

interface Landed {
  signature: string;
  slot: bigint;
  time: number;
}

/** The last signature that has been read, for the wallet and for each of its token accounts. */
type Cursor = Record<string, string>;

export function createSolanaReader(
  network: string,
  url: string,
  ownAssets: Asset[],
  pace: () => Promise<unknown>,
): ChainReader {
  const rpc = createSolanaRpc(url);
  const tokens = tokensOf(network, ownAssets);
  const closing = new AbortController();
  let isRightChain = false;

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

  /** `nonce` is the hash of the signed message, as the SDK reports it. */
  const transactions = new LRUCache<
    string,
    { nonce: string; before: readonly TokenBalance[]; after: readonly TokenBalance[] }
  >({
    max: 10_000,
    async fetchMethod(signature) {
      const options = { ...FINALIZED, encoding: "base64", maxSupportedTransactionVersion: 0 } as const;
      const found = await send(rpc.getTransaction(signature as Signature, options));
      if (!found?.meta) throw new InconclusiveError("the RPC lists a transaction that it does not have");
      const { messageBytes } = getTransactionDecoder().decode(Buffer.from(found.transaction[0], "base64"));
      const nonce = createHash("sha256")
        .update(Buffer.from(messageBytes).toString("base64"))
        .digest("hex")
        .slice(0, 32);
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
          ...value
            .filter(({ account }) => tokens.addresses.includes(account.data.parsed.info.mint))
            .map(({ pubkey }) => pubkey),
        );
      }
      return found;
    },
  });

  /** An account's successful transactions after the signature `until` and from the time `since` on, oldest first. */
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
        if (!err) landed.push({ signature, slot, time: Number(blockTime) });
      }
      if (page.length < SIGNATURES_PER_PAGE) return landed.reverse();
      before = page.at(-1)?.signature;
    }
  }

  async function scanWallet({ address, from, cursor: stored }: ScannedWallet, { head }: Tip): Promise<ScanResult> {
    const cursor: Cursor = { ...(stored as Cursor | null) };
    const transfers = new Map<string, FoundTransfer[]>();
    let isCaughtUp = true;
    // The wallet itself signs what it sends, also from a token account that has since been closed.
    for (const account of [address, ...(await accounts.forceFetch(address))]) {
      const landed = await history(account, from / SECOND, head.number, cursor[account]);
      isCaughtUp &&= landed.length <= TRANSACTIONS_PER_STEP;
      for (const { signature, slot, time } of landed.slice(0, TRANSACTIONS_PER_STEP)) {
        const { nonce, before, after } = await transactions.forceFetch(signature);
        const movements = movementsOf(address, before, after).filter(({ asset }) => tokens.addresses.includes(asset));
        const place = { transaction: signature, block: Number(slot), blockHash: "", at: time * SECOND, nonce };
        transfers.set(
          signature,
          movements.map((each, position) => ({ ...each, ...place, position, outgoing: each.sender === address })),
        );
        cursor[account] = signature;
      }
    }
    return {
      transfers: [...transfers.values()].flat(),
      cursor,
      through: isCaughtUp ? head.time * SECOND : null,
      isCaughtUp,
    };
  }

  return {
    async tip() {
      if (!isRightChain) {
        const served = `solana:${(await send(rpc.getGenesisHash())).slice(0, 32)}`;
        if (served !== network)
          throw new InconclusiveError("its URL in TOLLBOOK_RPC_URLS serves another Solana cluster");
        isRightChain = true;
      }
      const number = await send(rpc.getSlot(FINALIZED));
      return { head: { number, hash: "", time: Number(await send(rpc.getBlockTime(number))) }, finalized: number };
    },
    blockHash: async () => "",

    buildQuery({ authorization, awaitsChain, trusted, memory, payer, asset, sentAt, network: paidOn }) {
      const token = tokens.addressOf(asset);
      if (!authorization || !awaitsChain || !trusted || memory || paidOn !== network || !token || !payer) return null;
      const unused = { payTo: null, amount: null, exact: true, reportedTransaction: null };
      return {
        ...authorization,
        ...unused,
        token,
        payer,
        sentAt,
        validBefore: sentAt / SECOND + 90,
      } as AuthorizationQuery;
    },

    async check({ payer, nonce, blockhash, sentAt }, { head }) {
      const sent = sentAt / SECOND;
      // Expiry is read first, so that the history which is searched afterwards holds all that landed before it.
      const mayHaveExpired = blockhash !== undefined && head.time > sent + MIN_AGE_FOR_EXPIRY_S;
      const validity = mayHaveExpired
        ? await send(rpc.isBlockhashValid(blockhash as Blockhash, { ...FINALIZED, minContextSlot: head.number }))
        : null;
      const landed = await history(payer, sent - SEARCH_WINDOW_S, validity?.context.slot ?? head.number);
      const nearest = landed
        .filter(({ time }) => time < sent + SEARCH_WINDOW_S)
        .sort((a, b) => Math.abs(a.time - sent) - Math.abs(b.time - sent));
      for (const { signature, time } of nearest) {
        if ((await transactions.forceFetch(signature)).nonce !== nonce) continue;
        return { kind: "paid", transaction: signature, transfers: 1, block: head, time };
      }
      return validity?.value === false ? { kind: "unused", block: head, time: head.time } : null;
    },

    async scan(wallets, tip) {
      const results: ScanResult[] = [];
      for (const wallet of wallets) results.push(await scanWallet(wallet, tip));
      return results;
    },

    describeError(error) {
      if (error instanceof InconclusiveError) return error.message;
      return isSolanaError(error)
        ? `the RPC answered with error ${error.context.__code}`
        : "the RPC gave no usable answer";
    },
    close: () => closing.abort(),
  };
}
