// What an EVM node's errors mean. Providers share no codes, so their words count too.
import { setTimeout as sleep } from "node:timers/promises";
import { BaseError, BlockNotFoundError, HttpRequestError, RpcRequestError } from "viem";
import { InconclusiveError } from "../chain-reader.ts";

const RATE_LIMIT_CODES = [429, -32007, -32016];
const RATE_LIMIT_WORDS =
  /\brate\b|ratelimit|too many requests|request (limit|count)|per second|quota|capacity|credits|throttl/i;
const UNKNOWN_TAG_CODES = [-32601, -32602, -39001];
const UNKNOWN_TAG_WORDS = /finali[sz]ed|block tag|hex string|invalid block (number|tag)/i;
const RETRY_PAUSES_MS = [100, 300];

function readError(error: unknown): { status?: number; code?: number; words: string } {
  for (let cause = error; cause instanceof BaseError; cause = cause.cause) {
    if (cause instanceof RpcRequestError) return { code: Number(cause.code), words: `${cause.details}` };
    if (cause instanceof HttpRequestError && cause.status) return { status: cause.status, words: `${cause.details}` };
  }
  return { words: "" };
}

export function isRateLimit(error: unknown): boolean {
  const { status, code = 0, words } = readError(error);
  return status === 429 || RATE_LIMIT_CODES.includes(code) || RATE_LIMIT_WORDS.test(words);
}

/** The node is busy or out of reach, which says nothing about what it was asked. */
export function isOutage(error: unknown): boolean {
  const { status, code } = readError(error);
  const isUnreachable = error instanceof HttpRequestError && code === undefined && (status ?? 500) >= 500;
  return isUnreachable || isRateLimit(error);
}

/** Whether the answer to a request for the block `finalized` says that the node has no such block. */
export function lacksFinalizedTag(error: unknown): boolean {
  if (error instanceof BlockNotFoundError) return true;
  const { code = 0, words } = readError(error);
  if (isOutage(error) || /\bhead\b/i.test(words)) return false;
  return UNKNOWN_TAG_CODES.includes(code) || UNKNOWN_TAG_WORDS.test(words);
}

/** A URL may hold an API key. viem quotes the URL in its errors and a node may echo it, so only numbers are shown. */
export function describeRpcError(error: unknown): string {
  if (error instanceof InconclusiveError) return error.message;
  const { status, code } = readError(error);
  const meaning = isRateLimit(error) ? ", a rate limit; lower TOLLBOOK_RPC_RATE" : "";
  if (code !== undefined) return `the RPC answered with error ${code}${meaning}`;
  return status ? `the RPC answered HTTP ${status}${meaning}` : "the RPC gave no usable answer";
}

/** A step of a scan takes many requests, and would seldom end on a busy node if one failure undid it. */
export async function withRetries<Result>(request: () => Promise<Result>): Promise<Result> {
  for (const pauseMs of RETRY_PAUSES_MS) {
    try {
      return await request();
    } catch {
      await sleep(pauseMs);
    }
  }
  return request();
}
