// Finds out on-chain whether an EIP-3009 or Permit2 authorization was used, cancelled or left to expire.
import { type Hex, type Log, parseEventLogs } from "viem";
import { type Block, type Finding, InconclusiveError } from "../chain-reader.ts";
import type { AuthorizationQuery } from "./authorization-query.ts";
import { findSpendingTransaction } from "./find-transaction.ts";
import { EIP_3009, type Rpc } from "./rpc.ts";
import type { SearchProgress } from "./search-progress.ts";

/** How a nonce was consumed. `transfers` counts the transaction's transfers that have this payment's terms. */
type Use = { kind: "paid"; transfers: number; amount?: string } | { kind: "canceled" | "superseded" };

/** Reads how a transaction's logs consumed an authorization. Returns `null` if they do not mention it. */
export function readUse(logs: Log[], { token, payer, nonce, payTo, amount, exact }: AuthorizationQuery): Use | null {
  const tokenLogs = logs.filter(({ address }) => address.toLowerCase() === token);
  const events = parseEventLogs({ abi: EIP_3009, logs: tokenLogs }).filter(
    ({ args }) => ("from" in args ? args.from : args.authorizer).toLowerCase() === payer,
  );
  const ownEvent = events.find(({ args }) => "nonce" in args && args.nonce.toLowerCase() === nonce);
  if (!ownEvent) return null;
  if (ownEvent.eventName === "AuthorizationCanceled") return { kind: "canceled" };

  const uses: typeof events = events.filter(({ eventName }) => eventName === "AuthorizationUsed");
  const transfers = events.filter(({ eventName }) => eventName === "Transfer");
  const matchingTransfers = transfers.filter(
    ({ args }) =>
      "to" in args && (payTo === null || args.to.toLowerCase() === payTo) && (amount === null || args.value === amount),
  );
  // One transaction may settle many authorizations, and tokens differ in whether the use or the transfer comes first.
  const isOneTransferPerUse = uses.length === transfers.length;
  const transfer = isOneTransferPerUse ? transfers[uses.indexOf(ownEvent)] : events[events.indexOf(ownEvent) + 1];
  if (transfer && matchingTransfers.includes(transfer)) return { kind: "paid", transfers: matchingTransfers.length };
  if (isOneTransferPerUse && exact) return { kind: "superseded" };
  throw new InconclusiveError("its nonce was used, but no transfer is clearly its own");
}

/** The transfer of a transaction that is known to have spent a Permit2 nonce. `upto` may take less than was signed. */
function readPermitUse(logs: Log[], { token, payer, payTo, amount }: AuthorizationQuery): Use {
  const values = parseEventLogs({ abi: EIP_3009, eventName: "Transfer", logs })
    .filter(({ address, args }) => address.toLowerCase() === token && args.from.toLowerCase() === payer)
    .filter(
      ({ args }) => (payTo ?? args.to.toLowerCase()) === args.to.toLowerCase() && args.value <= (amount ?? args.value),
    )
    .map(({ args }) => args.value);
  if (new Set(values).size !== 1) throw new InconclusiveError("its nonce was used, but no transfer is clearly its own");
  return { kind: "paid", transfers: values.length, amount: `${values[0]}` };
}

async function findingIn(rpc: Rpc, query: AuthorizationQuery, transaction: Hex): Promise<Finding | null> {
  const receipt = await rpc.receipt(transaction);
  const use = receipt && (query.method === "permit2" ? readPermitUse : readUse)(receipt.logs, query);
  if (!use) return null;
  const block = await rpc.block(receipt.block);
  return { ...use, transaction, block, time: block.time };
}

/** Returns `null` while the authorization can still be used, and throws if the node's answers are inconclusive. */
export async function checkAuthorization(
  rpc: Rpc,
  query: AuthorizationQuery,
  head: Block,
  search: SearchProgress,
): Promise<Finding | null> {
  // Some nodes answer an unknown hash with an error, and a false receipt must not keep the state from being read.
  const hint = query.method === "eip3009" ? query.reportedTransaction : null;
  const fromHint = hint && (await findingIn(rpc, query, hint).catch(() => null));
  if (fromHint) return fromHint;

  // The time and the state come from the same block, so a lagging node can delay the answer but not falsify it.
  const spent = await rpc.isSpent(query, head.number);
  if (spent === null) throw new InconclusiveError("its asset does not answer as an EIP-3009 token");
  if (!spent) return head.time >= query.validBefore ? { kind: "unused", block: head, time: query.validBefore } : null;

  const transaction = await findSpendingTransaction(rpc, query, head, search);
  const finding = transaction && (await findingIn(rpc, query, transaction));
  if (!finding) throw new InconclusiveError("its nonce is spent, but the RPC has not shown the transaction");
  return finding;
}
