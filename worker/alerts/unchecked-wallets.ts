// Finds the watched wallets that are not being checked, because their silence would read as "nothing has leaked".
import { conditionKey } from "../../rules/index.ts";
import { MINUTE } from "../../schemas/basics/time-units.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import { CURRENT_WITHIN_MS, problemOf } from "../../schemas/wallets/wallet-status.ts";
import { type Connection, WALLET_SCANS, WALLETS } from "../../store/index.ts";
import { type ProjectCondition, pageOf } from "./find-conditions.ts";

/** Every scan is old when a server starts after a pause, so the scans get this long to say how they fare. */
const STARTUP_GRACE_MS = 2 * MINUTE;

export async function uncheckedWalletConditions(
  connection: Connection,
  now: number,
  assets: Assets,
): Promise<ProjectCondition[]> {
  const scans = new Map(
    (await WALLET_SCANS.list(connection)).map((scan) => [`${scan.project} ${scan.id}`, scan.value]),
  );
  return (await WALLETS.list(connection)).flatMap(({ project, id, value: wallet }): ProjectCondition[] => {
    const scan = scans.get(`${project} ${id}`);
    if (!scan) return [];
    const silentSince = scan.problem === null && performance.now() > STARTUP_GRACE_MS ? scan.checkedThrough : null;
    if (now - (scan.stalledSince ?? silentSince ?? now) < CURRENT_WITHIN_MS) return [];
    const { address, network, agentId } = wallet;
    const { testnet } = assets.terms({ network });
    return [
      {
        project,
        address,
        testnet,
        usd: null,
        agentId: agentId ?? undefined,
        type: "wallet_unchecked",
        key: conditionKey("wallet_unchecked", id),
        title: `The wallet ${address} is not being checked`,
        message: `Money could leave it on ${network} unseen: ${problemOf(scan, wallet.from, now)}.`,
        action: "Give the worker a node that is in sync in TOLLBOOK_RPC_URLS, or stop watching the wallet.",
        expiresAt: Number.MAX_SAFE_INTEGER,
        page: pageOf("/wallets", testnet),
      },
    ];
  });
}
