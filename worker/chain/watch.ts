// Watches each configured chain: its open payments, and its wallets. One worker at a time does so for a network.

import { RateLimiter } from "limiter";
import { messageOf } from "../../schemas/basics/errors.ts";
import type { Asset } from "../../schemas/money/assets.ts";
import { takeDuty } from "../duty.ts";
import type { ChainReader } from "./chain-reader.ts";
import { checkPayments } from "./check-payments.ts";
import { followWallets } from "./follow-wallets.ts";
import type { ChainWatcher, ChainWatcherDependencies } from "./network-context.ts";
import { tokensOf } from "./tokens.ts";
import { markUnservedWallets } from "./unserved-wallets.ts";

/** Each family's library is loaded only if it is needed. */
export async function openChainReader(
  network: string,
  url: string,
  ownAssets: Asset[],
  rate: number,
): Promise<ChainReader> {
  const limiter = new RateLimiter({ tokensPerInterval: rate, interval: "second" });
  const create = network.startsWith("solana:")
    ? (await import("./solana/reader.ts")).createSolanaReader
    : (await import("./evm/reader.ts")).createEvmReader;
  return create(network, url, ownAssets, () => limiter.removeTokens(1));
}

async function watchNetwork(
  dependencies: ChainWatcherDependencies,
  network: string,
  url: string,
): Promise<ChainWatcher> {
  const { leases, ownAssets, rpcRate } = dependencies;
  const reader = await openChainReader(network, url, ownAssets, rpcRate);
  const duty = takeDuty(leases, `chain ${network}`);
  const context = { ...dependencies, network, reader, tokens: tokensOf(network, ownAssets), isOnDuty: duty.isOnDuty };
  const parts = [checkPayments(context), followWallets(context)];
  return {
    async close() {
      const closed = parts.map((part) => part.close());
      reader.close();
      await Promise.all(closed);
      duty.close();
    },
  };
}

/** A node that is down delays no other network. Close the result before the event sink that it writes to. */
export async function watchChains(dependencies: ChainWatcherDependencies): Promise<ChainWatcher> {
  await markUnservedWallets(dependencies).catch((error: unknown) =>
    dependencies.log(`wallets without a node could not be marked (${messageOf(error)})`),
  );
  const watchers = await Promise.all(
    [...dependencies.rpcUrls].map(([network, url]) => watchNetwork(dependencies, network, url)),
  );
  return { close: async () => void (await Promise.all(watchers.map((watcher) => watcher.close()))) };
}
