// Keeps the transfers of one network's watched wallets up to date, and matches them with the books.

import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../schemas/errors.ts";
import { DAY, MINUTE, SECOND } from "../../schemas/time-units.ts";
import { type WalletScan, type WalletTransfer, walletId } from "../../schemas/wallet.ts";
import { type ProjectWallet, readTransfersInBlocks, WALLET_SCANS, WALLETS, writeTransfers } from "../../store/index.ts";
import type { FoundTransfer, ScanResult, Tip } from "./chain-reader.ts";
import { reconcileWallet } from "./reconcile-wallet.ts";
import type { ChainWatcher, NetworkContext } from "./watch.ts";

const POLL_MS = 5 * SECOND;
const TICK_MS = 500;
const MAX_BACKOFF_MS = MINUTE;
/** The feed says what to match. All is matched again this often, in case a notice was lost. */
const FULL_MATCH_MS = 10 * MINUTE;
/** How far a transfer and its payment may lie apart. */
const MATCH_MARGIN_MS = DAY;

interface Followed {
  wallet: ProjectWallet;
  scan: WalletScan;
  /** Transfers and payments from this time on may have new matches. */
  matchFrom: number;
}

const idOf = ({ transaction, position }: FoundTransfer): string => `${transaction}:${position}`;
const keyOf = (transfer: FoundTransfer): string => `${transfer.outgoing} ${idOf(transfer)}`;

export function followWallets(context: NetworkContext): ChainWatcher {
  const { database, feed, assets, network, reader, isOnDuty, log } = context;
  const closing = new AbortController();
  let followed: Followed[] = [];
  let isListStale = true;
  let loadedAt = 0;
  let nextScanAt = 0;
  let backoffMs = 0;
  let tip: Tip | undefined;

  feed.subscribe((notice) => {
    if (notice.type === "reset" || (notice.type === "records" && notice.kind === "wallet")) isListStale = true;
    if (notice.type !== "payments" || followed.length === 0) return;
    for (const { project, entry } of notice.revisions) {
      if (entry?.network !== network) continue;
      for (const each of followed)
        if (each.wallet.project === project) each.matchFrom = Math.min(each.matchFrom, entry.startedAt);
    }
  });

  async function load(): Promise<void> {
    isListStale = false;
    const scans = await WALLET_SCANS.list(database.query);
    const wallets = (await WALLETS.list(database.query)).filter(({ value }) => value.network === network);
    followed = wallets.map(({ project, id, value }) => {
      const stored = scans.find((scan) => scan.project === project && scan.id === id)?.value;
      const scan =
        stored && stored.from <= value.from
          ? stored
          : { from: value.from, cursor: null, checkedThrough: null, problem: null };
      return { wallet: { ...value, project }, scan, matchFrom: value.from };
    });
    loadedAt = Date.now();
    nextScanAt = 0;
  }

  async function storeTransfers(each: Followed, { transfers, blocks }: ScanResult): Promise<void> {
    if (transfers.length === 0 && !blocks) return;
    const numbers = transfers.map(({ block }) => block).sort((a, b) => a - b);
    const [from, to] = blocks ?? [numbers[0] ?? 0, numbers.at(-1) ?? 0];
    const stored = new Map(
      (await readTransfersInBlocks(database.query, each.wallet, from, to)).map((row) => [keyOf(row), row]),
    );
    const fresh = transfers
      .filter((transfer) => stored.get(keyOf(transfer))?.blockHash !== transfer.blockHash)
      .map((transfer): WalletTransfer => {
        const usd = assets.terms({ network, asset: transfer.asset, amount: transfer.amount }).usd ?? "";
        return { ...transfer, id: idOf(transfer), usd, paymentId: "", matchedBy: "" };
      });
    for (const transfer of transfers) stored.delete(keyOf(transfer));
    const gone = blocks ? [...stored.values()] : [];
    await writeTransfers(database.query, each.wallet, fresh, gone);
    for (const { at } of [...fresh, ...gone]) each.matchFrom = Math.min(each.matchFrom, at);
  }

  async function matchIfDue(each: Followed): Promise<void> {
    const { matchFrom, wallet } = each;
    if (matchFrom === Infinity || !tip) return;
    each.matchFrom = Infinity;
    const hasMore = await reconcileWallet(context, wallet, matchFrom - MATCH_MARGIN_MS, tip).catch((error: unknown) => {
      each.matchFrom = Math.min(each.matchFrom, matchFrom);
      throw error;
    });
    if (hasMore) each.matchFrom = Math.min(each.matchFrom, matchFrom);
  }

  async function saveScan(each: Followed, changes: Partial<WalletScan>): Promise<void> {
    const scan = { ...each.scan, ...changes };
    if (JSON.stringify(scan) !== JSON.stringify(each.scan))
      await WALLET_SCANS.put(database.query, each.wallet.project, walletId(each.wallet), scan);
    each.scan = scan;
  }

  async function scan(): Promise<void> {
    let results: (ScanResult | undefined)[];
    try {
      tip = await reader.tip();
      results = await reader.scan(
        followed.map(({ wallet, scan }) => ({ ...wallet, cursor: scan.cursor, checkedThrough: scan.checkedThrough })),
        tip,
      );
    } catch (error) {
      if (closing.signal.aborted) return;
      const problem = reader.describeError(error);
      if (backoffMs === 0) log(`${network}: wallets cannot be scanned for now, as ${problem}`);
      backoffMs = Math.min(2 * backoffMs || SECOND, MAX_BACKOFF_MS);
      nextScanAt = Date.now() + backoffMs;
      for (const each of followed) await saveScan(each, { problem });
      return;
    }
    backoffMs = 0;
    nextScanAt = results.some((result) => result && !result.isCaughtUp) ? 0 : Date.now() + POLL_MS;
    for (const [index, each] of followed.entries()) {
      const result = results[index];
      if (result) await storeTransfers(each, result);
      // The time moves on only once the new transfers are matched, so that none of them shows as untraced for a moment.
      await matchIfDue(each);
      const checkedThrough = result?.through ?? each.scan.checkedThrough;
      await saveScan(each, {
        problem: result?.problem ?? null,
        checkedThrough,
        cursor: result?.cursor ?? each.scan.cursor,
      });
    }
  }

  async function run(): Promise<void> {
    while (!closing.signal.aborted) {
      let pauseMs = TICK_MS;
      try {
        // Another worker moves the scans on meanwhile.
        if (!isOnDuty()) isListStale = true;
        else {
          if (isListStale || Date.now() - loadedAt > FULL_MATCH_MS) await load();
          if (followed.length > 0 && Date.now() >= nextScanAt) await scan();
          else for (const each of followed) await matchIfDue(each);
          if (followed.length > 0 && nextScanAt === 0) pauseMs = 0;
        }
      } catch (error) {
        if (!closing.signal.aborted) log(`${network}: wallets will be scanned again later (${messageOf(error)})`);
        isListStale = true;
        pauseMs = 10 * SECOND;
      }
      await sleep(pauseMs, undefined, { signal: closing.signal }).catch(() => {});
    }
  }

  const running = run();
  return {
    async close() {
      closing.abort();
      await running;
    },
  };
}
