// What the chain is asked about a payment, in the chain's own terms.
import type { Address, Hex } from "viem";
import table from "../../schemas/assets.json" with { type: "json" };
import { type Asset, splitAsset } from "../../schemas/assets.ts";
import type { PaymentEntry } from "../../schemas/books.ts";
import { networkId } from "../../schemas/networks.ts";
import { isExact } from "../../schemas/scheme.ts";

/** All hex is in lower case. A term that the payment's events do not name is `null`, and is not compared. */
export interface AuthorizationQuery {
  token: Address;
  payer: Address;
  nonce: Hex;
  /** In seconds. */
  validBefore: number;
  payTo: Address | null;
  amount: bigint | null;
  /** Under another scheme the money may rightly go by way of an escrow, so a different transfer disproves nothing. */
  exact: boolean;
  /** The transaction that a seller named: a place to look first, and no more. */
  hint: Hex | null;
  sentAt: number;
}

function hexOf(text: string | null, bytes: number): Hex | null {
  return text?.length === 2 + 2 * bytes && /^0x[\da-f]+$/i.test(text) ? (text.toLowerCase() as Hex) : null;
}

export type QueryBuilder = (entry: PaymentEntry) => AuthorizationQuery | null;

/** Makes the questions for one network. An entry has none if the chain has nothing to add, or cannot be asked. */
export function createQueryBuilder(network: string, ownAssets: Asset[]): QueryBuilder {
  // A symbol that two tokens share names neither: the wrong one would call every authorization unused.
  const bySymbol = new Map<string, Address | null>();
  for (const row of [...table.assets, ...ownAssets]) {
    if (networkId(row.network) !== network) continue;
    const [symbol, address] = [row.symbol.toLowerCase(), hexOf(splitAsset(row.asset).address, 20)];
    bySymbol.set(symbol, bySymbol.has(symbol) && bySymbol.get(symbol) !== address ? null : address);
  }

  function tokenOf(asset: string): Address | null {
    const { network: named, address } = splitAsset(asset);
    if (named !== null && networkId(named) !== network) return null;
    return hexOf(address, 20) ?? bySymbol.get(address.toLowerCase()) ?? null;
  }

  return (entry) => {
    const { authorization, asset } = entry;
    if (!authorization || !asset || !entry.trusted || entry.memory || entry.network !== network) return null;
    const [token, payer, nonce] = [tokenOf(asset), hexOf(entry.payer, 20), hexOf(authorization.nonce, 32)];
    if (!token || !payer || !nonce) return null;
    return {
      token,
      payer,
      nonce,
      validBefore: authorization.validBefore,
      payTo: hexOf(entry.payTo, 20),
      amount: entry.amount === null ? null : BigInt(entry.amount),
      exact: isExact(entry.scheme ?? "exact"),
      hint: hexOf(entry.transaction, 32),
      sentAt: entry.sentAt,
    };
  };
}
