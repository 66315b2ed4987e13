// The known tokens of one network.
import table from "../../schemas/money/assets.json" with { type: "json" };
import { type Asset, splitAsset } from "../../schemas/money/assets.ts";
import { networkId } from "../../schemas/money/networks.ts";
import { comparableAddress } from "../../schemas/wallets/wallet.ts";

export interface Tokens {
  addresses: string[];
  /** The address of a token that is named by address, CAIP-19 id or symbol. */
  addressOf(asset: string | null): string | null;
}

export function tokensOf(network: string, ownAssets: Asset[]): Tokens {
  const form = network.startsWith("solana:") ? /^[1-9A-HJ-NP-Za-km-z]{32,44}$/ : /^0x[\da-f]{40}$/i;
  const parse = (text: string): string | null => (form.test(text) ? comparableAddress(text) : null);
  const addresses = new Set<string>();
  // A symbol that two tokens share maps to neither, because the wrong token would report every authorization as unused.
  const bySymbol = new Map<string, string | null>();
  for (const row of [...table.assets, ...ownAssets]) {
    if (networkId(row.network) !== network) continue;
    const symbol = row.symbol.toLowerCase();
    const address = parse(splitAsset(row.asset).address);
    bySymbol.set(symbol, bySymbol.has(symbol) && bySymbol.get(symbol) !== address ? null : address);
    if (address) addresses.add(address);
  }
  return {
    addresses: [...addresses],
    addressOf(asset) {
      const { network: named, address } = splitAsset(asset ?? "");
      if (named !== null && networkId(named) !== network) return null;
      return parse(address) ?? bySymbol.get(address.toLowerCase()) ?? null;
    },
  };
}
