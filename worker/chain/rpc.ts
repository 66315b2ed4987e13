// A JSON-RPC client for the few things that the chain watcher reads from an EVM node.
import {
  BaseError,
  createPublicClient,
  encodeEventTopics,
  encodeFunctionData,
  type Hex,
  HttpRequestError,
  http,
  type Log,
  numberToHex,
  pad,
  parseAbi,
  RpcRequestError,
  TransactionReceiptNotFoundError,
} from "viem";
import type { AuthorizationQuery } from "./authorization-query.ts";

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

/** The node's answer does not decide the check. The message is written by Tollbook, so it is safe to log. */
export class InconclusiveError extends Error {}

/** A URL may hold an API key. viem quotes the URL in its errors and a node may echo it, so only numbers are shown. */
export function describeRpcError(error: unknown): string {
  if (error instanceof InconclusiveError) return error.message;
  for (let cause = error; cause instanceof BaseError; cause = cause.cause) {
    if (cause instanceof RpcRequestError) return `the RPC answered with error ${Number(cause.code)}`;
    if (cause instanceof HttpRequestError && cause.status) return `the RPC answered HTTP ${cause.status}`;
  }
  return "the RPC gave no usable answer";
}

export interface Block {
  number: bigint;
  /** The block's timestamp, in Unix seconds. */
  time: number;
}

export interface Rpc {
  /** The latest block, once the node has shown that it serves the right chain. */
  head(): Promise<Block>;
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

export function createRpc(network: string, url: string): Rpc {
  const recentRequests = new Set<AbortController>();
  let closed = false;

  // viem's own timeout stops once the headers arrive, so this one also covers a body that stalls.
  function fetchFn(input: string | URL | Request, init?: RequestInit): Promise<Response> {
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
    const { number, timestamp } = await client.getBlock(blockNumber === undefined ? {} : { blockNumber });
    if (typeof number !== "bigint" || typeof timestamp !== "bigint")
      throw new InconclusiveError("the RPC gave a block with no number or no time");
    return { number, time: Number(timestamp) };
  }

  return {
    block,
    async head() {
      const [id, latest] = await Promise.all([client.request({ method: "eth_chainId" }), block()]);
      const served = `eip155:${BigInt(id)}`;
      if (served !== network) throw new InconclusiveError(`its URL in TOLLBOOK_RPC_URLS serves ${served}`);
      return latest;
    },
    async isSpent({ token, payer, nonce }, number) {
      const data = encodeFunctionData({ abi: EIP_3009, functionName: "authorizationState", args: [payer, nonce] });
      const state = await client.request({ method: "eth_call", params: [{ to: token, data }, numberToHex(number)] });
      return ABI_BOOLEANS.get(state) ?? null;
    },
    async spentIn({ token, payer, nonce }, from, to) {
      const range = { fromBlock: numberToHex(from), toBlock: numberToHex(to) };
      const filter = { address: token, topics: [NONCE_SPENT_TOPICS, pad(payer), nonce], ...range };
      const logs = await client.request({ method: "eth_getLogs", params: [filter] });
      return logs.find(({ removed }) => !removed)?.transactionHash ?? null;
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
