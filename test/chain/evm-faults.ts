// What hosted EVM nodes do wrong, for the scripted node.
import { toHex } from "viem";
import type { Answer, Fault } from "./scripted-node.ts";

const failure = (code: number, message: string): Answer => ({ error: { code, message } });

export const serveChain =
  (id: string): Fault =>
  ({ method }) =>
    method === "eth_chainId" ? { result: id } : undefined;

/** It takes this block for the latest. */
export const stopAt =
  (block: bigint | number): Fault =>
  ({ method, params }, upstream) =>
    params?.[0] === "latest" ? upstream(method, [toHex(block), false]) : undefined;

/** The backend that serves logs has no block after this one, while another names the true head. */
export const lagLogsAt =
  (block: bigint | number): Fault =>
  ({ method, params }) =>
    method === "eth_getLogs" && Number(params[0].toBlock) > block
      ? failure(-32602, "block range extends beyond current head block")
      : undefined;

/** Its words do not name the range, its code is also that of a rate limit, and it echoes the URL's key. */
export const limitRange =
  (blocks: number): Fault =>
  ({ method, params, path }) =>
    method === "eth_getLogs" && params[0].toBlock - params[0].fromBlock >= blocks
      ? failure(-32005, `not on the plan of ${path}`)
      : undefined;

/** It has no blocks and no logs before this block. */
export const pruneBefore =
  (block: bigint | number): Fault =>
  ({ method, params }) => {
    if (method === "eth_getBlockByNumber" && Number(params[0]) < block) return { result: null };
    const isPruned = method === "eth_getLogs" && Number(params[0].fromBlock) < block;
    return isPruned ? failure(4444, "pruned history unavailable") : undefined;
  };

/** It keeps the state of the latest block only. */
export const pruneState: Fault = async ({ method, params }, upstream) =>
  method === "eth_call" && params[1] !== (await upstream("eth_blockNumber")).result
    ? failure(-32000, "missing trie node")
    : undefined;

/** It refuses every request for logs that names this address. */
export const refuseAddress =
  (address: string): Fault =>
  ({ method, params }) =>
    method === "eth_getLogs" && JSON.stringify(params).includes(address.slice(2).toLowerCase())
      ? failure(-32005, "query returned more than 10000 results")
      : undefined;
