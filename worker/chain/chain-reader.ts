// What the watcher needs from a family of chains. `evm/` and `solana/` each provide it.
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import type { WalletTransfer } from "../../schemas/wallets/wallet.ts";
import type { AuthorizationQuery } from "./evm/authorization-query.ts";
import type { SearchProgress } from "./evm/search-progress.ts";

export interface Block {
  number: bigint;
  hash: string;
  /** The block's timestamp, in Unix seconds. */
  time: number;
}

export interface Tip {
  head: Block;
  /** No block up to this one can be reorganised away. */
  finalized: bigint;
}

/** What became of an authorization. `transfers` counts its transaction's transfers that have the payment's terms. */
export type Finding = { block: Block; time: number } & (
  | { kind: "paid"; transaction: string; transfers: number; amount?: string }
  | { kind: "canceled" | "superseded"; transaction: string }
  | { kind: "unused" }
);

export type FoundTransfer = Omit<WalletTransfer, "id" | "usd" | "paymentId" | "matchedBy"> & {
  /** Its value, where that is finer than `amount` can say. */
  usd?: string;
};

/** One step of a wallet's scan. */
export interface ScanResult {
  transfers: FoundTransfer[];
  /** Where `transfers` are all that these blocks hold, so that any other that is stored there has been reorganised away. */
  blocks?: [from: number, to: number];
  cursor: unknown;
  /** The chain's time up to which the wallet has been read, if that is known. */
  through: number | null;
  isCaughtUp: boolean;
  /** The step read blocks again that have become final, which says nothing of how far behind the wallet is. */
  isRereading?: boolean;
  /** What the step had to pass over, such as history that the node has pruned. */
  problem?: string;
}

/** The node could not serve this wallet. The others go on. */
export interface ScanFailure {
  error: unknown;
}

export interface ScannedWallet {
  address: string;
  from: number;
  cursor: unknown;
  checkedThrough?: number | null;
}

export interface ChainReader {
  /** It rejects unless the node serves the right chain. */
  tip(): Promise<Tip>;
  blockHash(number: bigint): Promise<string>;
  /** `null` if the chain has nothing to add to a payment, or if the payment lacks a term that the lookup needs. */
  buildQuery(entry: PaymentEntry): AuthorizationQuery | null;
  /** `null` while the authorization can still be used. It rejects if the node's answers are inconclusive. */
  check(query: AuthorizationQuery, tip: Tip, search: SearchProgress): Promise<Finding | null>;
  /** A bounded step for each wallet, in their order. `undefined` for one that has nothing to do. */
  scan(wallets: ScannedWallet[], tip: Tip): Promise<(ScanResult | ScanFailure | undefined)[]>;
  /** Words for a failure that never quote the node or its URL, which may hold a key. */
  describeError(error: unknown): string;
  close(): void;
}

/** The node's answer does not decide the question. The message is written by Tollbook, so it is safe to log. */
export class InconclusiveError extends Error {}
