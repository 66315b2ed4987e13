// Keeps the transfers of one network's watched wallets up to date, and matches them with the books.

import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../schemas/basics/errors.ts";
import { DAY, MINUTE, SECOND } from "../../schemas/basics/time-units.ts";
import { type WalletScan, type WalletTransfer, walletId } from "../../schemas/wallets/wallet.ts";
import { CURRENT_WITHIN_MS } from "../../schemas/wallets/wallet-status.ts";
import { type ProjectWallet, readTransfersInBlocks, WALLET_SCANS, WALLETS, writeTransfers } from "../../store/index.ts";
import type { FoundTransfer, ScanFailure, ScanResult, Tip } from "./chain-reader.ts";
import type { ChainWatcher, NetworkContext } from "./network-context.ts";
import { reconcileWallet } from "./reconcile-wallet.ts";

const POLL_MS = 5 * SECOND;
const TICK_MS = 500;
const MAX_BACKOFF_MS = MINUTE;
/** The feed says what to match. All is matched again this often, in case a notice was lost. */
const FULL_MATCH_MS = 10 * MINUTE;
/** How far a transfer and its payment may lie apart. */
const MATCH_MARGIN_MS = DAY;
const STILL_READING = "its transfers are still being read";

interface Followed {
  wallet: ProjectWallet;
  scan: WalletScan;
  /** Transfers and payments from this time on may have new matches. */
  matchFrom: number;
  /** It has more to read, and does not wait for the next poll. */
  isBehind: boolean;
  backoffMs: number;
  /** After a failure, it is left alone until `performance.now()` has reached this. */
  retryAt: number;
}

const idOf = ({ transaction, position }: FoundTransfer): string => `${transaction}:${position}`;
const keyOf = (transfer: FoundTransfer): string => `${transfer.outgoing} ${idOf(transfer)}`;

export function followWallets(context: NetworkContext): ChainWatcher {
  const { database, feed, assets, network, reader, isOnDuty, log } = context;
  const closing = new AbortController();
  let followed: Followed[] = [];
  let isListStale = true;
  let loadedAt = 0;
  let nextPollAt = 0;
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
      return { wallet: { ...value, project }, scan, matchFrom: value.from, isBehind: false, backoffMs: 0, retryAt: 0 };
    });
    loadedAt = performance.now();
    nextPollAt = 0;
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
        const usd = transfer.usd ?? assets.terms({ network, asset: transfer.asset, amount: transfer.amount }).usd ?? "";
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
    const hasStallChanged = scan.stalledSince !== each.scan.stalledSince;
    each.scan = scan;
    if (hasStallChanged) await feed.publish({ type: "records", kind: WALLET_SCANS.kind });
  }

  async function recordFailure(each: Followed, problem: string): Promise<void> {
    if (problem !== each.scan.problem)
      log(`${network}: ${each.wallet.address} cannot be scanned for now, as ${problem}`);
    each.backoffMs = Math.min(2 * each.backoffMs || SECOND, MAX_BACKOFF_MS);
    each.retryAt = performance.now() + each.backoffMs;
    each.isBehind = true;
    const wasWholeUntil = each.scan.problem === null ? each.scan.checkedThrough : null;
    await saveScan(each, { problem, stalledSince: each.scan.stalledSince ?? wasWholeUntil ?? Date.now() });
  }

  async function recordStep(each: Followed, result: ScanResult | undefined, { head }: Tip): Promise<void> {
    if (result) await storeTransfers(each, result);
    // The time moves on only once the new transfers are matched, so that none of them shows as untraced for a moment.
    await matchIfDue(each);
    each.backoffMs = 0;
    each.isBehind = result !== undefined && !result.isCaughtUp;
    const cursor = result?.cursor ?? each.scan.cursor;
    if (result?.isRereading) return saveScan(each, { cursor });
    const checkedThrough = result?.through ?? each.scan.checkedThrough;
    const headAt = head.time * SECOND;
    const status =
      Date.now() - headAt < CURRENT_WITHIN_MS
        ? { problem: result?.problem ?? (each.isBehind ? STILL_READING : null), stalledSince: undefined }
        : { problem: `the node has no block after ${new Date(headAt).toISOString()}`, stalledSince: headAt };
    await saveScan(each, { cursor, checkedThrough, ...status });
  }

  async function scan(due: Followed[], needsTip: boolean): Promise<void> {
    let results: (ScanResult | ScanFailure | undefined)[];
    try {
      if (needsTip || !tip) tip = await reader.tip();
      results = await reader.scan(
        due.map(({ wallet, scan }) => ({ ...wallet, cursor: scan.cursor, checkedThrough: scan.checkedThrough })),
        tip,
      );
    } catch (error) {
      results = due.map(() => ({ error }));
    }
    for (const [index, each] of due.entries()) {
      if (closing.signal.aborted) return;
      const result = results[index];
      if (result && "error" in result) await recordFailure(each, reader.describeError(result.error));
      else if (tip)
        await recordStep(each, result, tip).catch((error: unknown) => {
          log(`${network}: the transfers of ${each.wallet.address} were not stored (${messageOf(error)})`);
          return recordFailure(each, "its transfers could not be stored; the worker's log says why");
        });
    }
  }

  /** Returns whether any wallet took a step. The steps of a backfill share the tip of the last poll. */
  async function scanDueWallets(): Promise<boolean> {
    const now = performance.now();
    const isPollDue = now >= nextPollAt;
    const due = followed.filter(({ isBehind, retryAt }) => now >= retryAt && (isBehind || isPollDue));
    if (due.length === 0) return false;
    await scan(due, isPollDue || due.some(({ backoffMs }) => backoffMs > 0));
    if (isPollDue) nextPollAt = performance.now() + POLL_MS;
    return true;
  }

  async function run(): Promise<void> {
    while (!closing.signal.aborted) {
      let pauseMs = TICK_MS;
      try {
        // Another worker moves the scans on meanwhile.
        if (!isOnDuty()) isListStale = true;
        else {
          if (isListStale || performance.now() - loadedAt > FULL_MATCH_MS) await load();
          if (await scanDueWallets()) pauseMs = 0;
          else
            for (const each of followed.filter(({ retryAt }) => performance.now() >= retryAt)) await matchIfDue(each);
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
