// A JSON-RPC client for the few things that the chain watcher reads from an EVM node.

import type { RpcLog } from "viem";
import {
  createPublicClient,
  encodeEventTopics,
  encodeFunctionData,
  type Hex,
  http,
  type Log,
  numberToHex,
  pad,
  parseAbi,
  TransactionReceiptNotFoundError,
} from "viem";
import { type Block, InconclusiveError, type Tip } from "../chain-reader.ts";
import type { AuthorizationQuery } from "./authorization-query.ts";
import { lacksFinalizedTag } from "./rpc-errors.ts";

const TIMEOUT_MS = 10_000;

export const EIP_3009 = parseAbi([
  "function authorizationState(address authorizer, bytes32 nonce) view returns (bool)",
  "event AuthorizationUsed(address indexed authorizer, bytes32 indexed nonce)",
  "event AuthorizationCanceled(address indexed authorizer, bytes32 indexed nonce)",
  "event Transfer(address indexed from, address indexed to, uint256 value)",
]);
const NONCE_SPENT_TOPICS = (["AuthorizationUsed", "AuthorizationCanceled"] as const).map(
  (eventName) => encodeEventTopics({ abi: EIP_3009, eventName })[0],
);
const ABI_BOOLEANS = new Map([
  [pad("0x0"), false],
  [pad("0x1"), true],
]);

const PERMIT2 = "0x000000000022D473030F116dDEE9F6B43aC78BA3";
const PERMIT2_ABI = parseAbi(["function nonceBitmap(address owner, uint256 word) view returns (uint256)"]);
export const [TRANSFER_TOPIC, AUTHORIZATION_USED_TOPIC] = (["Transfer", "AuthorizationUsed"] as const).map(
  (eventName) => encodeEventTopics({ abi: EIP_3009, eventName })[0],
) as [Hex, Hex];

/** On a node that does not know the tag `finalized`, a block counts as final this far behind the head. */
const ASSUMED_FINALITY_BLOCKS = 256n;

export interface Rpc {
  /** The latest block and the latest final one, once the node has shown that it serves the right chain. */
  tip(): Promise<Tip>;
  logs(
    filter: { address: string | string[]; topics: (string | string[] | null)[] },
    from: bigint,
    to: bigint,
  ): Promise<RpcLog[]>;
  block(number: bigint): Promise<Block>;
  /**
   * Tells whether the nonce was used or cancelled as of a block. Returns `null` if the address is no EIP-3009 token.
   */
  isSpent(query: AuthorizationQuery, block: bigint): Promise<boolean | null>;
  /** The transaction in a range of blocks that used or cancelled the nonce. */
  spentIn(query: AuthorizationQuery, from: bigint, to: bigint): Promise<Hex | null>;
  /** Returns `null` unless the transaction was mined and succeeded. */
  receipt(hash: Hex): Promise<{ block: bigint; logs: Log[] } | null>;
  close(): void;
}

/** `pace` resolves when the next request may be sent. */
export function createRpc(network: string, url: string, pace: () => Promise<unknown>): Rpc {
  const recentRequests = new Set<AbortController>();
  let closed = false;
  let hasNamedFinalBlock = false;

  // viem's own timeout stops once the headers arrive, so this one also covers a body that stalls.
  async function fetchFn(input: string | URL | Request, init?: RequestInit): Promise<Response> {
    await pace();
    const request = new AbortController();
    if (closed) request.abort();
    recentRequests.add(request);
    setTimeout(() => {
      recentRequests.delete(request);
      request.abort();
    }, TIMEOUT_MS).unref();
    return fetch(input, { ...init, signal: request.signal });
  }
  // With CCIP-read, a contract that a seller names could make the worker fetch any URL.
  const client = createPublicClient({ ccipRead: false, transport: http(url, { fetchFn, retryCount: 0, timeout: 0 }) });

  async function block(blockNumber?: bigint): Promise<Block> {
    const { number, timestamp, hash } = await client.getBlock(blockNumber === undefined ? {} : { blockNumber });
    if (typeof number !== "bigint" || typeof timestamp !== "bigint")
      throw new InconclusiveError("the RPC gave a block with no number or no time");
    return { number, hash, time: Number(timestamp) };
  }

  async function finalizedNumber(head: bigint): Promise<bigint> {
    const answer = await client.getBlock({ blockTag: "finalized" }).catch((error: unknown) => {
      // A node that has named a final block knows the tag, whatever one of its backends says later.
      if (hasNamedFinalBlock || !lacksFinalizedTag(error)) throw error;
    });
    hasNamedFinalBlock ||= answer !== undefined;
    const number = answer?.number ?? head - ASSUMED_FINALITY_BLOCKS;
    return number > head ? head : number;
  }

  const logs: Rpc["logs"] = async (filter, from, to) => {
    const params = [{ ...filter, fromBlock: numberToHex(from), toBlock: numberToHex(to) }] as never;
    return (await client.request({ method: "eth_getLogs", params })).filter(({ removed }) => !removed);
  };

  /** Permit2 logs nothing, so the transaction is the one that moved the payer's tokens and carries the nonce. */
  async function permitSpentIn(
    { token, payer, payTo, nonce }: AuthorizationQuery,
    from: bigint,
    to: bigint,
  ): Promise<Hex | null> {
    const transfers = await logs(
      { address: token, topics: [TRANSFER_TOPIC, pad(payer), payTo && pad(payTo)] },
      from,
      to,
    );
    for (const hash of new Set(transfers.flatMap(({ transactionHash }) => transactionHash ?? []))) {
      if ((await client.getTransaction({ hash })).input.includes(nonce.slice(2))) return hash;
    }
    return null;
  }

  return {
    block,
    logs,
    async tip() {
      const [id, latest] = await Promise.all([client.request({ method: "eth_chainId" }), block()]);
      const served = `eip155:${BigInt(id)}`;
      if (served !== network) throw new InconclusiveError(`its URL in TOLLBOOK_RPC_URLS serves ${served}`);
      return { head: latest, finalized: await finalizedNumber(latest.number) };
    },
    async isSpent({ method, token, payer, nonce }, number) {
      if (method === "permit2") {
        const args = [payer, BigInt(nonce) >> 8n] as const;
        const word = await client.readContract({
          address: PERMIT2,
          abi: PERMIT2_ABI,
          functionName: "nonceBitmap",
          args,
          blockNumber: number,
        });
        return ((word >> (BigInt(nonce) & 255n)) & 1n) === 1n;
      }
      const data = encodeFunctionData({ abi: EIP_3009, functionName: "authorizationState", args: [payer, nonce] });
      const state = await client.request({ method: "eth_call", params: [{ to: token, data }, numberToHex(number)] });
      return ABI_BOOLEANS.get(state) ?? null;
    },
    async spentIn(query, from, to) {
      if (query.method === "permit2") return permitSpentIn(query, from, to);
      const topics = [NONCE_SPENT_TOPICS as Hex[], pad(query.payer), query.nonce];
      return (await logs({ address: query.token, topics }, from, to))[0]?.transactionHash ?? null;
    },
    async receipt(hash) {
      try {
        const { status, blockNumber, logs } = await client.getTransactionReceipt({ hash });
        return status === "success" ? { block: blockNumber, logs } : null;
      } catch (error) {
        if (error instanceof TransactionReceiptNotFoundError) return null;
        throw error;
      }
    },
    close() {
      closed = true;
      for (const request of recentRequests) request.abort();
    },
  };
}
