// Whether a wallet's sums can be relied on. It is apart from the schemas, so that the dashboard can use it without them.

import { MINUTE } from "../basics/time-units.ts";
import type { Wallet, WalletScan } from "./wallet.ts";

/** Nodes of a healthy network are never this far behind. */
export const CURRENT_WITHIN_MS = 10 * MINUTE;

export const isCurrent = ({ checkedThrough, problem }: Wallet, now: number): boolean =>
  problem === null && checkedThrough !== null && now - Date.parse(checkedThrough) < CURRENT_WITHIN_MS;

export const NO_NODE = "the worker has no node for its network in TOLLBOOK_RPC_URLS";
const NOT_SCANNED = "no worker has scanned it yet; it needs a node for its network in TOLLBOOK_RPC_URLS";

/** Why a wallet's sums since `from` are not whole. A worker that has stopped stores no problem, so age is one too. */
export function problemOf(scan: WalletScan | undefined, from: number, now: number): string | null {
  if (scan?.problem) return scan.problem;
  if (!scan || scan.from > from || scan.checkedThrough === null) return NOT_SCANNED;
  if (now - scan.checkedThrough < CURRENT_WITHIN_MS) return null;
  return `nothing after ${new Date(scan.checkedThrough).toISOString()} has been read; the worker or its node has stopped`;
}
