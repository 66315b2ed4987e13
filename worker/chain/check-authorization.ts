// What became of one authorization.
import { type Hex, type Log, parseEventLogs } from "viem";
import type { AuthorizationQuery } from "./authorization-query.ts";
import { findSpendingTransaction, type SearchProgress } from "./find-transaction.ts";
import { type Block, EIP_3009, InconclusiveError, type Rpc } from "./rpc.ts";

/** `transfers`: how many of the transaction's transfers have this payment's terms. */
type Use = { kind: "paid"; transfers: number } | { kind: "canceled" | "superseded" };

/** `time` is the chain's, in seconds. */
export type Finding = (Use & { transaction: Hex; time: number }) | { kind: "unused"; time: number };

/** What a transaction's logs say about an authorization; `null` if they do not name it. */
export function readUse(logs: Log[], { token, payer, nonce, payTo, amount, exact }: AuthorizationQuery): Use | null {
  const ofToken = logs.filter(({ address }) => address.toLowerCase() === token);
  const events = parseEventLogs({ abi: EIP_3009, logs: ofToken }).filter(
    ({ args }) => ("from" in args ? args.from : args.authorizer).toLowerCase() === payer,
  );
  const own = events.find(({ args }) => "nonce" in args && args.nonce.toLowerCase() === nonce);
  if (!own) return null;
  if (own.eventName === "AuthorizationCanceled") return { kind: "canceled" };

  const uses: typeof events = events.filter(({ eventName }) => eventName === "AuthorizationUsed");
  const transfers = events.filter(({ eventName }) => eventName === "Transfer");
  const fitting = transfers.filter(
    ({ args }) =>
      "to" in args && (payTo === null || args.to.toLowerCase() === payTo) && (amount === null || args.value === amount),
  );
  // One transaction may settle many authorizations, and tokens differ in whether the use or the transfer comes first.
  const paired = uses.length === transfers.length;
  const transfer = paired ? transfers[uses.indexOf(own)] : events[events.indexOf(own) + 1];
  if (transfer && fitting.includes(transfer)) return { kind: "paid", transfers: fitting.length };
  if (paired && exact) return { kind: "superseded" };
  throw new InconclusiveError("its nonce was used, but no transfer is clearly its own");
}

async function findingIn(rpc: Rpc, question: AuthorizationQuery, transaction: Hex): Promise<Finding | null> {
  const receipt = await rpc.receipt(transaction);
  const use = receipt && readUse(receipt.logs, question);
  return use && { ...use, transaction, time: (await rpc.block(receipt.block)).time };
}

/** `null` while the authorization can still be used. Throws where the node leaves the matter open. */
export async function checkAuthorization(
  rpc: Rpc,
  question: AuthorizationQuery,
  head: Block,
  search: SearchProgress,
): Promise<Finding | null> {
  // Some nodes answer an unknown hash with an error, and a false receipt must not keep the state from being read.
  const named = question.hint && (await findingIn(rpc, question, question.hint).catch(() => null));
  if (named) return named;

  // Time and state are those of one block, so a node that lags can only delay the answer.
  const spent = await rpc.isSpent(question, head.number);
  if (spent === null) throw new InconclusiveError("its asset does not answer as an EIP-3009 token");
  if (!spent) return head.time >= question.validBefore ? { kind: "unused", time: question.validBefore } : null;

  const transaction = await findSpendingTransaction(rpc, question, head, search);
  const finding = transaction && (await findingIn(rpc, question, transaction));
  if (!finding) throw new InconclusiveError("its nonce is spent, but the RPC has not shown the transaction");
  return finding;
}
