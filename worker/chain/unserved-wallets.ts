// Tells the wallets of a network that has been taken out of the settings that nothing follows them.
import { NO_NODE } from "../../schemas/wallets/wallet-status.ts";
import { WALLET_SCANS } from "../../store/index.ts";
import type { ChainWatcherDependencies } from "./network-context.ts";

/** Where another worker has a node for the network, the notice makes it scan at once, which clears the problem. */
export async function markUnservedWallets({ database, feed, rpcUrls }: ChainWatcherDependencies): Promise<void> {
  const unserved = (await WALLET_SCANS.list(database.query)).filter(
    ({ id, value }) => !rpcUrls.has(id.slice(0, id.indexOf("/"))) && value.problem !== NO_NODE,
  );
  if (unserved.length === 0) return;
  await WALLET_SCANS.putAll(
    database.query,
    unserved.map((scan) => ({ ...scan, value: { ...scan.value, problem: NO_NODE, stalledSince: 0 } })),
  );
  await feed.publish({ type: "records", kind: "wallet" });
}
