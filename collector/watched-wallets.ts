// The watched wallets that a key may see.
import { type WalletScan, type WatchedWallet, walletId } from "../schemas/wallets/wallet.ts";
import { type Connection, type ProjectWallet, type StoredKey, WALLET_SCANS, WALLETS } from "../store/index.ts";
import { notFound } from "./errors.ts";

/** A key that is bound to an agent sees only that agent's wallets. */
export async function walletsOf(connection: Connection, { project, agentId }: StoredKey): Promise<ProjectWallet[]> {
  const all = (await WALLETS.list(connection, project)).map(({ value }) => ({ ...value, project }));
  return all.filter((wallet) => agentId === null || wallet.agentId === agentId);
}

export async function findWallet(
  connection: Connection,
  caller: StoredKey,
  named: Pick<WatchedWallet, "network" | "address">,
): Promise<ProjectWallet> {
  const wallet = (await walletsOf(connection, caller)).find((each) => walletId(each) === walletId(named));
  if (!wallet) throw notFound(`${named.address} is not watched on ${named.network}`);
  return wallet;
}

/** A scan that began later than the wallet's history does has checked nothing of it yet. */
export async function readScan(
  connection: Connection,
  wallet: ProjectWallet,
): Promise<{ scan: WalletScan | undefined; checkedThrough: number | null }> {
  const scan = await WALLET_SCANS.get(connection, wallet.project, walletId(wallet));
  return { scan, checkedThrough: scan && scan.from <= wallet.from ? scan.checkedThrough : null };
}
