// Converts a payment into the addresses, nonce and amount that are needed to look it up on-chain.
import type { Address, Hex } from "viem";
import table from "../../schemas/assets.json" with { type: "json" };
import { type Asset, splitAsset } from "../../schemas/assets.ts";
import { networkId } from "../../schemas/networks.ts";
import type { PaymentEntry } from "../../schemas/payment-entry.ts";
import { isExact } from "../../schemas/schemes.ts";

/** All hex is in lower case. A term that the payment's events do not name is `null`, and is not compared. */
export interface AuthorizationQuery {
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
  // A symbol that two tokens share maps to neither, because the wrong token would report every authorization as unused.
  const bySymbol = new Map<string, Address | null>();
  for (const row of [...table.assets, ...ownAssets]) {
    if (networkId(row.network) !== network) continue;
    const symbol = row.symbol.toLowerCase();
    const address = parseHex(splitAsset(row.asset).address, 20);
    bySymbol.set(symbol, bySymbol.has(symbol) && bySymbol.get(symbol) !== address ? null : address);
  }

  function tokenOf(asset: string): Address | null {
    const { network: assetNetwork, address } = splitAsset(asset);
    if (assetNetwork !== null && networkId(assetNetwork) !== network) return null;
    return parseHex(address, 20) ?? bySymbol.get(address.toLowerCase()) ?? null;
  }

  return (entry) => {
    const { authorization, asset } = entry;
    if (!authorization || !asset || !entry.trusted || entry.memory || entry.network !== network) return null;
    const token = tokenOf(asset);
    const payer = parseHex(entry.payer, 20);
    const nonce = parseHex(authorization.nonce, 32);
    if (!token || !payer || !nonce) return null;
    return {
      token,
      payer,
      nonce,
      validBefore: authorization.validBefore,
      payTo: parseHex(entry.payTo, 20),
      amount: entry.amount === null ? null : BigInt(entry.amount),
      exact: isExact(entry.scheme ?? "exact"),
      reportedTransaction: parseHex(entry.transaction, 32),
      sentAt: entry.sentAt,
    };
  };
}
