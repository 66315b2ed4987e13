// Converts a payment into the addresses, nonce and amount that are needed to look it up on-chain.
import type { Address, Hex } from "viem";
import type { Asset } from "../../../schemas/money/assets.ts";
import { isExact } from "../../../schemas/money/schemes.ts";
import type { Authorization, PaymentEntry } from "../../../schemas/payments/payment-entry.ts";
import { tokensOf } from "../tokens.ts";

/** All hex is in lower case. A term that the payment's events do not name is `null`, and is not compared. */
export interface AuthorizationQuery {
  method: Authorization["method"];
  blockhash?: string;
  token: Address;
  payer: Address;
  nonce: Hex;
  /** When the authorization expires, in Unix seconds. */
  validBefore: number;
  payTo: Address | null;
  amount: bigint | null;
  /**
   * Other schemes may send the money through an escrow, so only under `exact` does a different transfer prove that this
   * payment was not made.
   */
  exact: boolean;
  /** The transaction that the seller reported. It is checked first, but never trusted without its logs. */
  reportedTransaction: Hex | null;
  sentAt: number;
}

function parseHex(text: string | null, bytes: number): Hex | null {
  return text?.length === 2 + 2 * bytes && /^0x[\da-f]+$/i.test(text) ? (text.toLowerCase() as Hex) : null;
}

export type QueryBuilder = (entry: PaymentEntry) => AuthorizationQuery | null;

/**
 * Builds the queries for one network. The builder returns `null` if the chain has nothing to add to a payment, or if
 * the payment lacks a term that the lookup needs.
 */
export function createQueryBuilder(network: string, ownAssets: Asset[]): QueryBuilder {
  const tokens = tokensOf(network, ownAssets);

  return (entry) => {
    const { authorization, asset } = entry;
    if (!authorization || !entry.awaitsChain || !entry.trusted || entry.memory || entry.network !== network)
      return null;
    const token = tokens.addressOf(asset) as Address | null;
    const payer = parseHex(entry.payer, 20);
    const isPermit2 = authorization.method === "permit2" && /^\d{1,78}$/.test(authorization.nonce);
    const nonce = parseHex(
      isPermit2 ? `0x${BigInt(authorization.nonce).toString(16).padStart(64, "0")}` : authorization.nonce,
      32,
    );
    if (!token || !payer || !nonce) return null;
    return {
      token,
      payer,
      nonce,
      method: authorization.method,
      // Permit2 still accepts a signature in the second of its deadline.
      validBefore: authorization.validBefore + (isPermit2 ? 1 : 0),
      payTo: parseHex(entry.payTo, 20),
      amount: entry.amount === null ? null : BigInt(entry.amount),
      exact: isExact(entry.scheme ?? "exact"),
      reportedTransaction: parseHex(entry.transaction, 32),
      sentAt: entry.sentAt,
    };
  };
}
