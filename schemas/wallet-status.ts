// Whether a wallet's sums can be relied on. It is apart from the schemas, so that the dashboard can use it without them.

import { MINUTE } from "./time-units.ts";
import type { Wallet } from "./wallet.ts";

/** Nodes of a healthy network are never this far behind. */
export const CURRENT_WITHIN_MS = 10 * MINUTE;

export const isCurrent = ({ checkedThrough, problem }: Wallet, now: number): boolean =>
  problem === null && checkedThrough !== null && now - Date.parse(checkedThrough) < CURRENT_WITHIN_MS;
