// Networks and tokens as people name them.
import table from "../../../schemas/money/assets.json" with { type: "json" };
import { formatDecimal } from "../../../schemas/money/money.ts";
import type { Payment } from "../../../schemas/payments/payment.ts";

const NETWORKS: Record<string, [name: string, transactionUrl?: string]> = {
  "eip155:1": ["Ethereum", "https://etherscan.io/tx/$"],
  "eip155:10": ["OP Mainnet", "https://optimistic.etherscan.io/tx/$"],
  "eip155:56": ["BNB Smart Chain", "https://bscscan.com/tx/$"],
  "eip155:137": ["Polygon", "https://polygonscan.com/tx/$"],
  "eip155:4217": ["Tempo"],
  "eip155:8453": ["Base", "https://basescan.org/tx/$"],
  "eip155:42161": ["Arbitrum One", "https://arbiscan.io/tx/$"],
  "eip155:43113": ["Avalanche Fuji", "https://testnet.snowtrace.io/tx/$"],
  "eip155:43114": ["Avalanche", "https://snowtrace.io/tx/$"],
  "eip155:80002": ["Polygon Amoy", "https://amoy.polygonscan.com/tx/$"],
  "eip155:84532": ["Base Sepolia", "https://sepolia.basescan.org/tx/$"],
  "eip155:11155111": ["Sepolia", "https://sepolia.etherscan.io/tx/$"],
  "solana:5eykt4UsFv8P8NJdTREpY1vzqKqZKvdp": ["Solana", "https://explorer.solana.com/tx/$"],
  "solana:EtWTRABZaYq6iMfeYKouRu166VU2xqa1": ["Solana Devnet", "https://explorer.solana.com/tx/$?cluster=devnet"],
};

const known = (network: string | null): (typeof NETWORKS)[string] | undefined =>
  network && Object.hasOwn(NETWORKS, network) ? NETWORKS[network] : undefined;

export function networkName(network: string): string {
  return known(network)?.[0] ?? Object.entries(table.networkAliases).find(([, id]) => id === network)?.[0] ?? network;
}

/** A transaction's id is the seller's text, so only a plain one becomes a link. */
export function explorerUrl(network: string | null, transaction: string): string | undefined {
  return /^\w{32,100}$/.test(transaction) ? known(network)?.[1]?.replace("$", transaction) : undefined;
}

/** In whole tokens where the decimals are known. */
export function tokenAmount(
  amount: string,
  { network, asset, symbol }: Pick<Payment, "network" | "asset" | "symbol">,
): string {
  const token = table.assets.find(
    (each) => each.network === network && each.asset.toLowerCase() === asset?.toLowerCase(),
  );
  if (token && /^\d+$/.test(amount)) return `${formatDecimal(BigInt(amount), token.decimals)} ${token.symbol}`;
  return `${amount} smallest units${symbol ? ` of ${symbol}` : ""}`;
}
